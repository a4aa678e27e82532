import { sortsBefore } from '../protocol/sorts-before.js';
import { checkArray, checkInteger } from '../support/errors.js';
import { checkOptions, type OptionTypes } from '../support/options.js';
import type { KeyOption } from './sort-options.js';

const BISECT_OPTIONS: OptionTypes = { key: 'function', lo: 'number', hi: 'number' };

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
  checkSearch('bisectLeft', array, options);
  return search(array, x, options, false);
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
  checkSearch('bisectRight', array, options);
  return search(array, x, options, true);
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
  insort('insortLeft', array, item, options, false);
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
  insort('insortRight', array, item, options, true);
}

function insort<T>(
  api: string,
  array: T[],
  item: T,
  options: BisectOptions<T> | undefined,
  right: boolean,
): void {
  checkArray(api, 'array', array);
  checkSearch(api, array, options);
  const key = options?.key;
  array.splice(search(array, key ? key(item) : item, options, right), 0, item);
}

function checkSearch<T>(api: string, array: ArrayLike<T>, options: BisectOptions<T> | undefined): void {
  if (typeof array?.length !== 'number') checkArray(api, 'array', array);
  checkOptions(api, options, BISECT_OPTIONS);
  const { lo = 0, hi = array.length } = options ?? {};
  checkInteger(api, 'lo', lo);
  checkInteger(api, 'hi', hi);
  if (lo < 0 || hi < 0 || hi > array.length) {
    throw new RangeError(`${api}: lo and hi must be within 0 to ${array.length}`);
  }
}

function search<T>(
  array: ArrayLike<T>,
  wanted: unknown,
  options: BisectOptions<T> | undefined,
  right: boolean,
): number {
  const key = options?.key;
  let lo = options?.lo ?? 0;
  let hi = options?.hi ?? array.length;
  while (lo < hi) {
    const middle = lo + ((hi - lo) >>> 1);
    const found = key ? key(array[middle]) : array[middle];
    // Two numbers that differ are decided here, which spares most steps a call.
    const areNumbers = typeof found === 'number' && typeof wanted === 'number';
    if (areNumbers && found < wanted) lo = middle + 1;
    else if (areNumbers && found > wanted) hi = middle;
    else if (right ? sortsBefore(wanted, found) : !sortsBefore(found, wanted)) hi = middle;
    else lo = middle + 1;
  }
  return lo;
}
