import { goesFirst } from '../protocol/sorts-before.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { Cursor } from './cursor.js';
import { SORT_OPTIONS, type SortOptions } from './sort-options.js';

/**
 * Lazily merges inputs that are each sorted already; with `reverse`, largest first. Stable.
 * It holds one item of each input, and closes them all if you stop early.
 *
 * @example
 * ```ts
 * [...merge([[1, 4], [2, 3]])]; // => [1, 2, 3, 4]
 * ```
 */
export function merge<T>(
  iterables: Iterable<Iterable<T>>,
  options?: SortOptions<T>,
): Generator<T, void, undefined> {
  checkIterable('merge', 'iterables', iterables);
  const inputs = [...iterables];
  for (const input of inputs) checkIterable('merge', 'each of iterables', input);
  checkOptions('merge', options, SORT_OPTIONS);
  return merged(inputs, options?.key, Boolean(options?.reverse));
}

function* merged<T>(inputs: Iterable<T>[], key: SortOptions<T>['key'], reverse: boolean) {
  const opened: Cursor<T>[] = [];
  try {
    // The cursors that have an item, with the one that goes next on top.
    const heap: Cursor<T>[] = [];
    for (const input of inputs) {
      const cursor = new Cursor(input, opened.length);
      opened.push(cursor);
      if (cursor.advance(key)) heap.push(cursor);
    }
    for (let top = (heap.length >> 1) - 1; top >= 0; top--) sinkCursor(heap, top, reverse);

    while (heap.length > 0) {
      const cursor = heap[0];
      yield cursor.item;
      if (!cursor.advance(key)) {
        heap[0] = heap[heap.length - 1];
        heap.pop();
      }
      if (heap.length > 1) sinkCursor(heap, 0, reverse);
    }
  } finally {
    for (const cursor of opened) cursor.close();
  }
}

/** Unlike the public heaps, it tests the cursor at each level: one that stays on top costs two comparisons. */
function sinkCursor<T>(heap: Cursor<T>[], top: number, reverse: boolean): void {
  const cursor = heap[top];
  let at = top;
  for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && isAhead(heap[child + 1], heap[child], reverse)) child++;
    if (isAhead(cursor, heap[child], reverse)) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = cursor;
}

function isAhead<T>(a: Cursor<T>, b: Cursor<T>, reverse: boolean): boolean {
  return a.position < b.position ? !goesFirst(b.key, a.key, reverse) : goesFirst(a.key, b.key, reverse);
}
