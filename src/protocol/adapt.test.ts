import { adapt, compare, eq, ge, gt, hash, le, lruCache, lt, ne, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed } from '../../test/support/values.js';

const foreignClass = () =>
  class Decimal {
    constructor(readonly n: number) {}
  };
const byNumber = (a, b) => a.n - b.n;

test('compare alone gives equality and all four orders, but no hash', () => {
  const Decimal = foreignClass();
  adapt(Decimal, { compare: byNumber });
  const [one, same, five] = [1, 1, 5].map((n) => new Decimal(n));
  expect([eq, ne, lt, le, gt, ge].map((op) => op(one, five))).toEqual([
    false,
    true,
    true,
    true,
    false,
    false,
  ]);
  expect([eq, ne, lt, le, gt, ge].map((op) => op(one, same))).toEqual([
    true,
    false,
    false,
    true,
    false,
    true,
  ]);
  expect(() => hash(one)).toThrow(/unhashable type 'Decimal'/);
  expect(Reflect.ownKeys(Decimal.prototype)).toEqual(['constructor']);
});

test('an adapted class and its subclasses sort and hit a cache', () => {
  const Decimal = foreignClass();
  class Money extends Decimal {}
  adapt(Decimal, { compare: byNumber, hash: ({ n }) => hash(n) });
  expect(sorted([new Money(10), new Decimal(9)]).map(({ n }) => n)).toEqual([9, 10]);
  const cached = lruCache((_amount) => Symbol());
  expect(cached({ price: new Money(1) })).toBe(cached({ price: new Decimal(1) }));
});

test('its functions are only handed instances', () => {
  const Decimal = foreignClass();
  adapt(Decimal, { eq: () => expect.unreachable(), compare: () => expect.unreachable() });
  expect([eq(new Decimal(1), { n: 1 }), eq(1, new Decimal(1)), eq(new Decimal(1), null)]).toEqual([
    false,
    false,
    false,
  ]);
  expect(() => lt(new Decimal(1), 2)).toThrow("'Decimal' and 'number'");
});

test('a later call replaces the earlier one whole', () => {
  const Decimal = foreignClass();
  adapt(Decimal, { compare: byNumber });
  adapt(Decimal, { eq: () => true });
  expect(eq(new Decimal(1), new Decimal(2))).toBe(true);
  expect(() => lt(new Decimal(1), new Decimal(2))).toThrow(TypeError);
});

test('<= is < or equal, when eq is finer than compare', () => {
  const Decimal = foreignClass();
  adapt(Decimal, { eq: (a, b) => a === b, compare: byNumber });
  const one = new Decimal(1);
  expect([le(one, one), le(one, new Decimal(1))]).toEqual([true, false]);
});

test('it wins over the table for a subclass of a built-in', () => {
  class Day extends Date {}
  adapt(Day, { compare: (a, b) => a.getUTCDate() - b.getUTCDate() });
  expect([eq(new Day(1), new Day(2)), eq(new Date(1), new Date(2))]).toEqual([true, false]);
});

test.each([true, Number.NaN])('a compare that returns %s is refused', (result) => {
  const Decimal = foreignClass();
  adapt(Decimal, { compare: () => result });
  expect(() => compare(new Decimal(1), new Decimal(2))).toThrow(/compare for 'Decimal' must return a number/);
});

test('what would be ignored is refused', () => {
  expect(() => adapt(foreignClass(), { hash: () => 0 })).toThrow(/an eq or a compare/);
  expect(() => adapt(Array, { eq: () => true })).toThrow(/'Array' are fixed/);
  expect(() => adapt(Boxed, { eq: () => true })).toThrow(/has an __eq__ hook/);
});
