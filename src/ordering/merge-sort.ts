export type Before = (a: unknown, b: unknown) => boolean;

/** Ranges up to this long are sorted by insertion. */
const RUN_LENGTH = 8;

/** The plain path: the positions of `keys` in stable order. Input that is in order takes n comparisons. */
export function mergeSortOrder(keys: readonly unknown[], before: Before): number[] {
  const order = keys.map((_, position) => position);
  sortRange(keys, before, order, [], 0, order.length);
  return order;
}

function sortRange(
  keys: readonly unknown[],
  before: Before,
  order: number[],
  spare: number[],
  start: number,
  end: number,
): void {
  if (end - start <= RUN_LENGTH) {
    for (let next = start + 1; next < end; next++) {
      let at = next;
      for (; at > start && before(keys[next], keys[order[at - 1]]); at--) order[at] = order[at - 1];
      order[at] = next;
    }
    return;
  }
  const middle = (start + end) >>> 1;
  sortRange(keys, before, order, spare, start, middle);
  sortRange(keys, before, order, spare, middle, end);
  if (!before(keys[order[middle]], keys[order[middle - 1]])) return;

  const leftLength = middle - start;
  for (let i = 0; i < leftLength; i++) spare[i] = order[start + i];
  for (let left = 0, right = middle, at = start; left < leftLength; at++) {
    order[at] = right < end && before(keys[order[right]], keys[spare[left]]) ? order[right++] : spare[left++];
  }
}
