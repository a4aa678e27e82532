import { hasSymbolKeys, isEnumerable, isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { equalPrimitives, equalShallow } from './equal-shallow.js';
import { equalTracked } from './equal-tracked.js';
import { isBareArray, isBareObject, type Kind } from './kind.js';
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
  return isObject(a) || isObject(b) ? equal(a, b, new Verdicts(), 0) : equalPrimitives(a, b);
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
  return !finish(a, b, equalShallow(a, b, '__ne__'), new Verdicts(), 0);
}

/** Equality as containers ask it of their items: an object equals itself, whatever its hook says. */
export function sameOrEqual(a: unknown, b: unknown): boolean {
  return a === b || eq(a, b);
}

/** The fast path: bare arrays and objects, which near the top of small data need no bookkeeping either. */
function equal(a: unknown, b: unknown, verdicts: Verdicts, depth: number): boolean {
  const isArray = isBareArray(a);
  if (a === b || !(isArray ? isBareArray(b) : isBareObject(a) && isBareObject(b))) {
    return finish(a, b, equalShallow(a, b), verdicts, depth);
  }
  if (verdicts.steps >= WORTH_REMEMBERING || depth >= UNTRACKED_DEPTH) {
    return remembered(a as Fields, b as Fields, isArray ? 'Array' : 'Object', true, verdicts, depth);
  }
  return isArray
    ? equalItems(a, b as unknown[], verdicts, depth + 1)
    : equalFields(a as Fields, b as Fields, verdicts, depth + 1);
}

function finish(a: unknown, b: unknown, kind: boolean | Kind, verdicts: Verdicts, depth: number): boolean {
  if (typeof kind === 'boolean') return kind;
  const simple = kind === 'Array' || (kind === 'Object' && ![a as object, b as object].some(hasSymbolKeys));
  return remembered(a as Fields, b as Fields, kind, simple, verdicts, depth);
}

/** Containers that are not `simple` (arrays, or objects without symbol keys) go to the tracked path. */
function remembered(
  a: Fields,
  b: Fields,
  kind: Kind,
  simple: boolean,
  verdicts: Verdicts,
  depth: number,
): boolean {
  let verdict = verdicts.get(a, b);
  if (verdict !== undefined) return verdict;
  const start = verdicts.steps;
  if (simple && depth < UNTRACKED_DEPTH) {
    verdict = (kind === 'Array' ? equalItems : equalFields)(a as never, b as never, verdicts, depth + 1);
  } else {
    verdicts.steps += WORTH_REMEMBERING;
    verdict = equalTracked(a, b, kind, verdicts);
  }
  if (verdicts.steps - start >= WORTH_REMEMBERING) verdicts.set(a, b, verdict);
  return verdict;
}

function equalItems(a: unknown[], b: unknown[], verdicts: Verdicts, depth: number): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  verdicts.steps += length;
  for (let i = 0; i < length; i++) {
    const left = a[i];
    const right = b[i];
    if (left !== right && !equal(left, right, verdicts, depth)) return false;
  }
  return true;
}

function equalFields(a: Fields, b: Fields, verdicts: Verdicts, depth: number): boolean {
  const keys = Object.keys(b);
  verdicts.steps += keys.length;
  let count = 0;
  // In this form of loop, engines read a value by its position instead of looking its key up.
  for (const key in a) {
    if (!Object.prototype.hasOwnProperty.call(a, key)) continue;
    if (count === keys.length || (key !== keys[count++] && !isEnumerable(b, key))) return false;
    const left = a[key];
    const right = b[key];
    if (left !== right && !equal(left, right, verdicts, depth)) return false;
  }
  return count === keys.length;
}
