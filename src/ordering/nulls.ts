import { isKeyPart, type Place } from '../protocol/key-parts.js';
import { KeyPart, type SortKey } from './key-part.js';

/**
 * Puts `null`, `undefined`, `NaN` and invalid dates before all else, also inside or outside `desc`.
 * They tie with each other.
 *
 * @example
 * ```ts
 * sorted([3, null, 1], { key: nullsFirst }); // => [null, 1, 3]
 * ```
 */
export function nullsFirst(value: unknown): SortKey<unknown> {
  return withNulls(value, -1);
}

/**
 * Puts `null`, `undefined`, `NaN` and invalid dates after all else, also inside or outside `desc`.
 * They tie with each other. The `reverse` option turns the whole order, and so puts them first.
 *
 * @example
 * ```ts
 * sorted([1, null, 3], { key: (n) => desc(nullsLast(n)) }); // => [3, 1, null]
 * ```
 */
export function nullsLast(value: unknown): SortKey<unknown> {
  return withNulls(value, 1);
}

function withNulls(value: unknown, nulls: Place): KeyPart {
  return isKeyPart(value)
    ? new KeyPart(value.value, value.descending, nulls)
    : new KeyPart(value, false, nulls);
}
