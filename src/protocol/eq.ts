import { isEnumerable, isObject, keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { equalPrimitives, equalShallow } from './equal-shallow.js';
import { equalTracked } from './equal-tracked.js';
import type { Kind } from './kind.js';
import { Verdicts, WORTH_REMEMBERING } from './verdicts.js';

/** Data nested deeper than this may be a cycle, and goes to the tracked path. */
const UNTRACKED_DEPTH = 48;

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
  return finish(a, b, equalShallow(a, b));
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
  if (!isObject(a) && !isObject(b)) return !equalPrimitives(a, b);
  return !finish(a, b, equalShallow(a, b, '__ne__'));
}

/** Equality as containers ask it of their items: an object equals itself, whatever its hook says. */
export function sameOrEqual(a: unknown, b: unknown): boolean {
  return a === b || eq(a, b);
}

function finish(a: unknown, b: unknown, shallow: boolean | Kind): boolean {
  return typeof shallow === 'boolean'
    ? shallow
    : equalContainers(a as Fields, b as Fields, shallow, new Verdicts(), 0);
}

function equalItems(a: unknown, b: unknown, verdicts: Verdicts, depth: number): boolean {
  const shallow = equalShallow(a, b);
  return typeof shallow === 'boolean'
    ? shallow
    : equalContainers(a as Fields, b as Fields, shallow, verdicts, depth + 1);
}

function equalContainers(a: Fields, b: Fields, kind: Kind, verdicts: Verdicts, depth: number): boolean {
  const known = verdicts.get(a, b);
  if (known !== undefined) return known;
  const start = verdicts.steps;
  if (depth > UNTRACKED_DEPTH || kind === 'Set' || kind === 'Map') {
    verdicts.steps += WORTH_REMEMBERING;
    if (!equalTracked(a, b, kind, verdicts)) return false;
  } else if (kind === 'Array') {
    const length = a.length as number;
    if (length !== b.length) return false;
    verdicts.steps += length;
    for (let i = 0; i < length; i++) {
      if (a[i] !== b[i] && !equalItems(a[i], b[i], verdicts, depth)) return false;
    }
  } else {
    const keys = keysOf(a);
    const otherKeys = keysOf(b);
    if (keys.length !== otherKeys.length) return false;
    verdicts.steps += keys.length;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key !== otherKeys[i] && !isEnumerable(b, key)) return false;
      const left = a[key];
      const right = b[key];
      if (left !== right && !equalItems(left, right, verdicts, depth)) return false;
    }
  }
  if (verdicts.steps - start >= WORTH_REMEMBERING) verdicts.set(a, b, true);
  return true;
}
