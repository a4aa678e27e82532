import { goesFirst, isLosingNumber } from '../protocol/sorts-before.js';
import { checkIterable } from '../support/errors.js';
import { checkOptions, type OptionTypes } from '../support/options.js';
import { derivedKeyOf } from './derived-keys.js';
import { isPlainArray } from './plain-array.js';
import type { KeyOption } from './sort-options.js';

const EXTREME_OPTIONS: OptionTypes = { key: 'function', default: 'any' };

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
  return extreme('min', false, items, options);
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
  return extreme('max', true, items, options);
}

function extreme<T>(
  api: string,
  largest: boolean,
  items: Iterable<T>,
  options: ExtremeOptions<T, unknown> | undefined,
): unknown {
  checkIterable(api, 'items', items);
  checkOptions(api, options, EXTREME_OPTIONS);
  const key = options?.key;
  if (isPlainArray(items) && items.length > 1)
    return extremeOfArray(items, key ?? derivedKeyOf(items), largest);

  let isEmpty = true;
  let best = options?.default;
  let bestKey: unknown;
  for (const item of items) {
    const itemKey = key ? key(item) : item;
    if (isLosingNumber(itemKey, bestKey, largest)) continue;
    if (isEmpty || goesFirst(itemKey, bestKey, largest)) {
      isEmpty = false;
      best = item;
      bestKey = itemKey;
    }
  }
  if (isEmpty && !(options && 'default' in options)) {
    throw new RangeError(`${api}: items is empty; pass { default } if that can happen`);
  }
  return best;
}

function extremeOfArray<T>(items: T[], key: KeyOption<T>['key'], largest: boolean): T {
  const sign = largest ? -1 : 1;
  let best = items[0];
  let bestKey = key ? key(best) : best;
  for (let i = 1; i < items.length; i++) {
    let item = items[i];
    let itemKey = key === undefined ? item : key(item);
    if (typeof bestKey === 'number') {
      // Most numbers lose. In a loop of their own, engines keep the bar unboxed and check the array only once.
      const bar = sign * bestKey;
      while (typeof itemKey === 'number' && sign * itemKey >= bar) {
        i++;
        if (i >= items.length) return best;
        item = items[i];
        itemKey = key === undefined ? item : key(item);
      }
    }
    if (goesFirst(itemKey, bestKey, largest)) {
      best = item;
      bestKey = itemKey;
    }
  }
  return best;
}
