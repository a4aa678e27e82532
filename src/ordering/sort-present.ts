// The fast path for keys that are wrapped whole in `nullsFirst` or `nullsLast`. The rows whose value is
// missing are in order already, so only the others are sorted.
import { isAlike, isKeyPart, type KeyPart, NULLS, placeOf } from '../protocol/key-parts.js';

type Sort = <T>(items: T[], keys: unknown[], reverse: boolean) => T[];

/** Whether all keys are wrapped in the same way, with a place for missing values. */
export function mayBeMissing(keys: unknown[]): keys is KeyPart[] {
  const first = keys[0];
  return isKeyPart(first) && first[NULLS] !== 0 && keys.every((key) => isAlike(first, key));
}

/** Sorts `items` in place, and overwrites `keys`, which must be another array. */
export function sortPresent<T>(items: T[], keys: KeyPart[], reverse: boolean, sort: Sort): T[] {
  const { descending, [NULLS]: nulls } = keys[0];
  const values: unknown[] = keys;
  // Growing a long array is costly, so it starts with room for all but the nulls.
  const room = keys.reduce((count, key) => (key.value == null ? count : count + 1), 0);
  const present = items.slice(0, room);
  // The missing items gather at the start of `items`.
  let missing = 0;
  for (let row = 0; row < items.length; row++) {
    if (placeOf(keys[row]) === 0) {
      values[row - missing] = keys[row].value;
      present[row - missing] = items[row];
    } else items[missing++] = items[row];
  }
  present.length = items.length - missing;
  values.length = present.length;
  const inOrder = sort(present, values, reverse !== descending);

  const missingGoLast = reverse ? nulls < 0 : nulls > 0;
  if (missingGoLast) {
    for (let i = missing - 1; i >= 0; i--) items[inOrder.length + i] = items[i];
  }
  const start = missingGoLast ? 0 : missing;
  for (let i = 0; i < inOrder.length; i++) items[start + i] = inOrder[i];
  return items;
}
