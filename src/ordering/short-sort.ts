// The fast path for lists so short that splitting their keys into columns would cost more than sorting them.
import { goesFirst, isLosingNumber } from '../protocol/sorts-before.js';

const MOST_NUMBERS = 10;
/** Tuples and strings cost more to compare. */
const MOST_OTHERS = 4;

/** Instances never count: their hooks may be slow, so the fewest comparisons are what matters. */
export function isShort(keys: unknown[]): boolean {
  const first = keys[0];
  if (typeof first === 'number') return keys.length <= MOST_NUMBERS;
  return keys.length <= MOST_OTHERS && (typeof first === 'string' || Array.isArray(first));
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
