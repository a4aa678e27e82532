/** The bytes that survive a collection. Needs `--expose-gc`. */
export function heldBytes() {
  // Array buffers are freed a collection late.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
