/** The arrays that a radix sort works in. Their contents are left over from the last sort. */
export interface Workspace {
  /** The rows, in their order so far. */
  readonly order: Int32Array;
  /** For each place in `order`, the stretch of that row's key that is being sorted by. */
  readonly words: Int32Array;
  readonly spareOrder: Int32Array;
  readonly spareWords: Int32Array;
  /** A count for each value of a digit. */
  readonly counts: Int32Array;
  /** Room for one double, to read its bits. */
  readonly bits: DataView;
}

export const WIDEST_DIGIT = 11;
/** A workspace for this many rows takes 24 kB, and is kept for good. */
const SMALL = 1024;

let small: Workspace | undefined;
let large: WeakRef<{ workspace?: Workspace }> | undefined;

/**
 * A workspace for at least this many rows. Fresh memory can cost as much as the sort, so that of the last
 * long sort serves until it is collected. No user code may run while it is in use.
 */
export function workspaceFor(length: number): Workspace {
  if (length <= SMALL) {
    small ??= allocate(SMALL);
    return small;
  }
  // One holder, refilled: whatever a WeakRef has held stays alive until the running task ends.
  const holder = large?.deref() ?? {};
  if (!holder.workspace || holder.workspace.order.length < length) holder.workspace = allocate(length);
  // Some edge runtimes have no WeakRef.
  if (globalThis.WeakRef) large = new WeakRef(holder);
  return holder.workspace;
}

function allocate(length: number): Workspace {
  return {
    order: new Int32Array(length),
    words: new Int32Array(length),
    spareOrder: new Int32Array(length),
    spareWords: new Int32Array(length),
    counts: new Int32Array(2 ** WIDEST_DIGIT),
    bits: new DataView(new ArrayBuffer(8)),
  };
}
