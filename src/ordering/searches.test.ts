import fc from 'fast-check';
import { bisectLeft, bisectRight, heapify, max, merge, min, nLargest, nSmallest } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { plainOrder, SORTS_BEFORE } from '../protocol/order.js';

/** In a box, a key always reaches the plain comparison. */
const box = (key) => ({ key, __lt__: (other) => plainOrder(key, other.key, SORTS_BEFORE) });

const key = fc.oneof(
  { arbitrary: fc.integer({ min: -9, max: 9 }), weight: 150 },
  { arbitrary: fc.constantFrom(-0, 0.5, Infinity, -Infinity, 2n), weight: 15 },
  fc.constantFrom(Number.NaN, '1', null, undefined),
);

// Each takes the rows, a function that lists them, a key function, and a number.
const searches = {
  min: (rows, list, key) => min(list(rows), { key }),
  max: (rows, list, key) => max(list(rows), { key }),
  nSmallest: (rows, list, key, n) => nSmallest(n, list(rows), { key }),
  nLargest: (rows, list, key, n) => nLargest(n, list(rows), { key }),
  bisectLeft: (rows, _, key, n) => bisectLeft(rows, key(n), { key }),
  bisectRight: (rows, _, key, n) => bisectRight(rows, key(n), { key }),
  heapify(rows, _, key) {
    const heap = rows.map(key);
    heapify(heap);
    return heap.map((item) => (item?.__lt__ ? item.key : item));
  },
  merge: (rows, list, key, n) => [
    ...merge([rows.slice(0, n), [], rows.slice(n)].map(list), { key, reverse: n % 2 === 0 }),
  ],
};

test.each(Object.entries(searches))(
  '%s on an array of numbers gives the result, or the error, of the plain path',
  (_, search) => {
    fc.assert(
      fc.property(fc.array(key, { maxLength: 70, size: 'max' }), fc.nat(24), (keys, n) => {
        const rows = [...keys.keys()];
        const fast = () =>
          search(
            rows,
            (list) => list,
            (row) => keys[row],
            n,
          );
        const plain = () =>
          search(
            rows,
            (list) => list.values(),
            (row) => box(keys[row]),
            n,
          );
        expect(outcome(fast)).toEqual(outcome(plain));
      }),
      { numRuns: 200 },
    );
  },
);

test('an array with an iterator of its own is iterated', () => {
  const evens = Object.assign([1, 2, 3, 4], { [Symbol.iterator]: () => [2, 4].values() });
  expect([min(evens), nSmallest(1, evens), [...merge([evens])]]).toEqual([2, [2], [2, 4]]);
});
