import fc from 'fast-check';
import { compare, eq, ge, gt, hash, le, lt, ne, repr } from 'pyfunctools';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { Boxed, recipe } from '../../test/support/values.js';
import { order, SORTS_BEFORE } from './order.js';
import { snapshot } from './snapshot.js';
import { sortsBefore } from './sorts-before.js';

test('two spellings of one value are equal, hash alike, and so does a snapshot', () => {
  fc.assert(
    fc.property(recipe, ({ build }) => {
      const a = build();
      for (const b of [a, build(), build(true), snapshot(a), snapshot(build(true))]) {
        expect([eq(a, b), eq(b, a), ne(a, b)]).toEqual([true, true, false]);
        expect(hash(b)).toBe(hash(a));
      }
      expect(hash(a)).toBe(hash(a) | 0);
      expect(repr(a)).not.toContain('\n');
    }),
    { numRuns: 1500 },
  );
});

test('values are equal exactly when their recipes are, so equality is an equivalence', () => {
  fc.assert(
    fc.property(fc.array(recipe, { minLength: 12, maxLength: 12 }), (recipes) => {
      for (const a of recipes) {
        for (const b of recipes) expect(eq(a.build(), b.build(true))).toBe(a.id === b.id);
      }
    }),
    { numRuns: 150 },
  );
});

test('unequal values seldom share a hash', () => {
  const recipes = new Map(fc.sample(recipe, 3000).map(({ id, build }) => [id, build]));
  expect(new Set([...recipes.values()].map((build) => hash(build()))).size).toBeGreaterThan(
    recipes.size * 0.97,
  );
  const grid = Array.from({ length: 40_000 }, (_, i) => hash([i % 200, Math.floor(i / 200)]));
  expect(new Set(grid).size).toBeGreaterThan(39_990);
});

const few = fc.integer({ min: -2, max: 2 });
const numeric = fc.oneof(few, few.map(BigInt), fc.double({ noNaN: true }));
const text = fc.string({ unit: fc.constantFrom('a', 'b', '\uffff', '😀'), maxLength: 3 });

test.each([
  ['numbers', numeric],
  ['strings', text],
  ['booleans', fc.boolean()],
  ['dates', few.map((n) => new Date(n))],
  ['typed arrays', fc.int8Array({ min: -1, max: 1, maxLength: 3 })],
  ['Temporal dates', few.map((n) => new Temporal.PlainDate(2020 + n, 1, 1))],
  ['nested tuples', fc.array(fc.tuple(numeric, fc.array(text, { maxLength: 2 })), { maxLength: 2 })],
  ['chains of sets', fc.nat(3).map((n) => new Set(Array.from({ length: n }, (_, i) => [i])))],
])('%s are in a total order that agrees with equality', (_, value) => {
  fc.assert(
    fc.property(value, value, value, (a, b, c) => {
      const sign = compare(a, b);
      expect(compare(b, a)).toBe(0 - sign);
      expect([lt(a, b), le(a, b), eq(a, b), ge(a, b), gt(a, b)]).toEqual([
        sign < 0,
        sign <= 0,
        sign === 0,
        sign >= 0,
        sign > 0,
      ]);
      if (sign <= 0 && compare(b, c) <= 0) expect(compare(a, c)).toBeLessThanOrEqual(0);
    }),
    { numRuns: 300 },
  );
});

test('the fast < gives the answers and errors of the plain one', () => {
  const scalar = fc.constantFrom(0, -0, 1, 1n, Number.NaN, 'a', 'b', null, true, new Boxed(1), [1]);
  const hooked = fc.array(scalar).map((items) => Object.assign(items, { __gt__: () => true }));
  const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }), fc.array(few, { maxLength: 3 }), hooked);
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(outcome(() => sortsBefore(a, b))).toBe(outcome(() => order(a, b, SORTS_BEFORE)));
    }),
    { numRuns: 5000 },
  );
});
