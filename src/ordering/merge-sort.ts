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
      for (
        ;
        at > start && (before ? before(key, keys[at - 1]) : (key as number) < (keys[at - 1] as number));
        at--
      ) {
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
  before ??= sortsBefore;
  if (!before(keys[middle], keys[middle - 1])) return;

  const leftKeys = keys.slice(start, middle);
  const leftItems = items === keys ? leftKeys : items.slice(start, middle);
  for (let left = 0, right = middle, at = start; at < right; at++) {
    if (right < end && before(keys[right], leftKeys[left])) {
      keys[at] = keys[right];
      items[at] = items[right++];
    } else {
      keys[at] = leftKeys[left];
      items[at] = leftItems[left++];
    }
  }
}
