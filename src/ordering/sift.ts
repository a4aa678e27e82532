// The moves of a binary heap, which has its largest item on top if `max` is set.
// Both compare first and write afterwards, so a comparison that throws leaves the heap as it was.
import type { Hooks } from '../protocol/hooks.js';
import { type Operator, order, SORTS_BEFORE } from '../protocol/order.js';

/** The `<` of sorting, for tools that take no key. */
const HEAP_LT: Operator = /* @__PURE__ */ Object.assign({}, SORTS_BEFORE, {
  remedy: 'put a counter before it in a tuple, as in [priority, counter, item]',
});

/** Adds `item` at the end and lets it rise. */
export function rise(heap: unknown[], item: unknown, max: boolean): void {
  const { length } = heap;
  let target = length;
  while (target > 0 && goesAbove(item, heap[parentOf(target)], heap, max)) target = parentOf(target);
  for (let at = length; at > target; at = parentOf(at)) heap[at] = heap[parentOf(at)];
  heap[target] = item;
}

/**
 * Puts `item` in place of the one at `top`, among the first `end` items. It follows the better children to
 * a leaf and climbs back, which takes half the comparisons of testing `item` at each level.
 */
export function sink(heap: unknown[], item: unknown, top: number, end: number, max: boolean): void {
  let target = top;
  for (let left = 2 * top + 1; left < end; left = 2 * target + 1) {
    const right = left + 1;
    target = right < end && !goesAbove(heap[left], heap[right], heap, max) ? right : left;
  }
  while (target > top && goesAbove(item, heap[target], heap, max)) target = parentOf(target);

  // Each item on the path to the target moves up to its parent.
  let moving = item;
  for (let at = target; at >= top; at = parentOf(at)) {
    const displaced = heap[at];
    heap[at] = moving;
    moving = displaced;
  }
}

export function goesAbove(a: unknown, b: unknown, heap: unknown[], max: boolean): boolean {
  return isLess(max ? b : a, max ? a : b, heap);
}

/**
 * The fast path is for numbers, and tuples that start with numbers or strings, which most heaps hold. It does not use `isTuple`,
 * which sees every kind of array in the program, and which engines therefore compile for none.
 */
function isLess(a: unknown, b: unknown, heap: unknown[]): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return true;
    if (a >= b) return false;
  }
  if (
    Array.isArray(a) &&
    Array.isArray(b) &&
    a.constructor === Array &&
    b.constructor === Array &&
    (a as Hooks).__lt__ === undefined &&
    (b as Hooks).__gt__ === undefined
  ) {
    for (let i = 0; ; i++) {
      const left = a[i];
      const right = b[i];
      if (typeof left === 'string' && typeof right === 'string') {
        if (left === right) continue;
        return left < right;
      }
      if (typeof left !== 'number' || typeof right !== 'number') break;
      if (left < right) return true;
      if (left > right) return false;
      if (left !== right) break;
    }
  }
  return plainIsLess(a, b, heap);
}

/** Stops if a hook has resized the heap. */
function plainIsLess(a: unknown, b: unknown, heap: unknown[]): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a < b;
  const { length } = heap;
  const answer = order(a, b, HEAP_LT);
  if (heap.length !== length) throw new RangeError('a comparison changed the size of the heap');
  return answer;
}

function parentOf(index: number): number {
  return (index - 1) >> 1;
}
