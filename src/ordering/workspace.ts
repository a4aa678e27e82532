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

/** What earlier sorts have left. */
interface Stock {
  workspace: Workspace | undefined;
  readonly numbers: Float64Array[];
}

export const WIDEST_DIGIT = 11;
/** A workspace for this many rows takes 24 kB, and up to 8 kB for each column of numbers. It is kept for good. */
const SMALL = 1024;

let small: Stock | undefined;
let large: WeakRef<Stock> | undefined;

/** Fresh memory can cost as much as the sort, so that of the last long sorts serves until it is collected. */
export function stockFor(length: number): Stock {
  if (length <= SMALL) {
    small ??= { workspace: undefined, numbers: [] };
    return small;
  }
  // One stock, refilled: whatever a WeakRef has held stays alive until the running task ends.
  const stock = large?.deref() ?? { workspace: undefined, numbers: [] };
  // Some edge runtimes have no WeakRef.
  if (globalThis.WeakRef) large = new WeakRef(stock);
  return stock;
}

/** A workspace for at least this many rows. No user code may run while it is in use. */
export function workspaceFor(length: number): Workspace {
  const stock = stockFor(length);
  if (!stock.workspace || stock.workspace.order.length < length)
    stock.workspace = allocate(Math.max(length, SMALL));
  return stock.workspace;
}

/** An array for at least this many numbers, with leftovers in it. User code may run while it is out. */
export function borrowNumbers(length: number): Float64Array {
  const spare = stockFor(length).numbers.pop();
  return spare !== undefined && spare.length >= length ? spare : new Float64Array(length);
}

/** Keeps a borrowed array for a later sort. One that is never handed back is simply collected. */
export function handBackNumbers(numbers: Float64Array): void {
  stockFor(numbers.length).numbers.push(numbers);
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
