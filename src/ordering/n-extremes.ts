import { checkInteger, checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { isPlainArray } from './plain-array.js';
import { Shortlist } from './shortlist.js';
import { KEY_OPTION, type KeyOption } from './sort-options.js';

/**
 * The first `n` items of `sorted(items)`, in O(n) memory however long the stream is.
 *
 * @example
 * ```ts
 * nSmallest(2, [5, 1, 4, 2]); // => [1, 2]
 * ```
 */
export function nSmallest<T>(n: number, items: Iterable<T>, options?: KeyOption<T>): T[] {
  return best('nSmallest', false, n, items, options);
}

/**
 * The first `n` items of `sorted(items, { reverse: true })`, in O(n) memory however long the stream is.
 *
 * @example
 * ```ts
 * nLargest(2, ['fig', 'apple', 'pear'], { key: (word) => word.length }); // => ['apple', 'pear']
 * ```
 */
export function nLargest<T>(n: number, items: Iterable<T>, options?: KeyOption<T>): T[] {
  return best('nLargest', true, n, items, options);
}

function best<T>(api: string, reverse: boolean, n: number, items: Iterable<T>, options?: KeyOption<T>): T[] {
  checkInteger(api, 'n', n);
  checkIterable(api, 'items', items);
  checkOptions(api, options, KEY_OPTION);
  if (n <= 0) return [];
  const key = options?.key;
  const shortlist = new Shortlist<T>(n, reverse);
  if (isPlainArray(items)) shortlist.offerArray(items, key);
  else for (const item of items) shortlist.offer(item, key ? key(item) : item);
  return shortlist.best();
}
