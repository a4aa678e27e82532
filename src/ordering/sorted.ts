import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { SORT_OPTIONS, type SortOptions } from './sort-options.js';
import { sortByKeys } from './sort-order.js';

/**
 * A new array of the items in ascending order. Stable, and calls `key` once for each item.
 * Mixed types and `NaN` throw a TypeError. Keys made of numbers, strings and dates sort in linear time.
 *
 * @example
 * ```ts
 * sorted(['pear', 'fig', 'plum'], { key: (word) => [word.length, word] }); // => ['fig', 'pear', 'plum']
 * ```
 */
export function sorted<T>(items: Iterable<T>, options?: SortOptions<T>): T[] {
  checkIterable('sorted', 'items', items);
  checkOptions('sorted', options, SORT_OPTIONS);
  return sortCopy([...items], options);
}

/** Sorts items that no one else holds. */
export function sortCopy<T>(items: T[], options: SortOptions<T> | undefined): T[] {
  const key = options?.key;
  // A copy has the right kind of storage from the start, which `map` would have to find out.
  const keys = key ? items.slice() : items;
  if (key) for (let i = 0; i < items.length; i++) keys[i] = key(items[i]) as T;
  return sortByKeys(items, keys, !!options?.reverse);
}
