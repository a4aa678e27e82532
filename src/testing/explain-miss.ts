import { unwrap } from '../functions/unwrap.js';
import { sameClass } from '../keys/prototypes.js';
import { sameOrEqual } from '../protocol/eq.js';
import { kindOf } from '../protocol/kind.js';
import { Verdicts } from '../protocol/verdicts.js';
import { typeName } from '../support/errors.js';
import { INSPECTABLE, type Inspectable, type Mismatch } from '../support/inspection.js';
import { isObject } from '../support/objects.js';
import type { AnyFunction } from '../support/types.js';
import {
  type Difference,
  differences,
  isAnInstanceLike,
  namesOf,
  type Pair,
  type Reason,
} from './differences.js';
import { ABSENT, showBoth } from './show.js';

/** `a` is from the call, and `b` from a stored key. */
interface Finding extends Pair {
  readonly reason: Reason | 'extra' | 'type';
  /** Of the argument that it is in. */
  readonly index: number;
}

/** How much each counts in finding the nearest key. Those that a person would not see count little. */
const WEIGHTS = { value: 1, extra: 0.1, identity: 0.1, type: 0.01, order: 0.01, detail: 0.01 };

const OBSTACLES = {
  'no room': 'The cache keeps nothing, since its maxSize is 0.',
  'no scope': 'The call is outside every scope, so it is not cached. Make it where scope returns an object.',
  'tags unknown':
    'A load for this call is pending, and invalidateTags has been called since it began. Its tags will tell whether it can be shared.',
};

/**
 * Why this call would miss, as a sentence for a person; `undefined` if it would hit. It compares the call with
 * every stored key, and gives the path, the reason and the cure for the nearest. It does not run the function, and
 * changes no count. For a method, pass what `cacheOf` returns.
 *
 * @example
 * ```ts
 * const search = cache((query: { text: string; page: number }) => query.text);
 * search({ text: 'tea', page: 1 });
 * explainMiss(search, { page: 1, text: 'tea' })?.startsWith('args[0] has another order'); // => true
 * ```
 */
export function explainMiss<Args extends readonly unknown[]>(
  cached: { cacheHas(...args: Args): boolean },
  ...args: NoInfer<Args>
): string | undefined;
/** For what `cacheOf` returns for a getter. */
export function explainMiss(cached: { set(value: never): void; cacheClear(): void }): string | undefined;
export function explainMiss(cached: unknown, ...args: unknown[]): string | undefined {
  const inspection = inspectableOf(cached).inspect(args);
  if (inspection === undefined) return undefined;
  if (typeof inspection === 'string') return OBSTACLES[inspection];
  const nearest = nearestKey(inspection);
  if (nearest === undefined)
    return 'The cache is empty, or has nothing to compare with: this call is new, or its entry has failed or left.';
  return `${nearest.path} ${reasonOf(nearest)}. ${cureFor(nearest, inspection)}.`;
}

function inspectableOf(cached: unknown): Inspectable {
  const stop = (fn: object) => INSPECTABLE in fn;
  const owner = typeof cached === 'function' ? unwrap(cached as AnyFunction, { stop }) : cached;
  if (isObject(owner) && INSPECTABLE in owner) return owner[INSPECTABLE] as Inspectable;
  throw new TypeError(
    `explainMiss: cannot look into this '${typeName(cached)}'; pass a function from the lruCache or cache of 'pyfunctools', or what cacheOf returns for a member that they decorate`,
  );
}

/** The first finding for the stored key that is most like the call's. */
function nearestKey(mismatch: Mismatch): Finding | undefined {
  let nearest: Finding | undefined;
  let least = Infinity;
  // Many keys may hold the same large instance.
  const alike = new Verdicts();
  for (const stored of mismatch.stored) {
    const { findings, distance } = weigh(mismatch, stored, alike);
    if (distance >= least) continue;
    // What `eq` does not mind is worth telling only if there is nothing else.
    nearest = findings.find(({ reason }) => reason !== 'order' && reason !== 'detail') ?? findings[0];
    least = distance;
  }
  return nearest;
}

function weigh(
  mismatch: Mismatch,
  stored: unknown[],
  alike: Verdicts,
): { findings: Finding[]; distance: number } {
  try {
    const findings = findingsFor(mismatch, stored);
    return {
      findings,
      distance: findings.reduce((sum, finding) => sum + weightOf(finding, alike) * finding.share, 0),
    };
  } catch {
    // A key that can no longer be read, such as a revoked draft, is near to nothing.
    return { findings: [], distance: Infinity };
  }
}

