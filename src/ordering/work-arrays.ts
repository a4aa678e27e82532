let last: WeakRef<Int32Array[]> | undefined;

/**
 * Four arrays of at least this length, with any contents. Fresh memory can cost as much as the sort, so
 * those of the last sort serve until they are collected. No user code may run while they are in use.
 */
export function workArrays(length: number): Int32Array[] {
  // One list, refilled: whatever a WeakRef has held stays alive until the running task ends.
  const arrays = last?.deref() ?? [];
  if (!(arrays[3]?.length >= length)) for (let i = 0; i < 4; i++) arrays[i] = new Int32Array(length);
  // Some edge runtimes have no WeakRef.
  last = globalThis.WeakRef && new WeakRef(arrays);
  return arrays;
}
