import { sameOrEqual } from '../protocol/eq.js';
import { isMutableData, kindOf } from '../protocol/kind.js';
import { Verdicts } from '../protocol/verdicts.js';
import { isObject } from '../support/objects.js';
import { Derived } from './derived.js';
import { isEntryList } from './prototypes.js';
import { Reader } from './reader.js';
import { Part, Shape } from './shape.js';
import { takeTape } from './tape.js';
import { writeOneLevel } from './write.js';

/** Compares an instance with what stands in its place. */
type InstanceTest = (a: unknown, b: unknown) => boolean;

/**
 * The match behind `by: 'value'`, for the next value of each reader. Built-in data must agree token for
 * token, so `1` is not `1n` and order counts. An instance is asked about what stands in its place.
 */
export function sameValue(stored: Reader, given: Reader): boolean {
  return sameTokens(stored, given, sameInstance, new Verdicts());
}

/** A quick way to see that two values are `eq`. Those that fail it may still be. */
export function sameSpelling(stored: Reader, given: Reader): boolean {
  return sameTokens(stored, given, sameOrEqual, new Verdicts());
}

function sameTokens(stored: Reader, given: Reader, test: InstanceTest, verdicts: Verdicts): boolean {
  const a = stored.peek();
  const b = given.peek();
  if (Part.is(a) || Part.is(b)) return sameParts(stored, given, test, verdicts);
  if (isInstance(a) || isInstance(b)) return test(stored.rebuild(false), given.rebuild(false));
  if (Shape.is(a) && Shape.is(b)) {
    if (a !== b && !a.matches(b)) return false;
    stored.next();
    given.next();
    for (let i = a.size; i > 0; i--) if (!sameTokens(stored, given, test, verdicts)) return false;
    return true;
  }
  return Object.is(stored.next(), given.next());
}

function isInstance(token: unknown): boolean {
  return Shape.is(token) ? Derived.is(token) : isObject(token);
}

/** Only one of the two may be a part, when the other has an instance in place of some data. */
function sameParts(stored: Reader, given: Reader, test: InstanceTest, verdicts: Verdicts): boolean {
  const a = Part.is(stored.peek()) ? (stored.next() as Part) : undefined;
  const b = Part.is(given.peek()) ? (given.next() as Part) : undefined;
  if (a && b && verdicts.get(a, b)) return true;
  const left = a ? new Reader(a.tokens) : stored;
  if (!sameTokens(left, b ? new Reader(b.tokens) : given, test, verdicts)) return false;
  if (a && b) verdicts.set(a, b, true);
  return true;
}

function sameInstance(a: unknown, b: unknown): boolean {
  return a === b || (areDataOfOneKind(a, b) ? sameHeldData(a, b) : sameOrEqual(a, b));
}

function areDataOfOneKind(a: unknown, b: unknown): boolean {
  const kind = kindOf(a);
  if (kind === 'identity') return isObject(b) && isEntryList(a as object) && isEntryList(b);
  return isMutableData(kind) && kind === kindOf(b);
}

/**
 * Built-in data that is held by reference, for its `__hash__` hook, still matches as data does. Nothing has
 * checked what is in it, so this goes a level at a time, which is safe on cycles and at any depth.
 */
function sameHeldData(a: unknown, b: unknown): boolean {
  const seen = new Verdicts();
  const pairs = [[a, b]] as [object, object][];
  const test: InstanceTest = (x, y) => {
    if (x === y || !areDataOfOneKind(x, y)) return sameOrEqual(x, y);
    const pair = [x, y] as [object, object];
    if (!seen.get(...pair)) pairs.push(pair);
    seen.set(...pair, true);
    return true;
  };
  for (const [x, y] of pairs) if (!sameTokens(topLevelOf(x), topLevelOf(y), test, seen)) return false;
  return true;
}

function topLevelOf(data: object): Reader {
  const tape = takeTape('exact');
  writeOneLevel(tape, data);
  return new Reader(tape.keep().tokens);
}
