import type { OptionTypes } from '../support/options.js';

/** The option that says what to order items by. */
export interface KeyOption<T, Key = unknown> {
  /** Gives the value to order an item by, such as a tuple `[row.team, row.name]`. */
  key?: ((item: T) => Key) | undefined;
}

/** Options of `sorted`, `sort`, `comparator` and `merge`. */
export interface SortOptions<T> extends KeyOption<T> {
  /** Largest first. Equal items still keep their order. */
  reverse?: boolean | undefined;
}

export const KEY_OPTION: OptionTypes = { key: 'function' };
export const SORT_OPTIONS: OptionTypes = { key: 'function', reverse: 'boolean' };

export function itself<T>(item: T): T {
  return item;
}
