// The comparison sort: a stable merge sort that starts from the runs already in the input, rising or falling.
// It spares comparisons rather than moves, since each may call a hook or a comparator.

/** An object, since engines inline a call that meets a few classes, but not one that meets a few functions. */
export interface Order<T> {
  before(a: T, b: T): boolean;
}

/** A shorter run is lengthened by insertion. */
const LEAST_RUN = 24;
/** Once one side of a merge has gone first this often in a row, it is searched for the end of its streak. */
const LONG_STREAK = 7;

/** Sorts a range of the list in place. */
export function mergeSort<T>(list: T[], order: Order<T>, start = 0, end = list.length): void {
  const bounds = [start];
  for (let from = start; from < end; ) {
    let to = takeRun(list, order, from, end);
    for (; to < end && to - from < LEAST_RUN; to++) insert(list, order, from, to);
    bounds.push(to);
    from = to;
  }
  mergeRuns(list, order, bounds, 0, bounds.length - 1);
}

/** Finds the end of the run that begins at `start`, and turns the run around if it falls. */
function takeRun<T>(list: T[], order: Order<T>, start: number, end: number): number {
  let to = start + 1;
  while (to < end && !order.before(list[to], list[to - 1])) to++;
  // If all the items so far are equal, they are the first step of a falling run.
  if (to === end || (to - start > 1 && order.before(list[start], list[to - 1]))) return to;

  // Each step of equal items is turned twice, and so keeps its order.
  reverse(list, start, to);
  let step = to;
  for (to++; to < end; to++) {
    if (order.before(list[to], list[to - 1])) {
      reverse(list, step, to);
      step = to;
    } else if (order.before(list[to - 1], list[to])) break;
  }
  reverse(list, step, to);
  reverse(list, start, to);
  return to;
}

function reverse(list: unknown[], start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const item = list[low];
    list[low] = list[high];
    list[high] = item;
  }
}

/** Moves the item at `end` to its place among the sorted ones before it. */
function insert<T>(list: T[], order: Order<T>, start: number, end: number): void {
  const item = list[end];
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (order.before(item, list[middle])) high = middle;
    else low = middle + 1;
  }
  for (let at = end; at > low; at--) list[at] = list[at - 1];
  list[low] = item;
}

/** Merges the runs from `bounds[first]` to `bounds[last]`. It splits near the middle, so a long run moves seldom. */
function mergeRuns<T>(list: T[], order: Order<T>, bounds: number[], first: number, last: number): void {
  if (last - first < 2) return;
  const middle = (bounds[first] + bounds[last]) / 2;
  let split = first + 1;
  while (split < last - 1 && bounds[split + 1] - middle < middle - bounds[split]) split++;
  mergeRuns(list, order, bounds, first, split);
  mergeRuns(list, order, bounds, split, last);
  mergeTwo(list, order, bounds[first], bounds[split], bounds[last]);
}

function mergeTwo<T>(list: T[], order: Order<T>, start: number, middle: number, end: number): void {
  const lefts = list.slice(start, middle);
  let left = 0;
  let right = middle;
  let at = start;
  let leftStreak = 0;
  let rightStreak = 0;
  while (left < lefts.length && right < end) {
    if (order.before(list[right], lefts[left])) {
      list[at++] = list[right++];
      leftStreak = 0;
      rightStreak++;
      if (rightStreak < LONG_STREAK) continue;
      const stop = endOfStreak(list, order, right, end, lefts[left], false);
      while (right < stop) list[at++] = list[right++];
    } else {
      list[at++] = lefts[left++];
      rightStreak = 0;
      leftStreak++;
      if (leftStreak < LONG_STREAK) continue;
      const stop = endOfStreak(lefts, order, left, lefts.length, list[right], true);
      while (left < stop) list[at++] = lefts[left++];
    }
  }
  // What is left of the right side is in place already.
  while (left < lefts.length) list[at++] = lefts[left++];
}

/** The first item of a sorted range that does not go before `rival`. It doubles its stride, and then bisects. */
function endOfStreak<T>(
  list: T[],
  order: Order<T>,
  low: number,
  high: number,
  rival: T,
  winsTies: boolean,
): number {
  for (let stride = 1; low < high; stride *= 2) {
    const probe = Math.min(low + stride - 1, (low + high) >>> 1);
    const goesFirst = winsTies ? !order.before(rival, list[probe]) : order.before(list[probe], rival);
    if (goesFirst) low = probe + 1;
    else high = probe;
  }
  return low;
}
