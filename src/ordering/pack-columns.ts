// The fast path for neighbouring columns of integers, such as a version's parts, or a date and whether it is
// missing. As many as fit are packed into the bits of one number, and so take one sort between them.
import type { Column } from './columns.js';

/** A double holds the integers below this exactly. */
const EXACT = 2 ** 53;

interface Range {
  readonly lowest: number;
  readonly highest: number;
  /** The least power of two above the distance between them. */
  readonly size: number;
}

/** Columns in which the rows order and tie as in these. It overwrites the numbers that it packs. */
export function packColumns(columns: Column[], length: number): Column[] {
  const result: Column[] = [];
  /** The column that is being filled: the first of its run. */
  let packed: Float64Array | undefined;
  /** The packed numbers are below this. */
  let limit = 0;
  for (const column of columns) {
    const range = column.kind === 'numbers' && integerRange(column.values, length);
    if (!range) {
      result.push(column);
      packed = undefined;
      continue;
    }
    const { values, descending } = column;
    const { lowest, highest, size } = range;
    if (!packed || limit * size > EXACT) {
      packed = values;
      limit = 2;
      result.push({ kind: 'numbers', values, descending: false });
    }
    for (let row = 0; row < length; row++) {
      // A leading 1 gives all rows one exponent, which the radix sort then skips.
      const before = packed === values ? 1 : packed[row];
      packed[row] = before * size + (descending ? highest - values[row] : values[row] - lowest);
    }
    limit *= size;
  }
  return result;
}

/** Gives `undefined` unless the values are integers, and near enough to each other to pack. */
function integerRange(values: Float64Array, length: number): Range | undefined {
  let lowest = values[0];
  let highest = lowest;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (!Number.isInteger(value)) return undefined;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  for (let size = 1; size < EXACT; size *= 2) {
    if (size > highest - lowest) return { lowest, highest, size };
  }
  return undefined;
}
