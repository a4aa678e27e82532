import { ge, gt, le, lt } from '../protocol/comparisons.js';
import { eq, ne } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { type BrokenLaw, findBroken, type Law, tabulate } from './laws.js';

/** Options of {@link checkLaws} and {@link assertLaws}. */
export interface LawOptions {
  /** Allow values that are neither below, equal to nor above each other, as sets are. */
  partial?: boolean | undefined;
}

/**
 * The laws of equality, hash and order that the samples break; none if all is well.
 * What the values do not offer (an order, a hash) is skipped. It tries every triple, so give it tens of
 * samples, and among them equal ones that are not the same object.
 *
 * @example
 * ```ts
 * checkLaws([[1, 'a'], [1, 'a'], [2, 'a']]); // => []
 * checkLaws([new Set([1]), new Set([2])]).map(({ law }) => law); // => ['the order is total']
 * ```
 */
export function checkLaws<T>(samples: Iterable<T>, options?: LawOptions): BrokenLaw<T>[] {
  return check('checkLaws', samples, options);
}

/**
 * Throws an Error with the smallest counterexample if {@link checkLaws} finds any.
 *
 * @example
 * ```ts
 * assertLaws([new Set([1]), new Set([2])], { partial: true }); // => undefined
 * ```
 */
export function assertLaws(samples: Iterable<unknown>, options?: LawOptions): void {
  const [first, ...others] = check('assertLaws', samples, options);
  if (!first) return;
  const more = others.length ? `\nAlso broken: ${others.map(({ law }) => law).join('; ')}.` : '';
  throw new Error(`Broken law: ${first.law}. ${first.message}${more}`);
}

function check<T>(api: string, given: Iterable<T>, options: LawOptions | undefined): BrokenLaw<T>[] {
  checkIterable(api, 'samples', given);
  checkOptions(api, options, { partial: 'boolean' });
  const samples = [...given];
  if (!samples.length) throw new RangeError(`${api}: samples is empty, so nothing would be checked`);
  const equal = tabulate(samples, eq);
  return findBroken(samples, [
    ...equalityLaws(samples, equal),
    ...orderLaws(samples, equal, !!options?.partial),
  ]);
}

/** The result, or `undefined` if the values do not offer it. A fault in a hook is no such case, and is thrown. */
function ifOffered<R>(action: () => R): R | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TypeError && /^'[<>]=?' not supported|^unhashable type/.test(error.message)) return;
    throw error;
  }
}

function equalityLaws(samples: unknown[], equal: boolean[][]): Law[] {
  const unequal = tabulate(samples, ne);
  const hashes = samples.map((sample) => ifOffered(() => hash(sample)));
  const again = samples.map((sample) => ifOffered(() => hash(sample)));
  return [
    { name: 'eq is reflexive', isBroken: (a) => !equal[a][a], fault: 'a == a is false', lookAt: '__eq__' },
    {
      name: 'eq is symmetric',
      isBroken: (a, b) => equal[a][b] && !equal[b][a],
      fault: 'a == b is true but b == a is false',
      lookAt: '__eq__, which should return NotImplemented for what it does not know',
    },
    {
      name: 'eq is transitive',
      isBroken: (a, b, c) => equal[a][b] && equal[b][c] && !equal[a][c],
      fault: 'a == b and b == c, but a == c is false',
      lookAt: '__eq__',
    },
    {
      name: 'ne is the opposite of eq',
      isBroken: (a, b) => equal[a][b] === unequal[a][b],
      fault: 'a == b and a != b give the same answer',
      lookAt: '__ne__, which is best left out',
    },
    {
      name: 'equal values hash alike',
      isBroken: (a, b) =>
        equal[a][b] && hashes[a] !== undefined && again[b] !== undefined && hashes[a] !== again[b],
      fault: 'a == b but hash(a) differs from hash(b)',
      lookAt: '__hash__, which may only use what __eq__ compares',
    },
  ];
}

function orderLaws(samples: unknown[], equal: boolean[][], partial: boolean): Law[] {
  const [below, atMost, above, atLeast] = [lt, le, gt, ge].map((operator) =>
    tabulate(samples, (a, b) => ifOffered(() => operator(a, b))),
  );
  const differ = (x: boolean | undefined, y: boolean | undefined) =>
    x !== undefined && y !== undefined && x !== y;
  const orEqual = (strict: (boolean | undefined)[][], a: number, b: number) =>
    strict[a][b] === undefined ? undefined : strict[a][b] || equal[a][b];
  return [
    {
      name: 'lt is irreflexive',
      isBroken: (a) => below[a][a] === true,
      fault: 'a < a is true',
      lookAt: '__lt__',
    },
    {
      name: 'lt is asymmetric',
      isBroken: (a, b) => a !== b && below[a][b] === true && below[b][a] === true,
      fault: 'a < b and b < a are both true',
      lookAt: '__lt__',
    },
    {
      name: 'lt is transitive',
      isBroken: (a, b, c) => below[a][b] === true && below[b][c] === true && below[a][c] === false,
      fault: 'a < b and b < c, but a < c is false',
      lookAt: '__lt__',
    },
    {
      name: 'lt excludes eq',
      isBroken: (a, b) => a !== b && below[a][b] === true && equal[a][b],
      fault: 'a < b and a == b are both true',
      lookAt: '__lt__ and __eq__, which should compare the same fields',
    },
    {
      name: 'gt is the converse of lt',
      isBroken: (a, b) => differ(above[a][b], below[b][a]),
      fault: 'a > b and b < a give different answers',
      lookAt: '__gt__',
    },
    {
      name: 'le is lt or eq',
      isBroken: (a, b) => differ(atMost[a][b], orEqual(below, a, b)),
      fault: 'a <= b differs from a < b || a == b',
      lookAt: '__le__',
    },
    {
      name: 'ge is gt or eq',
      isBroken: (a, b) => differ(atLeast[a][b], orEqual(above, a, b)),
      fault: 'a >= b differs from a > b || a == b',
      lookAt: '__ge__',
    },
    {
      name: 'the order is total',
      isBroken: (a, b) => !partial && below[a][b] === false && below[b][a] === false && !equal[a][b],
      fault: 'none of a < b, a == b and b < a is true',
      lookAt: '__lt__ and __eq__, which should compare the same fields; or pass { partial: true }',
    },
  ];
}
