// The fast path for a comparator on many strings. Such a comparator is mostly a collator: slow, and not far
// from the order of code units. So a radix sort goes first, drops the repeats, and leaves long runs to merge.
import type { Compare } from './collation.js';
import { radixSort } from './radix-sort.js';
import { sortByColumns } from './sort-by-columns.js';
import { borrowNumbers } from './workspace.js';

/** Shorter lists take too few comparisons to pay for a second sort. */
const LEAST_LENGTH = 64;
/** A run of this length at the start is no accident. */
const TELLING_RUN = 16;

/** For each value, a number that orders as it does; or `undefined`, where comparing them as they come is better. */
export function rankStrings(
  values: unknown[],
  compare: Compare,
  descending: boolean,
): Float64Array | undefined {
  if (values.length < LEAST_LENGTH || !values.every((value) => typeof value === 'string')) return undefined;

  // Input that is in order already, or nearly, has better runs than the radix sort would leave.
  // A comparator may call a tie "greater", so it is asked such that this answer leaves two rows as they are.
  const stepTo = (row: number) => {
    const [before, after] = [values[row - 1], values[row]];
    if (before === after) return 0;
    return descending ? -compare(before, after) : compare(after, before);
  };
  const direction = Math.sign(stepTo(1));
  let run = 2;
  while (run < values.length && direction * stepTo(run) > 0) run++;
  if (run === values.length) {
    const ranks = borrowNumbers(run);
    for (let row = 0; row < run; row++) ranks[row] = direction * row;
    return ranks;
  }
  if (run >= TELLING_RUN) return undefined;
  // Ranks cannot express a comparator that never says "equal".
  if (compare(values[0], values[0]) !== 0) return undefined;

  const { distinct, indexes } = distinctByUnits(values);
  const ranks = ranksOf(distinct, compare);
  if (ranks === undefined) return undefined;
  for (let row = 0; row < values.length; row++) indexes[row] = ranks[indexes[row]];
  return indexes;
}

/** Each string once, in the order of code units; and for each row, the index of its string among those. */
function distinctByUnits(values: string[]): { distinct: string[]; indexes: Float64Array } {
  const order = radixSort([{ kind: 'strings', values, descending: false }], values.length);
  const distinct: string[] = [];
  const indexes = borrowNumbers(values.length);
  for (let i = 0; i < values.length; i++) {
    const text = values[order[i]];
    if (i === 0 || text !== distinct[distinct.length - 1]) distinct.push(text);
    indexes[order[i]] = distinct.length - 1;
  }
  return { distinct, indexes };
}

/** Strings that the comparator calls equal share a rank. None if it has ties that it does not call so. */
function ranksOf(texts: string[], compare: Compare): number[] | undefined {
  const indexes = texts.map((_, index) => index);
  const inOrder = sortByColumns(indexes, [{ kind: 'compared', values: texts, descending: false, compare }]);
  const ranks = new Array<number>(texts.length);
  let rank = 0;
  for (let i = 0; i < inOrder.length; i++) {
    const step = i === 0 ? 0 : compare(texts[inOrder[i - 1]], texts[inOrder[i]]);
    if (step > 0) return undefined;
    if (step < 0) rank++;
    ranks[inOrder[i]] = rank;
  }
  return ranks;
}
