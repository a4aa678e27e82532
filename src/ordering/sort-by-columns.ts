import { type Column, type ComparedColumn, compareRows, type PlainColumn } from './columns.js';
import { mergeSort, type Order } from './merge-sort.js';
import { radixSort } from './radix-sort.js';

/** The items in the stable order of their rows. It may return `items` itself. */
export function sortByColumns<T>(items: T[], columns: Column[]): T[] {
  const { length } = items;
  if (!arePlain(columns)) return arrange(items, compareTies(columns, length));
  return areInOrder(columns, length) ? items : arrange(items, radixSort(columns, length));
}

/** A copy of the items, in the order of `rows`. */
export function arrange<T>(items: T[], rows: ArrayLike<number>): T[] {
  // `map` would look inside each item to choose the kind of its storage, and miss the processor's cache.
  const result = items.slice();
  for (let i = 0; i < items.length; i++) result[i] = items[rows[i]];
  return result;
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
