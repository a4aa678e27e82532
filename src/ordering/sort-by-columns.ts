import { type Column, type ComparedColumn, compareRows, type PlainColumn } from './columns.js';
import { mergeSort, type Order } from './merge-sort.js';
import { packColumns } from './pack-columns.js';
import { radixSort } from './radix-sort.js';
import { handBackNumbers } from './workspace.js';

/**
 * The items in the stable order of their rows. It may return `items` itself, and uses the columns up.
 * Fresh memory is costly, so a caller with a `spare` array as long as `items` offers it for the result.
 */
export function sortByColumns<T>(items: T[], columns: Column[], spare?: unknown[]): T[] {
  const { length } = items;
  const rows = orderOfRows(columns.length > 1 ? packColumns(columns, length) : columns, length);
  for (const column of columns) if (column.kind === 'numbers') handBackNumbers(column.values);
  return rows ? arrange(items, rows, spare) : items;
}

/** The items in the order of `rows`, written into `target`. */
export function arrange<T>(items: T[], rows: ArrayLike<number>, target: unknown[] = items.slice()): T[] {
  // `map` would look inside each item to choose the kind of its storage, and miss the processor's cache.
  for (let i = 0; i < items.length; i++) target[i] = items[rows[i]];
  return target as T[];
}

/** Gives `undefined` if it sees that the rows are in order already. */
function orderOfRows(columns: Column[], length: number): ArrayLike<number> | undefined {
  if (!arePlain(columns)) return compareTies(columns, length);
  return areInOrder(columns, length) ? undefined : radixSort(columns, length);
}

function arePlain(columns: Column[]): columns is PlainColumn[] {
  return columns.every((column) => column.kind !== 'compared');
}

function areInOrder(columns: Column[], length: number): boolean {
  for (let row = 1; row < length; row++) {
    if (compareRows(columns, 0, row, row - 1) < 0) return false;
  }
  return true;
}

/** The rows in order: by radix as far as the columns are plain, and where those tie, by comparison. */
function compareTies(columns: Column[], length: number): number[] {
  const firstCompared = columns.findIndex((column) => column.kind === 'compared');
  const plain = columns.slice(0, firstCompared) as PlainColumn[];
  const order = plain.length > 0 ? radixSort(plain, length) : undefined;
  // A copy, since a comparator may start another sort.
  const rows = new Array<number>(length);
  for (let i = 0; i < length; i++) rows[i] = order ? order[i] : i;

  const rowOrder = new RowOrder(columns.slice(firstCompared));
  for (let start = 0; start < length; ) {
    let end = start + 1;
    while (end < length && compareRows(plain, 0, rows[start], rows[end]) === 0) end++;
    if (end - start > 1) mergeSort(rows, rowOrder, start, end);
    start = end;
  }
  return rows;
}

/** The order of rows by columns of which the first is compared. That one decides most, and is asked directly. */
class RowOrder implements Order<number> {
  declare private readonly columns: Column[];

  constructor(columns: Column[]) {
    this.columns = columns;
  }

  before(a: number, b: number): boolean {
    const { values, descending, compare } = this.columns[0] as ComparedColumn;
    const result = compare(values[descending ? b : a], values[descending ? a : b]);
    return (result || compareRows(this.columns, 1, a, b)) < 0;
  }
}
