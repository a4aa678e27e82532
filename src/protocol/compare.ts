import { sortsBefore } from './sorts-before.js';

/**
 * -1, 0 or 1, from `<` alone; fits `Array.prototype.sort`.
 * Throws a TypeError for what has no place in an order: `NaN`, an invalid date, mixed types.
 *
 * @example
 * ```ts
 * [10, 9, 100].sort(compare); // => [9, 10, 100]
 * ```
 */
export function compare(a: unknown, b: unknown): -1 | 0 | 1 {
  return sortsBefore(a, b) ? -1 : sortsBefore(b, a) ? 1 : 0;
}
