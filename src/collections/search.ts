import { sameOrEqual } from '../protocol/eq.js';
import { checkIterable } from '../support/errors.js';

/**
 * Python's `x in items`: whether an item is `x` or equals it. It stops at the first, and needs no hash.
 *
 * @example
 * ```ts
 * contains([[0, 0], [1, 2]], [1, 2]); // => true
 * ```
 */
export function contains<T>(items: Iterable<T>, x: T): boolean {
  return firstIndex('contains', items, x) >= 0;
}

/**
 * The position of the first item that is `x` or equals it, or -1.
 *
 * @example
 * ```ts
 * indexOf([new Date(0), new Date(5)], new Date(5)); // => 1
 * ```
 */
export function indexOf<T>(items: Iterable<T>, x: T): number {
  return firstIndex('indexOf', items, x);
}

/**
 * How many items are `x` or equal it. To count every item in one pass, use a `Counter`.
 *
 * @example
 * ```ts
 * countOf([{ id: 1 }, { id: 2 }, { id: 1 }], { id: 1 }); // => 2
 * ```
 */
export function countOf<T>(items: Iterable<T>, x: T): number {
  checkIterable('countOf', 'items', items);
  let count = 0;
  for (const item of items) if (sameOrEqual(item, x)) count++;
  return count;
}

function firstIndex(api: string, items: Iterable<unknown>, x: unknown): number {
  checkIterable(api, 'items', items);
  let index = 0;
  for (const item of items) {
    if (sameOrEqual(item, x)) return index;
    index++;
  }
  return -1;
}
