import { sortsBefore } from '../protocol/sorts-before.js';
import type { Compare } from './collation.js';
import { derivedKeys } from './derived-keys.js';
import { mergeSort } from './merge-sort.js';
import { orderOfOneClass } from './one-class.js';
import { sortByColumns } from './sort-by-columns.js';
import type { SortOptions } from './sort-options.js';
import { splitKeys } from './split-keys.js';

/** Sorts items that no one else holds. It may reorder them, and may return another array. */
export function sortItems<T>(items: T[], options: SortOptions<T> | undefined): T[] {
  const key = options?.key;
  const reverse = Boolean(options?.reverse);
  if (!key) return sortByKeys(items, items, reverse);

  // Numbers go straight into a column: in an array of any values, each would be boxed.
  const { length } = items;
  let numbers: number[] | undefined;
  for (let i = 0; i < length; i++) {
    const value = key(items[i]);
    if (typeof value !== 'number' || Number.isNaN(value)) {
      const keys = new Array<unknown>(length);
      for (let done = 0; done < i; done++) keys[done] = numbers?.[done];
      keys[i] = value;
      for (let next = i + 1; next < length; next++) keys[next] = key(items[next]);
      return sortByKeys(items, keys, reverse);
    }
    numbers ??= new Array<number>(length);
    numbers[i] = value;
  }
  return numbers ? sortByColumns(items, [{ kind: 'numbers', values: numbers, descending: reverse }]) : items;
}

/** The items in the stable order of their keys, by the fastest path that fits. It may reorder `items`. */
export function sortByKeys<T>(items: T[], givenKeys: unknown[], reverse: boolean): T[] {
  if (items.length < 2) return items;
  const keys = derivedKeys(givenKeys) ?? givenKeys;
  const { columns, isComplete } = splitKeys(keys, reverse);
  if (isComplete) return sortByColumns(items, columns);

  const order = columns.length === 0 ? orderOfOneClass(keys) : undefined;
  if (order && keys === items) {
    // Turned around before and after, equal items keep their order.
    if (reverse) items.reverse();
    mergeSort(items, order);
    return reverse ? items.reverse() : items;
  }
  // The whole keys decide what the columns leave open. No column follows, so a tie may pass for "after".
  const compare: Compare = (a, b) => ((order ? order.before(a, b) : sortsBefore(a, b)) ? -1 : 1);
  columns.push({ kind: 'compared', values: keys, descending: reverse, compare });
  return sortByColumns(items, columns);
}
