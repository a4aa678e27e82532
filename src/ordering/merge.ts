import { sortsBefore } from '../protocol/sorts-before.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import type { Before } from './merge-sort.js';
import { rise, sink } from './sift.js';
import { itself, SORT_OPTIONS, type SortOptions } from './sort-options.js';
import { sortsAfter } from './sort-order.js';

interface Cursor<T> {
  readonly iterator: Iterator<T>;
  /** Which input it reads. On a tie, the earlier input goes first. */
  readonly position: number;
  item?: T;
  key?: unknown;
}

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
  return merged(inputs, options?.key ?? itself, options?.reverse ? sortsAfter : sortsBefore);
}

function* merged<T>(inputs: Iterable<T>[], key: (item: T) => unknown, beats: Before) {
  const before = ((a: Cursor<T>, b: Cursor<T>) =>
    a.position < b.position ? !beats(b.key, a.key) : beats(a.key, b.key)) as Before;
  const heap: Cursor<T>[] = [];
  const open = new Set<Iterator<T>>();
  const advance = (cursor: Cursor<T>) => {
    const { done, value } = cursor.iterator.next();
    if (done) open.delete(cursor.iterator);
    else [cursor.item, cursor.key] = [value, key(value)];
    return !done;
  };
  try {
    for (const [position, input] of inputs.entries()) {
      const cursor = { iterator: input[Symbol.iterator](), position };
      open.add(cursor.iterator);
      if (advance(cursor)) rise(heap, cursor, before);
    }
    while (heap.length) {
      yield heap[0].item as T;
      const next = advance(heap[0]) ? heap[0] : heap.pop();
      if (heap.length) sink(heap, next, 0, heap.length, before);
    }
  } finally {
    for (const iterator of open) iterator.return?.();
  }
}
