// The fast path for lists so short that splitting their keys into columns would cost more than sorting them.
import { quickSign } from '../protocol/quick-sign.js';
import { goesFirst, isLosingNumber } from '../protocol/sorts-before.js';

const MOST_KEYS = 10;

/** Keys that need a hook or a comparator never count: for them, the fewest comparisons are what matters. */
export function isShort(keys: unknown[]): boolean {
  return keys.length <= MOST_KEYS && quickSign(keys[0], keys[1]) !== undefined;
}

/** Sorts both arrays in place, by insertion. They may be one array. */
export function shortSort<T>(items: T[], keys: unknown[], reverse: boolean): T[] {
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next];
    const item = items[next];
    let at = next;
    for (; at > 0; at--) {
      const other = keys[at - 1];
      if (isLosingNumber(key, other, reverse) || !goesFirst(key, other, reverse)) break;
      keys[at] = other;
      items[at] = items[at - 1];
    }
    keys[at] = key;
    items[at] = item;
  }
  return items;
}
