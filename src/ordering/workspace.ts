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
  /** The columns of numbers that earlier sorts have handed back. */
  readonly spareNumbers: Float64Array[];
}

export const WIDEST_DIGIT = 11;
/** A workspace for this many rows takes 24 kB, and 8 kB for each column of numbers. It is kept for good. */
const SMALL = 1024;

let small: Workspace | undefined;
let large: WeakRef<{ workspace?: Workspace }> | undefined;

/**
 * A workspace for at least this many rows. Fresh memory can cost as much as the sort, so that of the last
 * long sort serves until it is collected. No user code may run while a radix sort works in it.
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

/** An array for at least this many numbers, with leftovers in it. User code may run while it is out. */
export function borrowNumbers(length: number): Float64Array {
  const { order, spareNumbers } = workspaceFor(length);
  return spareNumbers.pop() ?? new Float64Array(order.length);
}

/** Keeps a borrowed array for a later sort. One that is never handed back is simply collected. */
export function handBackNumbers(numbers: Float64Array, length: number): void {
  const { order, spareNumbers } = workspaceFor(length);
  if (numbers.length === order.length) spareNumbers.push(numbers);
}

function allocate(length: number): Workspace {
  return {
    order: new Int32Array(length),
    words: new Int32Array(length),
    spareOrder: new Int32Array(length),
    spareWords: new Int32Array(length),
    counts: new Int32Array(2 ** WIDEST_DIGIT),
    bits: new DataView(new ArrayBuffer(8)),
    spareNumbers: [],
  };
}
