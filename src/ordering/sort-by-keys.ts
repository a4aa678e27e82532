import { sortsBefore } from '../protocol/sorts-before.js';
import { derivedKeys } from './derived-keys.js';
import { mergeSort, type Order } from './merge-sort.js';
import { orderOfOneClass } from './one-class.js';
import { isShort, shortSort } from './short-sort.js';
import { arrange, sortByColumns } from './sort-by-columns.js';
import type { SortOptions } from './sort-options.js';
import { mayBeMissing, sortPresent } from './sort-present.js';
import { splitKeys } from './split-keys.js';
import { borrowNumbers } from './workspace.js';

/** Sorts items that no one else holds. It may reorder them, and may return another array. */
export function sortItems<T>(items: T[], options: SortOptions<T> | undefined): T[] {
  const key = options?.key;
  const reverse = Boolean(options?.reverse);
  if (!key) return sortByKeys(items, items, reverse);

  // Numbers go straight into a column: in an array of any values, each would be boxed.
  const { length } = items;
  let numbers: Float64Array | undefined;
  for (let i = 0; i < length; i++) {
    const value = key(items[i]);
    if (typeof value !== 'number' || Number.isNaN(value)) {
      const keys = new Array<unknown>(length);
      for (let done = 0; done < i; done++) keys[done] = numbers?.[done];
      keys[i] = value;
      for (let next = i + 1; next < length; next++) keys[next] = key(items[next]);
      return sortByKeys(items, keys, reverse);
    }
    numbers ??= borrowNumbers(length);
    numbers[i] = value;
  }
  if (!numbers) return items;
  return sortByColumns(items, [{ kind: 'numbers', values: numbers, descending: reverse }]);
}

/** The items in the stable order of their keys, by the fastest path that fits. It may overwrite both arrays. */
export function sortByKeys<T>(items: T[], givenKeys: unknown[], reverse: boolean): T[] {
  if (items.length < 2) return items;
  if (isShort(givenKeys)) return shortSort(items, givenKeys, reverse);
  if (givenKeys !== items && mayBeMissing(givenKeys))
    return sortPresent(items, givenKeys, reverse, sortByKeys);
  const keys = derivedKeys(givenKeys) ?? givenKeys;
  const { columns, isComplete } = splitKeys(keys, reverse);
  if (isComplete) return sortByColumns(items, columns, keys === items ? undefined : keys);

  const order = columns.length === 0 ? orderOfOneClass(keys) : undefined;
  if (order && keys === items) return sortInPlace<T>(items, order, reverse);
  if (order) {
    const rows = keys.map((_, row) => row);
    return arrange(items, sortInPlace(rows, new OrderByKey(keys, order), reverse));
  }
  columns.push({ kind: 'compared', values: keys, descending: reverse, compare: compareWholeKeys });
  return sortByColumns(items, columns);
}

/** Decides what the columns leave open. No column follows, so a tie may pass for "after". */
function compareWholeKeys(a: unknown, b: unknown): number {
  return sortsBefore(a, b) ? -1 : 1;
}

/** Turned around before and after, equal items keep their order. */
function sortInPlace<T>(list: T[], order: Order<T>, reverse: boolean): T[] {
  if (reverse) list.reverse();
  mergeSort(list, order);
  return reverse ? list.reverse() : list;
}

/** Orders the numbers of rows as their keys are ordered. */
class OrderByKey implements Order<number> {
  declare private readonly keys: unknown[];
  declare private readonly order: Order<unknown>;

  constructor(keys: unknown[], order: Order<unknown>) {
    this.keys = keys;
    this.order = order;
  }

  before(a: number, b: number): boolean {
    return this.order.before(this.keys[a], this.keys[b]);
  }
}
