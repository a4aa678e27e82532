import { GE, GT, LE, LT, order } from './order.js';

/**
 * Python's `a < b`: by `a.__lt__` or `b.__gt__`, and for built-in data by content, with arrays as tuples.
 * Values with no order between them are a TypeError; nothing is coerced.
 *
 * @example
 * ```ts
 * lt([9, 'b'], [10, 'a']); // => true
 * lt(9, '10'); // throws TypeError
 * ```
 */
export function lt(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a < b : order(a, b, LT);
}

/**
 * Python's `a <= b`: by `a.__le__` or `b.__ge__`. `__lt__` and `__eq__` alone do not give it:
 * `totalOrdering` does.
 *
 * @example
 * ```ts
 * le(new Set([1]), new Set([1, 2])); // => true
 * ```
 */
export function le(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a) ? a <= b : order(a, b, LE);
}

/**
 * Python's `a > b`: by `a.__gt__` or `b.__lt__`, and for built-in data by content.
 *
 * @example
 * ```ts
 * gt(new Date(1), new Date(0)); // => true
 * ```
 */
export function gt(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a > b : order(a, b, GT);
}

/**
 * Python's `a >= b`: by `a.__ge__` or `b.__le__`, and for built-in data by content.
 *
 * @example
 * ```ts
 * ge([1, 2], [1, 2]); // => true
 * ```
 */
export function ge(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a) ? a >= b : order(a, b, GE);
}
