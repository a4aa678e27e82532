// Equality for any graph: cycles, any depth, and members that must be paired off.
// It keeps its own stack of generators and remembers every pair, so it is the slow, sure path.
import { isEnumerable, keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { equalShallow } from './equal-shallow.js';
import type { Kind } from './kind.js';
import { pairOff, type Question, run } from './pair-off.js';
import type { Verdicts } from './verdicts.js';

/** Whether the contents of two containers are equal; with `subset`, whether `b` holds all members of `a`. */
export function equalTracked(a: object, b: object, kind: Kind, verdicts: Verdicts, subset = false): boolean {
  const believed: [object, object][] = [];

  function equal(x: unknown, y: unknown): boolean | Question {
    const answer = x === y || equalShallow(x, y);
    if (typeof answer === 'boolean') return answer;
    return verdicts.get(x as Fields, y as Fields) ?? track(x as Fields, y as Fields, answer);
  }

  // A pair counts as equal while it is open, which is what ends a cycle.
  // If it turns out unequal, what was concluded meanwhile may rest on that, and is forgotten.
  function* track(x: Fields, y: Fields, kind: Kind): Question {
    const mark = believed.push([x, y]);
    verdicts.set(x, y, true);
    if (yield equalContents(x, y, kind)) return true;
    for (const pair of believed.splice(mark - 1)) verdicts.set(...pair, undefined);
    verdicts.set(x, y, false);
    return false;
  }

  function* equalContents(x: Fields, y: Fields, kind: Kind, subset?: boolean): Question {
    const keyed = kind === 'Object';
    const left = (keyed ? keysOf(x) : contentsOf(x, kind)) as unknown[];
    const right = (keyed ? keysOf(y) : contentsOf(y, kind)) as unknown[];
    if (subset ? left.length > right.length : left.length !== right.length) return false;
    if (!keyed && kind !== 'Array') return yield pairOff(left, right, equal);
    for (const key of (keyed ? left : left.keys()) as Iterable<PropertyKey>) {
      if ((keyed && !isEnumerable(y, key)) || !(yield equal(x[key], y[key]))) return false;
    }
    return true;
  }

  return run(equalContents(a as Fields, b as Fields, kind, subset));
}
