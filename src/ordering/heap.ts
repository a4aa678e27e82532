import { sortsBefore } from '../protocol/sorts-before.js';
import { checkArray } from '../support/errors.js';
import { rise, sink } from './sift.js';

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
  checkArray('heapify', 'heap', heap);
  for (let top = heap.length >> 1; top--; ) sink(heap, heap[top], top, heap.length, sortsBefore);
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
  checkArray('heapPush', 'heap', heap);
  rise(heap, item, sortsBefore);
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
  const smallest = topOf('heapPop', heap);
  const last = heap.length - 1;
  sink(heap, heap[last], 0, last, sortsBefore);
  heap.pop();
  return smallest;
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
  const smallest = topOf('heapReplace', heap);
  sink(heap, item, 0, heap.length, sortsBefore);
  return smallest;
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
  checkArray('heapPushPop', 'heap', heap);
  return heap.length && sortsBefore(heap[0], item) ? heapReplace(heap, item) : item;
}

function topOf<T>(api: string, heap: T[]): T {
  checkArray(api, 'heap', heap);
  if (!heap.length) throw new RangeError(`${api}: the heap is empty`);
  return heap[0];
}
