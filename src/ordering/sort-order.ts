import { sortsBefore } from '../protocol/sorts-before.js';
import { columnsOf, derivedKeys } from './columns.js';
import { mergeSort } from './merge-sort.js';
import { beforeByHook } from './one-class.js';
import { radixSort } from './radix-sort.js';

/** Below this length, setting up the radix path costs more than it saves. */
export const RADIX_THRESHOLD = 96;

export function sortsAfter(a: unknown, b: unknown): boolean {
  return sortsBefore(b, a);
}

/** The items in the stable order of their keys, by the fastest path that fits. Both arrays are used up. */
export function sortByKeys<T>(items: T[], keys: unknown[], reverse: boolean): T[] {
  if (keys.length < 2 || (!reverse && areRisingNumbers(keys))) return items;
  keys = derivedKeys(keys) ?? keys;
  const columns = keys.length >= RADIX_THRESHOLD && columnsOf(keys, reverse);
  if (columns) return radixSort(items, columns);
  const before = keys.every((key) => typeof key === 'number' && key === key)
    ? undefined
    : (beforeByHook(keys) ?? sortsBefore);
  // Turned around before and after, equal items keep their order.
  if (reverse) {
    items.reverse();
    if (keys !== items) keys.reverse();
  }
  mergeSort(keys, items, before);
  return reverse ? items.reverse() : items;
}

function areRisingNumbers(keys: unknown[]): boolean {
  let previous = -Infinity;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key !== 'number' || !(previous <= key)) return false;
    previous = key;
  }
  return true;
}
