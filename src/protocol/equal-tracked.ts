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
    return typeof answer === 'boolean' ? answer : equalContainers(x as object, y as object, answer);
  }

  function equalContainers(x: object, y: object, kind: Kind): boolean | Question {
    return verdicts.get(x, y) ?? track(x, y, kind);
  }

  // A pair counts as equal while it is open, which is what ends a cycle.
  // If it turns out unequal, what was concluded meanwhile may rest on that, and is forgotten.
  function* track(x: object, y: object, kind: Kind): Question {
    const mark = believed.length;
    believed.push([x, y]);
    verdicts.set(x, y, true);
    if (yield equalContents(x, y, kind, false)) return true;
    for (const pair of believed.splice(mark)) verdicts.set(...pair, undefined);
    verdicts.set(x, y, false);
    return false;
  }

  function* equalContents(x: object, y: object, kind: Kind, subset: boolean): Question {
    if (kind === 'Object') return yield equalFields(x as Fields, y as Fields);
    const left = contentsOf(x, kind) as unknown[];
    const right = contentsOf(y, kind) as unknown[];
    if (subset ? left.length > right.length : left.length !== right.length) return false;
    if (kind !== 'Array') return yield pairOff(left, right, equal);
    for (let i = 0; i < left.length; i++) {
      if (!(yield equal(left[i], right[i]))) return false;
    }
    return true;
  }

  function* equalFields(x: Fields, y: Fields): Question {
    const keys = keysOf(x);
    if (keys.length !== keysOf(y).length) return false;
    for (const key of keys) {
      if (!isEnumerable(y, key) || !(yield equal(x[key], y[key]))) return false;
    }
    return true;
  }

  return run(equalContents(a, b, kind, subset));
}
