import * as library from 'pyfunctools';
import { expect, test } from 'vitest';

const { heapify, heapPop, heapPush, partial } = library;

test.each(
  ['', 'Max'].flatMap((end) => [
    ...['heapify', 'heapPop'].map((name) => [name + end, []]),
    ...['heapPush', 'heapReplace', 'heapPushPop'].map((name) => [name + end, [3]]),
  ]),
)('%s refuses options and a comparator, and leaves the heap alone', (name, args) => {
  const heap = [2, 1];
  for (const extra of [{ key: Math.abs }, { reverse: true }, (a, b) => b - a])
    expect(() => Reflect.get(library, name)(heap, ...args, extra)).toThrow(
      `${name}: a heap takes no options`,
    );
  expect(heap).toEqual([2, 1]);
});

test('an option that is undefined asks for nothing', () => {
  expect(heapPop([1], { key: undefined })).toBe(1);
});

test('what forEach, map and Array.from pass is no option', () => {
  const heap = [];
  const push = partial(heapPush, heap);
  const job = (n) => ({ n, __lt__: (other) => n < other.n });
  [job(3)].forEach(push);
  new Set([job(1)]).forEach(push);
  new Map([[{ key: 'a' }, job(2)]]).forEach(push);
  expect(heap.map(({ n }) => n)).toEqual([1, 3, 2]);

  const heaps = [[3, 1, 2]];
  heaps.forEach(heapify);
  expect([heaps.map(heapPop), Array.from(heaps, heapPop)]).toEqual([[1], [2]]);
});
