import { build, pop, push, pushPop, refuseOptions, replaceTop } from './heap-steps.js';

/**
 * Turns an array into a heap, in place and in linear time: `heap[0]` is then the smallest item.
 *
 * @example
 * ```ts
 * const heap = [3, 1, 2];
 * heapify(heap);
 * heap[0]; // => 1
 * ```
 */
export function heapify(heap: unknown[]): void {
  if (arguments.length === 2) refuseOptions('heapify', arguments[1]);
  build('heapify', heap, false);
}

/**
 * Adds an item to a heap, in O(log n). Heaps are not stable: put a counter in the tuple to break ties.
 *
 * @example
 * ```ts
 * const jobs: [number, string][] = [[2, 'test']];
 * heapPush(jobs, [1, 'build']);
 * jobs[0]; // => [1, 'build']
 * ```
 */
export function heapPush<T>(heap: T[], item: NoInfer<T>): void {
  if (arguments.length === 3) refuseOptions('heapPush', arguments[2]);
  push('heapPush', heap, item, false);
}

/**
 * Removes and returns the smallest item of a heap, in O(log n). An empty heap is a RangeError.
 *
 * @example
 * ```ts
 * heapPop([1, 3, 2]); // => 1
 * ```
 */
export function heapPop<T>(heap: T[]): T {
  if (arguments.length === 2) refuseOptions('heapPop', arguments[1]);
  return pop('heapPop', heap, false);
}

/**
 * Pops and then pushes, in one step; the result may be larger than `item`. An empty heap is a RangeError.
 *
 * @example
 * ```ts
 * heapReplace([2, 3], 1); // => 2
 * ```
 */
export function heapReplace<T>(heap: T[], item: NoInfer<T>): T {
  if (arguments.length === 3) refuseOptions('heapReplace', arguments[2]);
  return replaceTop('heapReplace', heap, item, false);
}

/**
 * Pushes and then pops, in one step; the result may be `item` itself.
 *
 * @example
 * ```ts
 * heapPushPop([2, 3], 1); // => 1
 * ```
 */
export function heapPushPop<T>(heap: T[], item: NoInfer<T>): T {
  if (arguments.length === 3) refuseOptions('heapPushPop', arguments[2]);
  return pushPop('heapPushPop', heap, item, false);
}
