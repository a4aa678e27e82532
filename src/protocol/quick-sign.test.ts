import fc from 'fast-check';
import { compare, desc, gt, lt, nullsFirst, nullsLast } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { Boxed } from '../../test/support/values.js';
import { GT, LT, plainOrder, SORTS_BEFORE } from './order.js';
import { quickSign } from './quick-sign.js';

const few = fc.integer({ min: 0, max: 2 });
const cycle = [];
cycle.push(cycle);

/** Values that a careless fast path would take for plain ones. */
const odd = fc.constantFrom(
  null,
  undefined,
  Number.NaN,
  1n,
  'a',
  cycle,
  new Date(Number.NaN),
  new Boxed(1),
  ...['__lt__', '__gt__', '__eq__'].flatMap((hook) =>
    [new Date(1), [1]].map((value) => Object.assign(value, { [hook]: () => true })),
  ),
);
const scalars = [
  fc.constantFrom(0, -0, 0.5, Infinity),
  fc.constantFrom('', 'a', 'b'),
  fc.boolean(),
  few.map(BigInt),
  few.map((n) => new Date(n)),
];
const wrappers = [
  (kind) => kind,
  (kind) => kind.map(desc),
  (kind) => kind.map(nullsLast),
  (kind) => kind.map((value) => desc(nullsFirst(value))),
  (kind) => fc.array(kind, { maxLength: 3 }),
  (kind) => fc.tuple(few, kind),
];
const sometimesOdd = (kind) => fc.oneof({ arbitrary: kind, weight: 6 }, odd);
const pairs = fc
  .tuple(fc.constantFrom(...scalars), fc.array(fc.constantFrom(...wrappers), { maxLength: 3 }))
  .map(([scalar, wraps]) => wraps.reduce((kind, wrap) => sometimesOdd(wrap(kind)), sometimesOdd(scalar)))
  .chain((kind) => fc.tuple(kind, kind));

test('the fast path gives the answer, or leaves the error, of the plain one', () => {
  let quick = 0;
  fc.assert(
    fc.property(pairs, ([a, b]) => {
      if (quickSign(a, b) !== undefined) quick++;
      const plainCompare = () =>
        plainOrder(a, b, SORTS_BEFORE) ? -1 : Number(plainOrder(b, a, SORTS_BEFORE));
      expect([() => lt(a, b), () => gt(a, b), () => compare(a, b)].map(outcome)).toEqual(
        [() => plainOrder(a, b, LT), () => plainOrder(a, b, GT), plainCompare].map(outcome),
      );
    }),
    { numRuns: 4000 },
  );
  expect(quick).toBeGreaterThan(1000);
});
