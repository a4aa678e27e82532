import { plainOrder, SORTS_BEFORE } from './order.js';
import { quickSign } from './quick-sign.js';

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
  const sign = quickSign(a, b);
  if (sign !== undefined) return sign;
  if (plainOrder(a, b, SORTS_BEFORE)) return -1;
  return plainOrder(b, a, SORTS_BEFORE) ? 1 : 0;
}
