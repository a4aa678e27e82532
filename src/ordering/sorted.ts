import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { sortItems } from './sort-by-keys.js';
import { SORT_OPTIONS, type SortOptions } from './sort-options.js';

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
  return sortItems([...items], options);
}
