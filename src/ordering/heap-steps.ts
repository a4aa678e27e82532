// What the functions of min-heaps and of max-heaps share. `api` names the caller in errors.
import { looksBare } from '../protocol/kind.js';
import { checkArray } from '../support/errors.js';
import { goesAbove, rise, sink } from './sift.js';

/** Those of `sorted`, and of other libraries' heaps. */
const ORDER_OPTIONS = ['key', 'reverse', 'compare', 'comparator', 'cmp'];

/**
 * For a lone argument too many, since a key or a comparator would be ignored in silence.
 * `forEach` and `map` pass two, of which the first may be any value.
 */
export function refuseOptions(api: string, extra: unknown): void {
  const isOptions = looksBare(extra) && ORDER_OPTIONS.some((name) => extra[name] !== undefined);
  if (!isOptions && typeof extra !== 'function') return;
  throw new TypeError(
    `${api}: a heap takes no options and no comparator; put what to order by first, as in [priority, counter, item]`,
  );
}

export function build(api: string, heap: unknown[], max: boolean): void {
  checkArray(api, 'heap', heap);
  const lastParent = (heap.length >> 1) - 1;
  for (let top = lastParent; top >= 0; top--) sink(heap, heap[top], top, heap.length, max);
}

export function push<T>(api: string, heap: T[], item: T, max: boolean): void {
  checkArray(api, 'heap', heap);
  rise(heap, item, max);
}

export function pop<T>(api: string, heap: T[], max: boolean): T {
  const top = topOf(api, heap);
  const last = heap.length - 1;
  sink(heap, heap[last], 0, last, max);
  heap.pop();
  return top;
}

export function replaceTop<T>(api: string, heap: T[], item: T, max: boolean): T {
  const top = topOf(api, heap);
  sink(heap, item, 0, heap.length, max);
  return top;
}

export function pushPop<T>(api: string, heap: T[], item: T, max: boolean): T {
  checkArray(api, 'heap', heap);
  return heap.length > 0 && goesAbove(heap[0], item, heap, max) ? replaceTop(api, heap, item, max) : item;
}

function topOf<T>(api: string, heap: T[]): T {
  checkArray(api, 'heap', heap);
  if (heap.length === 0) throw new RangeError(`${api}: the heap is empty`);
  return heap[0];
}
