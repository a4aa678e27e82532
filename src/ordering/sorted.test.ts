import { adapt, cmpToKey, comparator, desc, ge, gt, hash, max, min, sort, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed } from '../../test/support/values.js';

test('tuple keys sort by value, not as text', () => {
  expect(
    sorted([
      [10, 'a'],
      [9, 'b'],
      [100, 'c'],
    ]).map(([n]) => n),
  ).toEqual([9, 10, 100]);
});

test('mixed types throw, and name both', () => {
  expect(() => sorted(['a', 10, 5])).toThrow(
    new TypeError("'<' not supported between instances of 'number' and 'string'"),
  );
});

test('NaN throws wherever it stands', () => {
  const long = [...Array(500).keys(), Number.NaN];
  const actions = [
    () => sorted([3, Number.NaN, 1]),
    () => sorted(long),
    () => sorted(long, { key: (n) => [0, n] }),
    () => min([1, Number.NaN]),
    () => min([Number.NaN, 1]),
    () => max([Number.NaN, 1]),
    () => comparator()(1, Number.NaN),
  ];
  for (const action of actions) expect(action).toThrow(/cannot order NaN.*nullsLast/);
});

test.each([0, 1, 10, 500])(
  'key is called once for each of %i items, in order, with the item alone',
  (length) => {
    const items = Array.from({ length }, (_, i) => (i * 7) % 11);
    for (const tool of [sorted, (...args) => min(args[0], { ...args[1], default: 0 })]) {
      const calls = [];
      tool(items.values(), { key: (...args) => calls.push(args) && args[0] });
      expect(calls).toEqual(items.map((item) => [item]));
    }
  },
);

test('__lt__ is all that is needed', () => {
  const items = [2, 3, 1].map((n) => ({ n, __lt__: (other) => n < other.n }));
  expect([sorted(items, { reverse: true }).map(({ n }) => n), min(items).n, max(items).n]).toEqual([
    [3, 2, 1],
    1,
    3,
  ]);
});

test('sorted returns a new array and takes any iterable', () => {
  const items = Object.freeze([1, 2]);
  expect(sorted(items)).not.toBe(items);
  expect([sorted('cab'), sorted(new Set([2, 1])), sorted(Int8Array.of(2, -1))]).toEqual([
    ['a', 'b', 'c'],
    [1, 2],
    [-1, 2],
  ]);
});

test('a sort that throws leaves the array as it was', () => {
  const items = [3, 1, 2, new Boxed(0), 0];
  expect(() => sort(items)).toThrow(TypeError);
  expect(items).toEqual([3, 1, 2, new Boxed(0), 0]);
});

test('sort does not overwrite what a key function put into the array', () => {
  for (const change of [(array) => array.push(9), (array) => array.fill(9, 1)]) {
    const items = [2, 1];
    expect(() => sort(items, { key: (n) => change(items) && n })).toThrow(/changed the array/);
    expect(items).toContain(9);
  }
});

test('empty input needs a default, which may be undefined', () => {
  expect(() => min([])).toThrow(RangeError);
  expect([max([], { default: undefined }), min([5], { default: 0 })]).toEqual([undefined, 5]);
});

test('cmpToKey works inside a tuple, where a tie passes on to the next part', () => {
  const collate = cmpToKey(new Intl.Collator('en', { sensitivity: 'base' }).compare);
  const rows = [
    ['b', 0],
    ['É', 2],
    ['e', 1],
    ['E', 3],
  ];
  expect(sorted(rows, { key: ([name, age]) => [collate(name), age] }).map(([, age]) => age)).toEqual([
    0, 1, 2, 3,
  ]);
  expect([
    ge(collate('e'), collate('É')),
    gt(collate('e'), collate('É')),
    ge(collate('a'), collate('b')),
  ]).toEqual([true, false, false]);
  expect(() => hash(collate('a'))).toThrow(/unhashable/);
});

test('a comparator that returns a boolean is refused', () => {
  expect(() => sorted([2, 1], { key: cmpToKey((a, b) => a > b) })).toThrow(
    "must return a number, not 'boolean'",
  );
});

test('a comparator may subtract infinities and bigints', () => {
  const key = cmpToKey((a, b) => a - b);
  expect(sorted([Infinity, 1, Infinity], { key })).toEqual([1, Infinity, Infinity]);
  expect(max([-Infinity, -Infinity], { key: (n) => [key(n)] })).toBe(-Infinity);
  expect(sorted([2n ** 2000n, 1n, -3n, 1n], { key })).toEqual([-3n, 1n, 1n, 2n ** 2000n]);
  const never = () => ({ due: Infinity });
  expect(sorted([never(), never(), { due: 1 }], { key: cmpToKey((a, b) => a.due - b.due) })[0].due).toBe(1);
});

test.each([[[Number.NaN, Number.NaN]], [[1, undefined]], [['a', 'b']]])(
  'a comparator that gives NaN for %o is refused',
  (items) => {
    expect(() => sorted(items, { key: cmpToKey((a, b) => a - b) })).toThrow(/not 'NaN'.*use compare/);
  },
);

test('a comparator may itself sort', () => {
  const lists = Array.from({ length: 60 }, (_, i) => [99, 98, 97, 96, 95, (i * 7) % 60]);
  const byLeast = cmpToKey((a, b) => sorted(a)[0] - sorted(b)[0]);
  const result = sorted(lists, { key: (list) => [list[5] >= 30, byLeast(list)] });
  expect(result.map((list) => list[5])).toEqual([...lists.keys()]);
});

test('values without an order get an error that names the cures, and each cure works', () => {
  class M {
    constructor(readonly ms: number) {}
  }
  const days = [new M(2), new M(1)];
  for (const action of [
    () => sorted(days),
    () => min(days),
    () => sorted(days, { key: (day) => [desc(day)] }),
  ]) {
    expect(action).toThrow(/instances of 'M' and 'M'; pass a key .* with adapt$/);
  }
  expect(() => sorted([new Date(0), days[0]])).toThrow(/key .* adapt/);
  // `adapt` refuses plain objects.
  expect(() => sorted([{}, {}])).toThrow(/pass a key that gives what to order by$/);
  expect(() => sorted([desc(1), 2])).toThrow(/wrap this part of every key/);

  expect(sorted(days, { key: (day) => day.ms })).toEqual(days.toReversed());
  adapt(M, { compare: (a, b) => BigInt(a.ms - b.ms) });
  expect(sorted(days)).toEqual(days.toReversed());
});
