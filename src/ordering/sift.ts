// Both moves compare first and write afterwards, so a comparison that throws leaves the heap as it was.
import type { Fields } from '../support/types.js';
import type { Before } from './merge-sort.js';

/** Adds `item` at the end and lets it rise. */
export function rise(heap: unknown[], item: unknown, before: Before): void {
  const { length } = heap;
  const target = climb(heap, item, length, 0, before, false);
  checkUnchanged(heap, length);
  for (let at = length; at > target; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[target] = item;
}

/**
 * Puts `item` in place of the one at `top`, among the first `end` items. It follows the smaller children to
 * a leaf and climbs back, which takes half the comparisons of testing `item` at each level.
 */
export function sink(heap: unknown[], item: unknown, top: number, end: number, before: Before): void {
  const { length } = heap;
  let leaf = top;
  for (let child = 2 * top + 1; child < end; child = 2 * leaf + 1) {
    leaf = child + 1 < end && !goesFirst(heap[child], heap[child + 1], before) ? child + 1 : child;
  }
  let at = climb(heap, item, leaf, top, before, true);
  checkUnchanged(heap, length);
  for (let moving = item; at >= top; at = (at - 1) >> 1) {
    const displaced = heap[at];
    heap[at] = moving;
    moving = displaced;
  }
}

/** Where `item` stops on its way up. In a sink, each item on the path is about to move up to its parent. */
function climb(
  heap: unknown[],
  item: unknown,
  at: number,
  top: number,
  before: Before,
  sinking: boolean,
): number {
  while (at > top && goesFirst(item, heap[sinking ? at : (at - 1) >> 1], before)) at = (at - 1) >> 1;
  return at;
}

/**
 * The fast path: most heaps hold tuples that start with numbers. It asks nothing of `isTuple`, whose
 * type feedback comes from every sort in the program.
 */
function goesFirst(a: unknown, b: unknown, before: Before): boolean {
  if (
    Array.isArray(a) &&
    Array.isArray(b) &&
    a.constructor === Array &&
    b.constructor === Array &&
    (a as object as Fields).__lt__ === undefined &&
    (b as object as Fields).__gt__ === undefined
  ) {
    for (let i = 0; ; i++) {
      const left = a[i];
      const right = b[i];
      if (typeof left !== 'number' || typeof right !== 'number') break;
      if (left < right) return true;
      if (left > right) return false;
      if (left !== right) break;
    }
  }
  return before(a, b);
}

function checkUnchanged(heap: unknown[], length: number): void {
  if (heap.length !== length) throw new RangeError('a comparison changed the size of the heap');
}
