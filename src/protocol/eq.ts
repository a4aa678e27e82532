import { isObject } from '../support/objects.js';
import { conclude, equalDirect } from './equal-direct.js';
import { equalPrimitives, equalShallow } from './equal-shallow.js';
import { Verdicts } from './verdicts.js';

/**
 * Python's `a == b`: by `__eq__` hooks, by content for built-in data, and otherwise by identity.
 * Safe on cycles and at any depth. `NaN` equals itself and `1` equals `1n`, but `true` is not `1`.
 *
 * @example
 * ```ts
 * eq({ at: new Date(0), tags: ['a'] }, { tags: ['a'], at: new Date(0) }); // => true
 * ```
 */
export function eq(a: unknown, b: unknown): boolean {
  if (!isObject(a) && !isObject(b)) return equalPrimitives(a, b);
  // A hook may call its own object unequal.
  if (a === b) return equalShallow(a, b) === true;
  return equalDirect(a, b, new Verdicts(), 0);
}

/**
 * Python's `a != b`: by `__ne__` hooks, and without those the opposite of {@link eq}.
 *
 * @example
 * ```ts
 * ne([1, 2], [1, 3]); // => true
 * ```
 */
export function ne(a: unknown, b: unknown): boolean {
  return !conclude(a, b, equalShallow(a, b, '__ne__'), new Verdicts(), 0);
}

/** Equality as containers ask it of their items: an object equals itself, whatever its hook says. */
export function sameOrEqual(a: unknown, b: unknown): boolean {
  return a === b || eq(a, b);
}
