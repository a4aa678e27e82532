import { sortsBefore } from '../protocol/sorts-before.js';
import { checkInteger, checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { itself, KEY_OPTION, type KeyOption } from './sort-options.js';
import { sortByKeys, sortsAfter } from './sort-order.js';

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

/** Gathers items that beat the nth best so far, and cuts back to the best `n` whenever there are twice that. */
function best<T>(api: string, reverse: boolean, n: number, items: Iterable<T>, options?: KeyOption<T>): T[] {
  checkInteger(api, 'n', n);
  checkIterable(api, 'items', items);
  checkOptions(api, options, KEY_OPTION);
  if (n <= 0) return [];
  const key = options?.key ?? itself;
  const beats = reverse ? sortsAfter : sortsBefore;
  let kept: { item: T; key: unknown }[] = [];
  let hasBar = false;
  const cutBack = () => {
    kept = sortByKeys(
      kept,
      kept.map((entry) => entry.key),
      reverse,
    ).slice(0, n);
    hasBar = true;
    return kept;
  };
  for (const item of items) {
    const itemKey = key(item);
    if (hasBar && !beats(itemKey, kept[n - 1].key)) continue;
    if (kept.push({ item, key: itemKey }) >= 2 * n) cutBack();
  }
  return cutBack().map((entry) => entry.item);
}
