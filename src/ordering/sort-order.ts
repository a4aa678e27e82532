import { sortsBefore } from '../protocol/sorts-before.js';
import { columnsOf, derivedKeys } from './columns.js';
import { mergeSortOrder } from './merge-sort.js';
import { radixSortOrder } from './radix-sort.js';

/** Below this length, setting up the radix path costs more than it saves. */
export const RADIX_THRESHOLD = 96;

export function sortsAfter(a: unknown, b: unknown): boolean {
  return sortsBefore(b, a);
}

/** The positions of `keys` in stable order, by the fastest path that fits them. */
export function sortOrder(keys: unknown[], reverse: boolean): ArrayLike<number> {
  if (keys.length > 1) keys = derivedKeys(keys) ?? keys;
  const columns = keys.length >= RADIX_THRESHOLD && columnsOf(keys, reverse);
  return columns
    ? radixSortOrder(columns, keys.length)
    : mergeSortOrder(keys, reverse ? sortsAfter : sortsBefore);
}

export function arrange<T>(items: readonly T[], order: ArrayLike<number>, length = order.length): T[] {
  const result = new Array<T>(length);
  for (let i = 0; i < length; i++) result[i] = items[order[i]];
  return result;
}
