import { sortsBefore } from '../protocol/sorts-before.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import type { Before } from './merge-sort.js';
import { itself, type KeyOption } from './sort-options.js';
import { sortsAfter } from './sort-order.js';

/** Options of `min` and `max`. */
export interface ExtremeOptions<T, Default = never> extends KeyOption<T> {
  /** The result for no items. An explicit `undefined` counts. */
  default?: Default;
}

/**
 * The smallest item; the first of equals. With no items and no `default`, a RangeError.
 *
 * @example
 * ```ts
 * min(['pear', 'fig'], { key: (word) => word.length }); // => 'fig'
 * min([], { default: 0 }); // => 0
 * ```
 */
export function min<T, Default = never>(
  items: Iterable<T>,
  options?: ExtremeOptions<T, Default>,
): T | Default;
export function min<T>(items: Iterable<T>, options?: ExtremeOptions<T, unknown>): unknown {
  return extreme('min', sortsBefore, items, options);
}

/**
 * The largest item; the first of equals. With no items and no `default`, a RangeError.
 *
 * @example
 * ```ts
 * max([[9, 'z'], [10, 'a']]); // => [10, 'a']
 * ```
 */
export function max<T, Default = never>(
  items: Iterable<T>,
  options?: ExtremeOptions<T, Default>,
): T | Default;
export function max<T>(items: Iterable<T>, options?: ExtremeOptions<T, unknown>): unknown {
  return extreme('max', sortsAfter, items, options);
}

function extreme<T>(
  api: string,
  beats: Before,
  items: Iterable<T>,
  options: ExtremeOptions<T, unknown> = {},
): unknown {
  checkIterable(api, 'items', items);
  checkOptions(api, options, { key: 'function', default: 'any' });
  const { key = itself } = options;
  let found = false;
  let best = options.default;
  let bestKey: unknown;
  for (const item of items) {
    const itemKey = key(item);
    if (found && !beats(itemKey, bestKey)) continue;
    found = true;
    best = item;
    bestKey = itemKey;
  }
  if (found || 'default' in options) return best;
  throw new RangeError(`${api}: items is empty; pass { default } if that can happen`);
}
