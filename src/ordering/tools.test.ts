import { execFileSync } from 'node:child_process';
import {
  bisectLeft,
  desc,
  groupRuns,
  heapify,
  heapifyMax,
  heapPop,
  heapPopMax,
  heapPush,
  heapPushMax,
  heapPushPop,
  heapPushPopMax,
  heapReplace,
  heapReplaceMax,
  merge,
  nSmallest,
  nullsFirst,
  nullsLast,
  rank,
  repr,
  sorted,
  ValueSet,
} from 'pyfunctools';
import { expect, test } from 'vitest';

test.each([
  [(n) => desc(nullsLast(n)), false, [3, 1, null]],
  [(n) => nullsLast(desc(n)), false, [3, 1, null]],
  [(n) => nullsFirst(desc(desc(n))), false, [null, 1, 3]],
  [(n) => desc(nullsFirst(n)), false, [null, 3, 1]],
  [nullsLast, true, [null, 3, 1]],
])('%s with reverse %s', (key, reverse, expected) => {
  expect(sorted([1, null, 3], { key, reverse })).toEqual(expected);
});

test('all missing values tie, so the next part decides', () => {
  const rows = [
    [Number.NaN, 3],
    [null, 2],
    [new Date(Number.NaN), 4],
    [undefined, 1],
    [new Date(0), 0],
  ];
  expect(sorted(rows, { key: ([at, n]) => [nullsLast(at), n] }).map(([, n]) => n)).toEqual([0, 1, 2, 3, 4]);
  expect(new ValueSet(rows.map(([at]) => nullsLast(at))).size).toBe(2);
});

test('desc reverses any type, but does not excuse NaN or mix with bare values', () => {
  expect(
    sorted(
      [
        ['a', 1],
        ['b', 1],
        ['a', 2],
      ],
      { key: desc },
    ),
  ).toEqual([
    ['b', 1],
    ['a', 2],
    ['a', 1],
  ]);
  expect(() => sorted([1, Number.NaN], { key: desc })).toThrow(/nullsLast/);
  expect(() => sorted([desc(1), 2])).toThrow(/not supported/);
  expect(repr([desc('a'), desc(nullsFirst(1))])).toBe("[desc('a'), nullsFirst(desc(1))]");
});

test('rank finds values by eq, and refuses unlisted and repeated ones', () => {
  const position = rank(['low', [1], 2]);
  expect(['low', [1], 2n].map(position)).toEqual([0, 1, 2]);
  expect(() => position('high')).toThrow(new RangeError("rank: 'high' is not listed"));
  for (const values of [
    ['a', 'b', 'a'],
    [[1], [1]],
  ])
    expect(() => rank(values)).toThrow(/listed twice/);
});

test('a heap operation that throws leaves the heap as it was', () => {
  const start = [
    [1, 'a'],
    [2, 'a'],
    [3, 'a'],
    [4, 'a'],
    [2, 0],
  ];
  for (const operation of [heapPush, heapPop, heapReplace, heapPushPop]) {
    const heap = [...start];
    expect(() => operation(heap, [Number.NaN])).toThrow(TypeError);
    expect(heap).toEqual(start);
  }
});

test('a comparison that resizes the heap is noticed', () => {
  const heap = [{ __lt__: () => heap.push(0) > 0 }, 0];
  expect(() => heapify(heap)).toThrow(/changed the size/);
});

test.each([
  heapify,
  heapPush,
  heapPop,
  heapReplace,
  heapPushPop,
  heapifyMax,
  heapPushMax,
  heapPopMax,
  heapReplaceMax,
  heapPushPopMax,
])('a hook that empties the heap during %o is told so', (operation) => {
  const item = () => ({ __lt__: () => heap.splice(0).length > 0 });
  const heap = Array.from({ length: 15 }, item);
  expect(() => operation(heap, item())).toThrow(new RangeError('a comparison changed the size of the heap'));
  expect(heap).toEqual([]);
});

test('an empty max-heap is refused by name', () => {
  expect(() => heapPopMax([])).toThrow(new RangeError('heapPopMax: the heap is empty'));
  expect(() => heapReplaceMax([], 1)).toThrow(new RangeError('heapReplaceMax: the heap is empty'));
});

test('bisect takes typed arrays, and refuses bounds outside the array', () => {
  expect(bisectLeft(Float64Array.of(1, 2, 3), 2.5)).toBe(2);
  for (const options of [{ lo: -1 }, { hi: 2 }, { hi: -1 }, { lo: 0.5 }])
    expect(() => bisectLeft([1], 1, options)).toThrow(RangeError);
});

test('merge and groupRuns are lazy, and close their inputs', () => {
  const closed = [];
  function* multiples(step) {
    try {
      for (let n = step; ; n += step) yield n;
    } finally {
      closed.push(step);
    }
  }
  const [, , , sixes] = groupRuns(merge([multiples(2), multiples(3)]));
  expect([sixes, closed]).toEqual([
    [6, [6, 6]],
    [2, 3],
  ]);
});

test('nSmallest throws on NaN wherever it stands, and takes Infinity', () => {
  expect(() => nSmallest(1, [1, 2, 3, Number.NaN])).toThrow(TypeError);
  expect(nSmallest(Infinity, [2, 1])).toEqual([1, 2]);
});

test('nSmallest, nLargest and merge run over ten million items in a 32 MB heap', () => {
  const program = `
    const { merge, nLargest, nSmallest } = require('pyfunctools');
    function* rows(count, step = 1, n = 0) { while (count--) yield { n: (n += step) }; }
    const key = (row) => row.n;
    let last;
    for (last of merge([rows(5e6, 2), rows(5e6, 2, -1)], { key }));
    console.log(JSON.stringify([nSmallest(2, rows(1e7), { key }), nLargest(2, rows(1e7), { key }), last].flat().map(key)));`;
  const output = execFileSync(process.execPath, ['--max-old-space-size=32', '-e', program], {
    encoding: 'utf8',
  });
  expect(JSON.parse(output)).toEqual([1, 2, 1e7, 1e7 - 1, 1e7]);
});
