import fc from 'fast-check';
import { cmpToKey, desc, nullsFirst, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { plainSort } from '../../test/support/plain-sort.js';
import { packColumns } from './pack-columns.js';

/** Values at both ends of a range, so that a lost bit or a carry changes the order. */
const integers = fc
  .tuple(
    fc.constantFrom(0, -7, 2 ** 31, -(2 ** 52), 2 ** 60),
    fc.constantFrom(0, 1, 2, 13, 25, 26, 27, 50, 51, 52, 53),
  )
  .map(([lowest, bits]) => fc.constantFrom(0, 1, 2 ** bits - 2, 2 ** bits - 1).map((n) => lowest + n));
const byNumber = cmpToKey((a, b) => a - b);
const others = fc.constantFrom(
  fc.constantFrom(0, -0, 1),
  fc.constantFrom(0, 1, 0.5),
  fc.constantFrom(0, Infinity, -Infinity),
  fc.constantFrom(Number.MAX_VALUE, -Number.MAX_VALUE),
  fc.constantFrom(0n, 2n ** 60n, 2n ** 60n + 1n),
  fc.constantFrom(0, 1.7e12, 1.7e12 + 1).map((time) => new Date(time)),
  fc.constantFrom(null, Number.NaN, 0, 1).map(nullsFirst),
  fc.constantFrom('a', 'b'),
  fc.boolean(),
  fc.nat(1).map(byNumber),
);
const column = fc
  .tuple(fc.oneof(integers, integers, others), fc.boolean())
  .map(([values, isDescending]) => (isDescending ? values.map(desc) : values));

test('packed columns give the order of the plain comparison', () => {
  fc.assert(
    fc.property(
      fc.array(column, { minLength: 2, maxLength: 5 }),
      fc.integer({ min: 11, max: 90 }),
      fc.integer(),
      fc.boolean(),
      (columns, numRuns, seed, reverse) => {
        const keys = fc.sample(fc.tuple(...columns), { numRuns, seed });
        const fast = sorted(keys.keys(), { key: (i) => keys[i], reverse });
        expect(fast).toEqual(plainSort(keys, reverse));
      },
    ),
    { numRuns: 250 },
  );
});

test.each([
  [[1, 1, 1], 1],
  [[2 ** 26 - 1, 2 ** 26 - 1], 1],
  [[2 ** 26 - 1, 2 ** 26], 2],
  [[1, 0.5, 1, 1], 3],
])('columns from 0 to %j become %i', (highests, count) => {
  const columns = highests.map((n) => ({
    kind: 'numbers',
    values: Float64Array.of(0, n),
    descending: false,
  }));
  expect(packColumns(columns, 2)).toHaveLength(count);
});