function weightOf({ reason, a, b }: Finding, alike: Verdicts): number {
  if (reason !== 'identity' || !isObject(a) || !isObject(b)) return WEIGHTS[reason];
  const verdict = alike.get(a, b) ?? looksAlike(a, b);
  alike.set(a, b, verdict);
  return verdict ? WEIGHTS.identity : WEIGHTS.value;
}

/** By their own fields. It runs no getter, and follows no further instance, which may lead to a whole program. */
function looksAlike(a: object, b: object): boolean {
  return Object.keys(a).every((name) => {
    const [x, y] = [a, b].map((owner) => Object.getOwnPropertyDescriptor(owner, name)?.value);
    return isAnInstanceLike(x, y) || sameOrEqual(x, y);
  });
}

/** At least one, since the cache has told the two apart. */
function findingsFor(mismatch: Mismatch, stored: unknown[]): Finding[] {
  const { given, hasKeyOption } = mismatch;
  const length = Math.max(given.length, stored.length);
  const pairs = Array.from({ length }, (_, index) => ({
    index,
    path: hasKeyOption ? 'key(...args)' : `args[${index}]`,
    a: index < given.length ? given[index] : ABSENT,
    b: index < stored.length ? stored[index] : ABSENT,
    // Earlier arguments say more about what was meant.
    share: 0.5 ** index,
  }));
  const findings = pairs.flatMap((pair) =>
    differencesIn(pair, mismatch).map((found) => ({ ...found, index: pair.index })),
  );
  if (findings.length > 0) return findings;
  const whole = length === 1 ? pairs[0] : { index: 0, path: 'args', a: given, b: stored, share: 1 };
  return [{ ...whole, reason: 'detail' }];
}

function differencesIn(pair: Pair, { by, typed }: Mismatch): Omit<Finding, 'index'>[] {
  const { a, b } = pair;
  if (a === ABSENT || b === ABSENT) return [{ ...pair, reason: 'extra' }];
  if (by === 'identity') {
    return Object.is(a, b) ? [] : [{ ...pair, reason: isObject(a) && isObject(b) ? 'identity' : 'value' }];
  }
  const found: Difference[] = [...differences(pair, by === 'value')];
  const isEqual = found.every(({ reason }) => reason === 'order' || reason === 'detail');
  return typed && isEqual && !sameClass(a, b) ? [{ ...pair, reason: 'type' }] : found;
}

function reasonOf({ reason, a, b }: Finding): string {
  const sides = (x: unknown, y: unknown) => {
    const [here, there] = showBoth(x, y);
    return `${here} here, and ${there} in the nearest stored call`;
  };
  switch (reason) {
    case 'identity':
      return `is compared by identity, and is not the same ${typeName(a)}: ${sides(a, b)}`;
    case 'order':
      return `has another order: ${sides(namesOf(a as object, kindOf(a)), namesOf(b as object, kindOf(b)))}`;
    case 'extra':
      return `is an extra argument: ${sides(a, b)}`;
    case 'type':
      return `is of another type: '${typeName(a)}' here, and '${typeName(b)}' in the nearest stored call`;
    case 'detail':
      return `is another value in a detail, such as a type, a hole or an added field: ${sides(a, b)}`;
    default:
      return `is another value: ${sides(a, b)}`;
  }
}

function cureFor({ reason, a, index }: Finding, { by, hasKeyOption }: Mismatch): string {
  const useKey = hasKeyOption ? 'give another key' : 'give a key';
  const orArity = index > 0 ? `, or use arity: ${index}` : '';
  switch (reason) {
    case 'identity':
      if (by === 'identity' && kindOf(a) !== 'identity') return `To match it by content, drop by: 'identity'`;
      if (by === 'identity') return `To match it by content, ${useKey} that returns a string or a number`;
      if (typeof a !== 'object') return `Pass the very same one, or ${useKey} that leaves it out${orArity}`;
      if (kindOf(a) !== 'identity') return `To match it by content, use by: 'eq', or ${useKey}`;
      return `To match it by content, ${useKey}, or adapt its class`;
    case 'order':
    case 'detail':
      return `If that should not count, use by: 'eq'`;
    case 'extra':
      return `If it should not count, use arity: ${index}`;
    case 'type':
      return `If that should not count, drop typed${by === 'eq' ? '' : ", and use by: 'eq'"}`;
    default:
      return `So this call is new, or its entry has left. Only if that value should not count, ${useKey} that leaves it out${orArity}`;
  }
}
