import fc from 'fast-check';
import * as library from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

// An item is [rank, id] and is ordered by its rank alone, so the ids show how ties fall.
const inPython = await cpython(`
import bisect, heapq, itertools

class Item(list):
    def __lt__(self, other):
        return self[0] < other[0]

rank = lambda item: item[0]

def heaps(start, steps, suffix):
    heap, log = [Item(item) for item in start], []
    getattr(heapq, 'heapify' + suffix)(heap)
    for name, item in steps:
        try:
            log.append(getattr(heapq, name.lower() + suffix)(heap, *([] if name == 'heapPop' else [Item(item)])))
        except IndexError:
            log.append('RangeError')
        log.append(list(heap))
    return log

def extremes(n, items):
    return [heapq.nsmallest(n, iter(items), key=rank), heapq.nlargest(n, iter(items), key=rank)]

def merged(inputs, reverse):
    return list(heapq.merge(*inputs, key=rank, reverse=reverse))

def bisected(items, item, lo, hi):
    left, right = list(items), list(items)
    bisect.insort_left(left, item, lo, hi, key=rank)
    bisect.insort_right(right, item, lo, hi, key=rank)
    return [bisect.bisect_left(items, item[0], lo, hi, key=rank), bisect.bisect_right(items, item[0], lo, hi, key=rank), left, right]

def runs(items):
    return [[key, list(run)] for key, run in itertools.groupby(items, lambda item: [item[0] % 2])]

def run(case):
    return globals()[case[0]](*case[1:])
`);

const key = ([rank]) => rank;
const item = fc.tuple(fc.nat(6), fc.nat(999));
const items = fc.array(item, { maxLength: 40, size: 'max' });

test.each([
  ['min', '', ''],
  ['max', 'Max', '_max'],
])('%s-heaps hold the same array as heapq after every step', (_, suffix, pythonSuffix) => {
  const withOrder = (pair) =>
    Object.defineProperty([...pair], '__lt__', { value: (other) => pair[0] < other[0] });
  const step = fc.tuple(
    fc.constantFrom('heapPush', 'heapPop', 'heapPop', 'heapReplace', 'heapPushPop'),
    item,
  );
  fc.assert(
    fc.property(items, fc.array(step, { maxLength: 40, size: 'max' }), (start, steps) => {
      const heap = start.map(withOrder);
      Reflect.get(library, `heapify${suffix}`)(heap);
      const log = steps.flatMap(([name, pair]) => [
        outcome(() => Reflect.get(library, name + suffix)(heap, withOrder(pair))) ?? null,
        [...heap],
      ]);
      expect(log).toEqual(inPython(['heaps', start, steps, pythonSuffix]));
    }),
  );
});

test('nSmallest and nLargest', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.integer({ min: -1, max: 6 }), fc.nat(120)),
      fc.array(item, { maxLength: 300, size: 'max' }),
      (n, list) => {
        expect([
          library.nSmallest(n, list.values(), { key }),
          library.nLargest(n, list.values(), { key }),
        ]).toEqual(inPython(['extremes', n, list]));
      },
    ),
  );
});

test('merge', () => {
  fc.assert(
    fc.property(fc.array(fc.array(item), { maxLength: 7 }), fc.boolean(), (lists, reverse) => {
      const inputs = lists.map((list) => list.toSorted((a, b) => (reverse ? b[0] - a[0] : a[0] - b[0])));
      expect([...library.merge(inputs, { key, reverse })]).toEqual(inPython(['merged', inputs, reverse]));
    }),
  );
});

test('bisect and insort', () => {
  fc.assert(
    fc.property(items, item, fc.nat(50), fc.option(fc.nat(50)), (unsorted, pair, low, high) => {
      const list = unsorted.toSorted((a, b) => a[0] - b[0]);
      const options = {
        key,
        lo: low % 2 ? 0 : low,
        hi: high === null ? undefined : high % (list.length + 1),
      };
      const [left, right] = [[...list], [...list]];
      library.insortLeft(left, pair, options);
      library.insortRight(right, pair, options);
      const ours = [
        library.bisectLeft(list, pair[0], options),
        library.bisectRight(list, pair[0], options),
        left,
        right,
      ];
      expect(ours).toEqual(inPython(['bisected', list, pair, options.lo, options.hi ?? null]));
    }),
    { numRuns: 300 },
  );
});

test('groupRuns', () => {
  fc.assert(
    fc.property(items, (list) => {
      expect([...library.groupRuns(list, { key: ([rank]) => [rank % 2] })]).toEqual(inPython(['runs', list]));
    }),
  );
});
