import fc from 'fast-check';
import { heapPop, heapPopMax, heapPush, heapPushMax } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { plainOrder, SORTS_BEFORE } from '../protocol/order.js';

class Reversed extends Array {
  __lt__(other) {
    return this[0] > other[0];
  }
}

/** In a box, an item is no tuple, and so always reaches the plain comparison. */
const box = (item) => ({ item, __lt__: (other) => plainOrder(item, other.item, SORTS_BEFORE) });

test.each([
  ['min', heapPush, heapPop],
  ['max', heapPushMax, heapPopMax],
])(
  'the fast path for tuples builds the %s-heap, or gives the error, of the plain comparison',
  (_, push, pop) => {
    const few = fc.integer({ min: 0, max: 2 });
    const part = fc.oneof(
      { arbitrary: few, weight: 12 },
      fc.constantFrom(-0, 0.5, Infinity, Number.NaN, 'a', 'b', 1n),
    );
    const tuple = fc.array(part, { maxLength: 3 });
    const item = fc.oneof(
      { arbitrary: tuple, weight: 20 },
      tuple.map((parts) => Reversed.from(parts)),
      few.map((n) => Object.assign([n], { __gt__: () => true })),
    );
    fc.assert(
      fc.property(fc.array(fc.option(item, { freq: 4 }), { maxLength: 40, size: 'max' }), (steps) => {
        const heap = [];
        const boxes = [];
        for (const item of steps) {
          const fast = outcome(() => (item ? push(heap, item) : pop(heap)));
          expect(fast).toBe(outcome(() => (item ? push(boxes, box(item)) : pop(boxes).item)));
          expect(heap).toEqual(boxes.map((each) => each.item));
        }
      }),
      { numRuns: 200 },
    );
  },
);
