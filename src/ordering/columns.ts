// Sort keys, taken apart: a column holds one part of every row's key. Columns of numbers and of strings
// can be sorted by radix, and compared without asking each value what it is.
import type { Compare } from './collation.js';

export type PlainColumn =
  | { readonly kind: 'numbers'; readonly values: Float64Array; readonly descending: boolean }
  | { readonly kind: 'strings'; readonly values: string[]; readonly descending: boolean };

/** A column whose order only a function can tell. That function may run user code. */
export interface ComparedColumn {
  readonly kind: 'compared';
  readonly values: unknown[];
  readonly descending: boolean;
  readonly compare: Compare;
}

export type Column = PlainColumn | ComparedColumn;

/** Negative if row `a` goes before row `b`, and zero if they tie in all the columns from `first` on. */
export function compareRows(columns: Column[], first: number, a: number, b: number): number {
  for (let i = first; i < columns.length; i++) {
    const column = columns[i];
    const left = column.descending ? b : a;
    const right = column.descending ? a : b;
    // Numbers and strings have a branch each, so that engines compile each for its own type.
    if (column.kind === 'numbers') {
      const { values } = column;
      if (values[left] !== values[right]) return values[left] < values[right] ? -1 : 1;
    } else if (column.kind === 'strings') {
      const { values } = column;
      if (values[left] !== values[right]) return values[left] < values[right] ? -1 : 1;
    } else {
      const result = column.compare(column.values[left], column.values[right]);
      if (result !== 0) return result;
    }
  }
  return 0;
}
