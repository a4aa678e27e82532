import fc from 'fast-check';
import { cmpToKey, desc, nullsFirst, nullsLast, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { plainSort } from '../../test/support/plain-sort.js';
import { Boxed } from '../../test/support/values.js';

const neverEqual = cmpToKey((a, b) => (a > b ? 1 : -1));
const few = (row) => ((row * 7) % 5) - 2;
/** Each makes the value of a row that has one. */
const kinds = [
  (row) => (row % 2 ? -0 : few(row)),
  (row) => new Date(few(row)),
  (row) => `s${few(row)}`,
  (row) => [few(row), nullsLast(row % 3 || null)],
  (row) => new Boxed(few(row)),
  (row) => neverEqual((row * 37) % 101),
  (row) => (row === 3 ? 'stranger' : row),
  () => ({}),
];
const wrappers = [
  nullsFirst,
  nullsLast,
  (value) => desc(nullsFirst(value)),
  (value) => nullsLast(desc(value)),
];
const MISSING = [null, undefined, Number.NaN, new Date(Number.NaN)];

test('setting the missing rows aside gives the order, or the error, of the plain comparison', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(19), { minLength: 11, maxLength: 100, size: 'max' }),
      fc.constantFrom(0, 1, 7, 19, 20),
      fc.constantFrom(...kinds),
      fc.constantFrom(...wrappers),
      fc.option(fc.constantFrom(...wrappers), { freq: 2 }),
      fc.boolean(),
      (draws, presentBelow, valueOfRow, wrap, wrapLast, reverse) => {
        const keys = draws.map((draw, row) => wrap(draw < presentBelow ? valueOfRow(row) : MISSING[row % 4]));
        if (wrapLast) keys.push(wrapLast(null));
        const expected = outcome(() => plainSort(keys, reverse));
        expect(outcome(() => sorted(keys.keys(), { key: (i) => keys[i], reverse }))).toEqual(expected);
        expect(outcome(() => sorted(keys, { reverse }).map((key) => keys.indexOf(key)))).toEqual(expected);
      },
    ),
    { numRuns: 250 },
  );
});
