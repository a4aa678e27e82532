// The moves of a binary heap, which has its largest item on top if `max` is set.
// Both compare first and write afterwards, so a comparison that throws leaves the heap as it was.
import { goesFirst } from '../protocol/sorts-before.js';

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

/** Compares two items, and stops if a hook has resized the heap meanwhile. */
export function goesAbove(a: unknown, b: unknown, heap: unknown[], max: boolean): boolean {
  const { length } = heap;
  const answer = goesFirst(a, b, max);
  if (heap.length !== length) throw new RangeError('a comparison changed the size of the heap');
  return answer;
}

function parentOf(index: number): number {
  return (index - 1) >> 1;
}
