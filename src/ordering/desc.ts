import { isKeyPart, NULLS } from '../protocol/key-parts.js';
import { KeyPart, type SortKey } from './key-part.js';

/**
 * Reverses the order of one part of a key, of any type. It leaves missing values where `nullsFirst` or
 * `nullsLast` put them.
 *
 * @example
 * ```ts
 * sorted(['a1', 'b2', 'a2'], { key: (cell) => [cell[0], desc(cell[1])] }); // => ['a2', 'a1', 'b2']
 * ```
 */
export function desc(value: unknown): SortKey<unknown> {
  return isKeyPart(value)
    ? new KeyPart(value.value, !value.descending, value[NULLS])
    : new KeyPart(value, true, 0);
}
