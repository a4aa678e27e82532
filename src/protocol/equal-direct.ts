// The fast path of equality: plain recursion, which near the top of small data needs no bookkeeping.
// What is deep, or hard to pair off, it hands to the tracked path.
import { hasSymbolKeys, isEnumerable, isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { equalMembers } from './equal-members.js';
import { equalPrimitives, equalShallow } from './equal-shallow.js';
import { equalTracked } from './equal-tracked.js';
import { isBareArray, isBareDate, isBareMap, isBareSet, type Kind, looksBare, rowOf } from './kind.js';
import { type Verdicts, WORTH_REMEMBERING } from './verdicts.js';

/** Data nested deeper than this may be a cycle. */
const UNTRACKED_DEPTH = 48;

/** Whether two values that are not the very same one are equal. */
export function equalDirect(a: unknown, b: unknown, verdicts: Verdicts, depth: number): boolean {
  if (!isObject(a) && !isObject(b)) return equalPrimitives(a, b);
  if (isBareArray(a) && isBareArray(b)) return equalContainers(a, b, 'Array', verdicts, depth);
  if (looksBare(a) && looksBare(b)) return equalContainers(a, b, 'Object', verdicts, depth);
  if (isBareDate(a) && isBareDate(b)) return Object.is(a.getTime(), b.getTime());
  if (isBareSet(a) && isBareSet(b)) return equalContainers(a, b, 'Set', verdicts, depth);
  if (isBareMap(a) && isBareMap(b)) return equalContainers(a, b, 'Map', verdicts, depth);
  return conclude(a, b, equalShallow(a, b), verdicts, depth);
}

/** Goes on from what `equalShallow` found. */
export function conclude(
  a: unknown,
  b: unknown,
  found: boolean | Kind,
  verdicts: Verdicts,
  depth: number,
): boolean {
  return typeof found === 'boolean'
    ? found
    : equalContainers(a as object, b as object, found, verdicts, depth);
}

/** Remembers the verdicts that were costly, so that shared parts are not compared again and again. */
function equalContainers(a: object, b: object, kind: Kind, verdicts: Verdicts, depth: number): boolean {
  const known = verdicts.get(a, b);
  if (known !== undefined) return known;
  const start = verdicts.steps;
  let verdict = depth < UNTRACKED_DEPTH ? equalContents(a, b, kind, verdicts, depth + 1) : undefined;
  if (verdict === undefined) {
    verdicts.steps += WORTH_REMEMBERING;
    // A namespace such as `Math` looks bare, but has the row 'identity'.
    verdict = rowOf(a) === kind && rowOf(b) === kind && equalTracked(a, b, kind, verdicts);
  }
  if (verdicts.steps - start >= WORTH_REMEMBERING) verdicts.set(a, b, verdict);
  return verdict;
}

/** Gives `undefined` to leave the question to the tracked path. */
function equalContents(
  a: object,
  b: object,
  kind: Kind,
  verdicts: Verdicts,
  depth: number,
): boolean | undefined {
  if (kind === 'Object') return equalFields(a as Fields, b as Fields, verdicts, depth);
  if (kind === 'Array') return equalItems(a as unknown[], b as unknown[], verdicts, depth);
  return equalCollections(a as Set<unknown>, b, kind, verdicts, depth);
}

function equalCollections(
  a: { size: number },
  b: object,
  kind: Kind,
  verdicts: Verdicts,
  depth: number,
): boolean | undefined {
  verdicts.steps += a.size;
  return equalMembers(a, b, kind, (x, y) => x === y || equalDirect(x, y, verdicts, depth));
}

function equalItems(a: unknown[], b: unknown[], verdicts: Verdicts, depth: number): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  verdicts.steps += length;
  for (let i = 0; i < length; i++) {
    const left = a[i];
    const right = b[i];
    if (left !== right && !equalDirect(left, right, verdicts, depth)) return false;
  }
  return true;
}

function equalFields(a: Fields, b: Fields, verdicts: Verdicts, depth: number): boolean | undefined {
  const keys = Object.keys(b);
  verdicts.steps += keys.length;
  let count = 0;
  // In this form of loop, engines read a value by its position instead of looking its key up.
  for (const key in a) {
    if (!Object.prototype.hasOwnProperty.call(a, key)) continue;
    if (count === keys.length) return false;
    if (key !== keys[count] && !isEnumerable(b, key)) return false;
    count++;
    const left = a[key];
    const right = b[key];
    if (left !== right && !equalDirect(left, right, verdicts, depth)) return false;
  }
  if (count !== keys.length) return false;
  // Only the tracked path compares symbol keys.
  return hasSymbolKeys(a) || hasSymbolKeys(b) ? undefined : true;
}
