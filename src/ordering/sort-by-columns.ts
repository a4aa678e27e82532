import { type Column, compareRows, type PlainColumn } from './columns.js';
import { mergeSort } from './merge-sort.js';
import { radixSort } from './radix-sort.js';

/** The items in the stable order of their rows. It may return `items` itself. */
export function sortByColumns<T>(items: T[], columns: Column[]): T[] {
  const { length } = items;
  if (!arePlain(columns)) return compareTies(columns, length).map((row) => items[row]);
  if (areInOrder(columns, length)) return items;
  const order = radixSort(columns, length);
  // `map` would look inside each item to choose the kind of its storage, and miss the processor's cache.
  const result = items.slice();
  for (let i = 0; i < length; i++) result[i] = items[order[i]];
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
  const order = radixSort(plain, length);
  // A copy, since a comparator may start another sort.
  const rows = new Array<number>(length);
  for (let i = 0; i < length; i++) rows[i] = order[i];

  const before = (a: number, b: number) => compareRows(columns, firstCompared, a, b) < 0;
  for (let start = 0; start < length; ) {
    let end = start + 1;
    while (end < length && compareRows(plain, 0, rows[start], rows[end]) === 0) end++;
    if (end - start > 1) mergeSort(rows, rows, before, start, end);
    start = end;
  }
  return rows;
}
