// The comparison sort: a stable merge sort that starts from the runs already in the input, rising or falling.
// It spares comparisons rather than moves, since each may call a hook or a comparator.

export type Before<Key = unknown> = (a: Key, b: Key) => boolean;

/** A shorter run is lengthened by insertion. */
const LEAST_RUN = 8;
/** Once one side of a merge has gone first this often in a row, it is searched for the end of its streak. */
const LONG_STREAK = 7;

/** Sorts a range of `keys` in place, and moves `items` along with them. The two may be one array. */
export function mergeSort<Key>(
  keys: Key[],
  items: unknown[],
  before: Before<Key>,
  start = 0,
  end = keys.length,
): void {
  const bounds = [start];
  for (let from = start; from < end; ) {
    let to = takeRun(keys, items, before, from, end);
    for (; to < end && to - from < LEAST_RUN; to++) insert(keys, items, before, from, to);
    bounds.push(to);
    from = to;
  }
  mergeRuns(keys, items, before, bounds, 0, bounds.length - 1);
}

/** Finds the end of the run that begins at `start`, and turns the run around if it falls. */
function takeRun<Key>(
  keys: Key[],
  items: unknown[],
  before: Before<Key>,
  start: number,
  end: number,
): number {
  let to = start + 1;
  while (to < end && !before(keys[to], keys[to - 1])) to++;
  // If all the keys so far are equal, they are the first step of a falling run.
  if (to === end || (to - start > 1 && before(keys[start], keys[to - 1]))) return to;

  // Each step of equal keys is turned twice, and so keeps its order.
  reverse(keys, items, start, to);
  let step = to;
  for (to++; to < end; to++) {
    if (before(keys[to], keys[to - 1])) {
      reverse(keys, items, step, to);
      step = to;
    } else if (before(keys[to - 1], keys[to])) break;
  }
  reverse(keys, items, step, to);
  reverse(keys, items, start, to);
  return to;
}

function reverse(keys: unknown[], items: unknown[], start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const key = keys[low];
    const item = items[low];
    keys[low] = keys[high];
    items[low] = items[high];
    keys[high] = key;
    items[high] = item;
  }
}

/** Moves the key at `end` to its place among the sorted ones before it. */
function insert<Key>(keys: Key[], items: unknown[], before: Before<Key>, start: number, end: number): void {
  const key = keys[end];
  const item = items[end];
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (before(key, keys[middle])) high = middle;
    else low = middle + 1;
  }
  for (let at = end; at > low; at--) {
    keys[at] = keys[at - 1];
    items[at] = items[at - 1];
  }
  keys[low] = key;
  items[low] = item;
}

/** Merges the runs from `bounds[first]` to `bounds[last]`. It splits near the middle, so a long run moves seldom. */
function mergeRuns<Key>(
  keys: Key[],
  items: unknown[],
  before: Before<Key>,
  bounds: number[],
  first: number,
  last: number,
): void {
  if (last - first < 2) return;
  const middle = (bounds[first] + bounds[last]) / 2;
  let split = first + 1;
  while (split < last - 1 && bounds[split + 1] - middle < middle - bounds[split]) split++;
  mergeRuns(keys, items, before, bounds, first, split);
  mergeRuns(keys, items, before, bounds, split, last);
  mergeTwo(keys, items, before, bounds[first], bounds[split], bounds[last]);
}

function mergeTwo<Key>(
  keys: Key[],
  items: unknown[],
  before: Before<Key>,
  start: number,
  middle: number,
  end: number,
): void {
  const leftKeys = keys.slice(start, middle);
  const leftItems = items === keys ? leftKeys : items.slice(start, middle);
  let left = 0;
  let right = middle;
  let leftStreak = 0;
  let rightStreak = 0;
  // When the left side is used up, the rest of the right side is in place.
  for (let at = start; at < right; ) {
    if (right < end && before(keys[right], leftKeys[left])) {
      leftStreak = 0;
      rightStreak++;
      const stop =
        rightStreak < LONG_STREAK
          ? right + 1
          : endOfStreak(keys, right + 1, end, before, leftKeys[left], false);
      for (; right < stop; right++, at++) {
        keys[at] = keys[right];
        items[at] = items[right];
      }
    } else {
      rightStreak = 0;
      leftStreak++;
      let stop = left + 1;
      if (right === end) stop = leftKeys.length;
      else if (leftStreak >= LONG_STREAK)
        stop = endOfStreak(leftKeys, stop, leftKeys.length, before, keys[right], true);
      for (; left < stop; left++, at++) {
        keys[at] = leftKeys[left];
        items[at] = leftItems[left];
      }
    }
  }
}

/** The first of the sorted keys in the range that does not go before `rival`. It doubles its stride, then bisects. */
function endOfStreak<Key>(
  keys: Key[],
  low: number,
  high: number,
  before: Before<Key>,
  rival: Key,
  winsTies: boolean,
): number {
  for (let stride = 1; low < high; stride *= 2) {
    const probe = Math.min(low + stride - 1, (low + high) >>> 1);
    const goesFirst = winsTies ? !before(rival, keys[probe]) : before(keys[probe], rival);
    if (goesFirst) low = probe + 1;
    else high = probe;
  }
  return low;
}
