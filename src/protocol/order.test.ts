import { runInNewContext } from 'node:vm';
import { compare, ge, gt, le, lt, NotImplemented } from 'pyfunctools';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { Boxed, nest } from '../../test/support/values.js';

const all = (a, b) => [lt(a, b), le(a, b), gt(a, b), ge(a, b)];
const invalid = new Date(Number.NaN);

test.each([
  [2 ** 53, 2n ** 53n + 1n],
  ['10', '9'],
  ['😀', '\uffff'],
  [false, true],
  [
    [9, 'z'],
    [10, 'a'],
  ],
  [[1], [1, 0]],
  [
    [null, { a: 1 }, 1],
    [null, { a: 1 }, 2],
  ],
  [new Set([[1]]), new Set([[2], [1]])],
  [new Date(9), runInNewContext('new Date(10)')],
  [Buffer.from([1, 9]), Uint8Array.of(1, 10)],
  [Temporal.Instant.fromEpochMilliseconds(9), Temporal.Instant.fromEpochMilliseconds(10)],
])('%o is below %o', (a, b) => {
  expect([all(a, b), all(b, a), compare(a, b)]).toEqual([
    [true, true, false, false],
    [false, false, true, true],
    -1,
  ]);
});

test.each([
  [1, '2', 'number', 'string'],
  [true, 2, 'boolean', 'number'],
  [null, null, 'null', 'null'],
  [{}, {}, 'Object', 'Object'],
  [[1], ['a'], 'number', 'string'],
  [[1], Uint8Array.of(1), 'Array', 'Uint8Array'],
  [Int8Array.of(1), Uint8Array.of(1), 'Int8Array', 'Uint8Array'],
  [new Map(), new Map(), 'Map', 'Map'],
  [new Date(0), 1, 'Date', 'number'],
  [Temporal.Duration.from('PT1H'), Temporal.Duration.from('PT2H'), 'Duration', 'Duration'],
  [new Temporal.PlainMonthDay(1, 1), new Temporal.PlainMonthDay(1, 2), 'PlainMonthDay', 'PlainMonthDay'],
  [new Temporal.PlainDate(1, 1, 1), new Temporal.PlainDateTime(2, 1, 1), 'PlainDate', 'PlainDateTime'],
])('%o and %o have no order', (a, b, left, right) => {
  expect(() => lt(a, b)).toThrow(
    new TypeError(`'<' not supported between instances of '${left}' and '${right}'`),
  );
  expect(() => ge(a, b)).toThrow(`'>=' not supported`);
});

test('__lt__ and __eq__ give > by reflection, but not <=', () => {
  expect(gt(new Boxed(2), new Boxed(1))).toBe(true);
  expect(() => le(new Boxed(1), new Boxed(2))).toThrow(TypeError);
});

test('a built-in value passes the turn to a hook', () => {
  const temperature = { __gt__: (other) => (typeof other === 'number' ? other < 35 : NotImplemented) };
  expect([lt(30, temperature), lt(40, temperature)]).toEqual([true, false]);
});

test('a subclass of a built-in keeps the orders it does not override', () => {
  class Backwards extends Array {
    __lt__(other) {
      return other instanceof Backwards ? this[0] > other[0] : NotImplemented;
    }
    __gt__() {
      return NotImplemented;
    }
  }
  const [one, two] = [Backwards.of(1), Backwards.of(2)];
  expect([lt(two, one), le(one, two), lt(one, [2]), compare(two, one)]).toEqual([true, true, true, -1]);
});

test('NaN and invalid dates are neither below nor above, but <= holds between equals', () => {
  expect([all(Number.NaN, 1), all(1, Number.NaN), all(invalid, new Date(0))].flat()).not.toContain(true);
  expect([all(Number.NaN, Number.NaN), all(invalid, invalid)]).toEqual(
    Array(2).fill([false, true, false, true]),
  );
});

test.each([
  [Number.NaN, 1],
  [1n, Number.NaN],
  [Number.NaN, Number.NaN],
  [invalid, new Date(0)],
  [
    [1, [Number.NaN]],
    [1, [2]],
  ],
  [Float64Array.of(Number.NaN), Float64Array.of(1)],
  [null, 1],
])('compare refuses %o against %o, and points to nullsLast', (a, b) => {
  expect(() => compare(a, b)).toThrow(TypeError);
  expect(() => compare(a, b)).toThrow(/nullsLast/);
});

test('sets of which neither holds the other are unordered, and compare refuses them', () => {
  const [a, b] = [new Set([1]), new Set([2, 3])];
  expect(all(a, b)).not.toContain(true);
  expect(() => compare([a], [b])).toThrow(/neither holds the other/);
});

test('one instant in two zones is neither below nor equal', () => {
  const instant = Temporal.Instant.fromEpochMilliseconds(0);
  const [utc, paris] = ['UTC', 'Europe/Paris'].map((zone) => instant.toZonedDateTimeISO(zone));
  expect([le(utc, paris), le(utc, utc), compare(utc, paris)]).toEqual([false, true, 0]);
});

test('order refuses cycles and deep nesting by name, and copes with sharing', () => {
  const cycle = () => {
    const array = [1];
    array.push(array);
    return array;
  };
  expect(() => lt(cycle(), cycle())).toThrow(/cannot order a value that contains itself/);
  expect(lt(nest(1000), nest(1000, undefined, 1))).toBe(true);
  expect(() => lt(nest(1001), nest(1001))).toThrow(/cannot order a value nested deeper than 1,000/);
  expect(() => lt([1, []], [1, nest(1000)])).toThrow(RangeError);
  const doubling = (inner) => [inner, inner];
  expect(compare(nest(100, doubling), nest(100, doubling, 1))).toBe(-1);
});

test('NaN is at most and at least itself, since it equals itself', () => {
  expect([le(Number.NaN, Number.NaN), ge(Number.NaN, Number.NaN), le(Number.NaN, 1)]).toEqual([
    true,
    true,
    false,
  ]);
});

test('a subclass of Array that declines still has the order of arrays against a plain one, but not against its like', () => {
  class Shy extends Array {
    __lt__() {
      return NotImplemented;
    }
    __gt__() {
      return NotImplemented;
    }
  }
  expect([lt(Shy.of(1), [2]), lt([1], Shy.of(2))]).toEqual([true, true]);
  expect(() => lt(Shy.of(1), Shy.of(2))).toThrow(/not supported/);
  expect(() => lt([1], null)).toThrow(/'Array' and 'null'/);
  expect(() => lt(null, [1])).toThrow(/'null' and 'Array'/);
});
