import fc from 'fast-check';
import { heapPop, heapPush } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { order, SORTS_BEFORE } from '../protocol/order.js';
import { rise, sink } from './sift.js';

class Reversed extends Array {
  __lt__(other) {
    return this[0] > other[0];
  }
}

test('the fast path for tuples builds the heap, or gives the error, of the plain comparison', () => {
  const few = fc.integer({ min: 0, max: 2 });
  const part = fc.oneof(
    { arbitrary: few, weight: 12 },
    fc.constantFrom(-0, 0.5, Infinity, Number.NaN, 'a', 1n),
  );
  const tuple = fc.array(part, { maxLength: 3 });
  const item = fc.oneof(
    { arbitrary: tuple, weight: 20 },
    tuple.map((parts) => Reversed.from(parts)),
    few.map((n) => Object.assign([n], { __gt__: () => true })),
  );
  const before = (a, b) => order(a.item, b.item, SORTS_BEFORE);
  fc.assert(
    fc.property(fc.array(fc.option(item, { freq: 4 }), { maxLength: 40, size: 'max' }), (steps) => {
      const heap = [];
      // In a box, an item is no tuple, and so always reaches `before`.
      const boxes = [];
      const pop = () => {
        sink(boxes, boxes.at(-1), 0, boxes.length - 1, before);
        boxes.pop();
      };
      for (const item of steps.filter((step, i) => step || i)) {
        if (!item && !heap.length) continue;
        const fast = outcome(() => void (item ? heapPush(heap, item) : heapPop(heap)));
        expect(fast).toBe(outcome(() => (item ? rise(boxes, { item }, before) : pop())));
        expect(heap).toEqual(boxes.map((box) => box.item));
      }
    }),
    { numRuns: 300 },
  );
});
