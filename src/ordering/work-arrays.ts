let last: WeakRef<Int32Array[]> | undefined;

/**
 * Four arrays of at least this length, with any contents. Fresh memory can cost as much as the sort, so
 * those of the last sort serve until they are collected. No user code may run while they are in use.
 */
export function workArrays(length: number): Int32Array[] {
  let arrays = last?.deref();
  if (!arrays || arrays[0].length < length) {
    arrays = [0, 1, 2, 3].map(() => new Int32Array(length));
    // Some edge runtimes have no WeakRef.
    last = globalThis.WeakRef && new WeakRef(arrays);
  }
  return arrays;
}
