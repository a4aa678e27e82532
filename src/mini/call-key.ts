import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { fold } from '../protocol/hash-primitives.js';

/** The arguments that count, or else what the `key` option gave. */
export interface CallKey {
  readonly values: unknown[];
  /** Small and not negative, so that it is an index when it names a property. */
  readonly hash: number;
}

/** A trailing `undefined` is left out of the hash, so that a delete finds the key without it too. */
export function callKey(values: unknown[]): CallKey {
  let combined = 0;
  for (const value of withoutLastUndefined(values)) combined = fold(combined, hash(value));
  return { values, hash: combined >>> 2 };
}

/** Whether a call with `given` finds `stored`. */
export function areSame(stored: CallKey, given: CallKey): boolean {
  return stored.values.length === given.values.length && areAlike(stored, given);
}

/** Whether a delete of `given` drops `stored`: the shorter one goes on with `undefined`. */
export function areAlike(stored: CallKey, given: CallKey): boolean {
  const longer = stored.values.length > given.values.length ? stored : given;
  return (
    stored.hash === given.hash &&
    longer.values.every((_, i) => sameOrEqual(stored.values[i], given.values[i]))
  );
}

export function withoutLastUndefined(values: unknown[]): unknown[] {
  let count = values.length;
  while (count > 0 && values[count - 1] === undefined) count--;
  return count === values.length ? values : values.slice(0, count);
}
