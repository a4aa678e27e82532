import { sortsBefore } from '../protocol/sorts-before.js';

export type Before = (a: unknown, b: unknown) => boolean;

/** Ranges up to this long are sorted by insertion. That takes more comparisons, which suits only numbers. */
const RUN_LENGTH = 4;
const NUMERIC_RUN_LENGTH = 12;

/**
 * The plain path: sorts `keys` in place, stably, and moves `items` along with them.
 * Input that is in order takes n comparisons. Without `before`, the keys are numbers and none is NaN.
 */
export function mergeSort(
  keys: unknown[],
  items: unknown[],
  before?: Before,
  start = 0,
  end = keys.length,
): void {
  if (end - start <= (before ? RUN_LENGTH : NUMERIC_RUN_LENGTH)) {
    for (let next = start + 1; next < end; next++) {
      const key = keys[next];
      const item = items[next];
      let at = next;
      for (; at > start && isBefore(key, keys[at - 1], before); at--) {
        keys[at] = keys[at - 1];
        items[at] = items[at - 1];
      }
      keys[at] = key;
      items[at] = item;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  mergeSort(keys, items, before, start, middle);
  mergeSort(keys, items, before, middle, end);
  if (!isBefore(keys[middle], keys[middle - 1], before)) return;

  const leftKeys = keys.slice(start, middle);
  const leftItems = items !== keys && items.slice(start, middle);
  for (let left = 0, right = middle, at = start; at < right; at++) {
    if (right < end && isBefore(keys[right], leftKeys[left], before)) {
      if (leftItems) items[at] = items[right];
      keys[at] = keys[right++];
    } else {
      if (leftItems) items[at] = leftItems[left];
      keys[at] = leftKeys[left++];
    }
  }
}

/** A call site for each kind of comparison, since engines inline a call only if it has one target. */
function isBefore(a: unknown, b: unknown, before?: Before): boolean {
  if (!before) return (a as number) < (b as number);
  return before === sortsBefore ? sortsBefore(a, b) : before(a, b);
}
