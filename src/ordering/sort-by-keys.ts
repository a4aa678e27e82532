import { sortsBefore } from '../protocol/sorts-before.js';
import { derivedKeys } from './derived-keys.js';
import { mergeSort } from './merge-sort.js';
import { beforeByHook } from './one-class.js';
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

/** The items in the stable order of their keys, by the fastest path that fits. Both arrays are used up. */
export function sortByKeys<T>(items: T[], keys: unknown[], reverse: boolean): T[] {
  if (keys.length < 2) return items;
  keys = derivedKeys(keys) ?? keys;
  const columns = splitKeys(keys, reverse);
  if (columns.length > 0) return sortByColumns(items, columns);

  const before = beforeByHook(keys) ?? sortsBefore;
  mergeSort(keys, items, reverse ? (a, b) => before(b, a) : before);
  return items;
}
