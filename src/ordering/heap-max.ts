import { build, pop, push, pushPop, refuseOptions, replaceTop } from './heap-steps.js';

/**
 * Turns an array into a max-heap, in place and in linear time: `heap[0]` is then the largest item.
 * Use only the `Max` functions on it.
 *
 * @example
 * ```ts
 * const heap = [1, 3, 2];
 * heapifyMax(heap);
 * heap[0]; // => 3
 * ```
 */
export function heapifyMax(heap: unknown[]): void {
  if (arguments.length === 2) refuseOptions('heapifyMax', arguments[1]);
  build('heapifyMax', heap, true);
}

/**
 * Adds an item to a max-heap, in O(log n). Heaps are not stable: put a counter in the tuple to break ties.
 *
 * @example
 * ```ts
 * const bids: [number, string][] = [[90, 'Ada']];
 * heapPushMax(bids, [100, 'Bo']);
 * bids[0]; // => [100, 'Bo']
 * ```
 */
export function heapPushMax<T>(heap: T[], item: NoInfer<T>): void {
  if (arguments.length === 3) refuseOptions('heapPushMax', arguments[2]);
  push('heapPushMax', heap, item, true);
}

/**
 * Removes and returns the largest item of a max-heap, in O(log n). An empty heap is a RangeError.
 *
 * @example
 * ```ts
 * heapPopMax([3, 1, 2]); // => 3
 * ```
 */
export function heapPopMax<T>(heap: T[]): T {
  if (arguments.length === 2) refuseOptions('heapPopMax', arguments[1]);
  return pop('heapPopMax', heap, true);
}

/**
 * Pops from a max-heap and then pushes, in one step; the result may be smaller than `item`.
 * An empty heap is a RangeError.
 *
 * @example
 * ```ts
 * heapReplaceMax([2, 1], 3); // => 2
 * ```
 */
export function heapReplaceMax<T>(heap: T[], item: NoInfer<T>): T {
  if (arguments.length === 3) refuseOptions('heapReplaceMax', arguments[2]);
  return replaceTop('heapReplaceMax', heap, item, true);
}

/**
 * Pushes onto a max-heap and then pops, in one step; the result may be `item` itself.
 *
 * @example
 * ```ts
 * heapPushPopMax([2, 1], 3); // => 3
 * ```
 */
export function heapPushPopMax<T>(heap: T[], item: NoInfer<T>): T {
  if (arguments.length === 3) refuseOptions('heapPushPopMax', arguments[2]);
  return pushPop('heapPushPopMax', heap, item, true);
}
