import { sortsBefore } from '../protocol/sorts-before.js';
import { checkArray, checkInteger } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { itself, type KeyOption } from './sort-options.js';

/** Options of the bisect and insort functions. */
export interface BisectOptions<T> extends KeyOption<T> {
  /** The first index to search. */
  lo?: number | undefined;
  /** One past the last index to search. */
  hi?: number | undefined;
}

/**
 * The index in a sorted array at which `x` belongs, before any equal items.
 * `key` is applied to the array's items and not to `x`, which is a key already.
 *
 * @example
 * ```ts
 * bisectLeft([10, 20, 20, 30], 20); // => 1
 * ```
 */
export function bisectLeft<T>(array: ArrayLike<T>, x: unknown, options?: BisectOptions<T>): number {
  return bisect('bisectLeft', array, x, options, false);
}

/**
 * The index in a sorted array at which `x` belongs, after any equal items.
 * `key` is applied to the array's items and not to `x`, which is a key already.
 *
 * @example
 * ```ts
 * bisectRight([10, 20, 20, 30], 20); // => 3
 * ```
 */
export function bisectRight<T>(array: ArrayLike<T>, x: unknown, options?: BisectOptions<T>): number {
  return bisect('bisectRight', array, x, options, true);
}

/**
 * Inserts an item into a sorted array, before any equal items. The search is O(log n), the insertion O(n).
 *
 * @example
 * ```ts
 * const words = ['fig', 'pear'];
 * insortLeft(words, 'plum', { key: (word) => word.length });
 * words; // => ['fig', 'plum', 'pear']
 * ```
 */
export function insortLeft<T>(array: T[], item: NoInfer<T>, options?: BisectOptions<T>): void {
  bisect('insortLeft', array, item, options, false, true);
}

/**
 * Inserts an item into a sorted array, after any equal items. The search is O(log n), the insertion O(n).
 *
 * @example
 * ```ts
 * const scores = [10, 30];
 * insortRight(scores, 20);
 * scores; // => [10, 20, 30]
 * ```
 */
export function insortRight<T>(array: T[], item: NoInfer<T>, options?: BisectOptions<T>): void {
  bisect('insortRight', array, item, options, true, true);
}

function bisect<T>(
  api: string,
  array: ArrayLike<T>,
  x: unknown,
  options: BisectOptions<T> | undefined,
  right: boolean,
  insert = false,
): number {
  if (insert || typeof array?.length !== 'number') checkArray(api, 'array', array);
  checkOptions(api, options, { key: 'function', lo: 'number', hi: 'number' });
  let { lo = 0, hi = array.length, key = itself } = options ?? {};
  checkInteger(api, 'lo', lo);
  checkInteger(api, 'hi', hi);
  if (lo < 0 || hi < 0 || hi > array.length)
    throw new RangeError(`${api}: lo and hi must be within 0 to ${array.length}`);
  const wanted = insert ? key(x as T) : x;
  while (lo < hi) {
    const middle = Math.floor((lo + hi) / 2);
    const found = key(array[middle]);
    if (right ? sortsBefore(wanted, found) : !sortsBefore(found, wanted)) hi = middle;
    else lo = middle + 1;
  }
  if (insert) (array as T[]).splice(lo, 0, x as T);
  return lo;
}
