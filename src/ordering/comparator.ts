import { compare } from '../protocol/compare.js';
import { checkOptions } from '../support/options.js';
import { itself, SORT_OPTIONS, type SortOptions } from './sort-options.js';

/**
 * A comparator for `Array.prototype.sort` and other libraries, with the order that `sorted` would use.
 * It must call `key` on every comparison, so prefer `sorted` where you can.
 *
 * @example
 * ```ts
 * ['pear', 'fig'].sort(comparator({ key: (word) => word.length })); // => ['fig', 'pear']
 * ```
 */
export function comparator<T>(options?: SortOptions<T>): (a: T, b: T) => number {
  checkOptions('comparator', options, SORT_OPTIONS);
  const { key = itself, reverse } = options ?? {};
  return reverse ? (a, b) => compare(key(b), key(a)) : (a, b) => compare(key(a), key(b));
}
