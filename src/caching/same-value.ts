import { contentsOf } from '../protocol/contents.js';
import { sameOrEqual } from '../protocol/eq.js';
import { isMutableData, isNative, kindOf } from '../protocol/kind.js';
import { subclassFields } from '../protocol/snapshot.js';
import { Verdicts, WORTH_REMEMBERING } from '../protocol/verdicts.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';

/**
 * The match behind `by: 'value'`. It is stricter than `eq` wherever a function could tell two values
 * apart: `1` and `1n`, classes, the order of keys. `stored` is a snapshot, so the descent is finite.
 */
export function sameValue(stored: unknown, given: unknown, verdicts?: Verdicts): boolean {
  if (Object.is(stored, given)) return true;
  if (!isObject(stored) && !isObject(given)) return false;
  const kind = kindOf(stored);
  if (!isMutableData(kind) || kind !== kindOf(given)) return sameOrEqual(stored, given);
  const a = stored as Fields;
  const b = given as Fields;
  verdicts ??= new Verdicts();
  if (verdicts.get(a, b)) return true;
  if (!sameClass(a, b)) return false;
  for (const name of [...subclassFields(a, kind), ...subclassFields(b, kind)]) {
    if (!Object.is(a[name], b[name])) return false;
  }
  const left = contentsOf(a, kind);
  const right = contentsOf(b, kind);
  if (left.length !== right.length) return false;
  const start = verdicts.steps;
  verdicts.steps += left.length;
  for (let i = 0; i < left.length; i++) if (!sameValue(left[i], right[i], verdicts)) return false;
  if (verdicts.steps - start >= WORTH_REMEMBERING) verdicts.set(a, b, true);
  return true;
}

/** Whether two values are of one class or primitive type. A built-in is the same class in every realm. */
export function sameClass(a: unknown, b: unknown): boolean {
  const left = Object.getPrototypeOf(Object(a));
  const right = Object.getPrototypeOf(Object(b));
  const type = left?.constructor;
  return (
    left === right || (isNative(type) && isNative(right?.constructor) && type.name === right.constructor.name)
  );
}
