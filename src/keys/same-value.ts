import { sameOrEqual } from '../protocol/eq.js';
import { isMutableData, kindOf } from '../protocol/kind.js';
import { Verdicts } from '../protocol/verdicts.js';
import { isObject } from '../support/objects.js';
import { Reader } from './reader.js';
import { Part, Shape } from './shape.js';
import { takeTape } from './tape.js';
import { writeContent } from './write.js';

/**
 * The match behind `by: 'value'`, for the next value of each reader. Built-in data must agree token for
 * token, so `1` is not `1n` and order counts. An instance is asked about what stands in its place.
 */
export function sameValue(stored: Reader, given: Reader, verdicts = new Verdicts()): boolean {
  const a = stored.peek();
  const b = given.peek();
  if (Part.is(a) || Part.is(b)) return sameParts(stored, given, verdicts);
  if (Shape.is(a) && Shape.is(b)) {
    if (a !== b && !a.matches(b)) return false;
    stored.next();
    given.next();
    for (let i = a.size; i > 0; i--) if (!sameValue(stored, given, verdicts)) return false;
    return true;
  }
  if (isInstance(a) || isInstance(b)) return sameInstance(stored.rebuild(false), given.rebuild(false));
  return Object.is(stored.next(), given.next());
}

function isInstance(token: unknown): boolean {
  return isObject(token) && !Shape.is(token);
}

/** Only one of the two may be a part, when the other has an instance in place of some data. */
function sameParts(stored: Reader, given: Reader, verdicts: Verdicts): boolean {
  const a = Part.is(stored.peek()) ? (stored.next() as Part) : undefined;
  const b = Part.is(given.peek()) ? (given.next() as Part) : undefined;
  if (a && b && verdicts.get(a, b)) return true;
  if (!sameValue(a ? new Reader(a.tokens) : stored, b ? new Reader(b.tokens) : given, verdicts)) return false;
  if (a && b) verdicts.set(a, b, true);
  return true;
}

function sameInstance(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const kind = kindOf(a);
  if (!isMutableData(kind) || kind !== kindOf(b)) return sameOrEqual(a, b);
  // Built-in data that is held by reference, for its `__hash__` hook, still matches as data does.
  const [left, right] = [a, b].map((value) => {
    const tape = takeTape('exact');
    writeContent(tape, value as object, kind);
    return new Reader(tape.keep().tokens);
  });
  return sameValue(left, right);
}
