import { checkFunction, checkIterable } from '../support/errors.js';

/**
 * Folds any iterable from the left. `fn` gets exactly two arguments, so `reduce(Math.max, items)` works.
 * With no items and no initial value, a TypeError.
 *
 * @example
 * ```ts
 * reduce((a, b) => a + b, new Set([1, 2, 3, 4])); // => 10
 * ```
 */
export function reduce<T>(fn: (total: T, item: T) => T, items: Iterable<T>): T;
/** From an initial value, which may be `undefined`. */
export function reduce<T, Total>(
  fn: (total: Total, item: T) => Total,
  items: Iterable<T>,
  initial: Total,
): Total;
export function reduce(
  fn: (total: unknown, item: unknown) => unknown,
  items: Iterable<unknown>,
  ...initial: unknown[]
): unknown {
  checkFunction('reduce', 'fn', fn);
  checkIterable('reduce', 'items', items);
  let started = initial.length > 0;
  let total = initial[0];
  for (const item of items) {
    total = started ? fn(total, item) : item;
    started = true;
  }
  if (!started) throw new TypeError('reduce: items is empty; pass an initial value if that can happen');
  return total;
}
