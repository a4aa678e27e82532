// The fast path for a comparator on values that repeat, such as the names of cities: it sorts each only once.
import type { Compare } from './collation.js';
import { sortByColumns } from './sort-by-columns.js';

/** Shorter lists take too few comparisons to pay for counting their values. */
const LEAST_LENGTH = 32;

/** For each value, a number that orders as it does; or `undefined`, unless they are strings that mostly repeat. */
export function ranksOfRepeats(values: unknown[], compare: Compare): number[] | undefined {
  if (values.length < LEAST_LENGTH) return undefined;
  const ranks = new Map<unknown, number>();
  const sampleLength = LEAST_LENGTH + (values.length >> 5);
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] !== 'string') return undefined;
    ranks.set(values[i], 0);
    // The first values show whether counting the rest is likely to pay.
    const mostDistinct = i === sampleLength ? sampleLength * 0.98 : values.length / 2 + LEAST_LENGTH;
    if (ranks.size > mostDistinct) return undefined;
  }
  const distinct = [...ranks.keys()];
  // A comparator that never says "equal" keeps later columns from counting, which ranks could not express.
  if (compare(distinct[0], distinct[0]) !== 0) return undefined;
  const inOrder = sortByColumns(distinct, [
    { kind: 'compared', values: distinct, descending: false, compare },
  ]);
  let rank = 0;
  for (let i = 1; i < inOrder.length; i++) {
    if (compare(inOrder[i - 1], inOrder[i]) !== 0) rank++;
    ranks.set(inOrder[i], rank);
  }
  return values.map((value) => ranks.get(value) as number);
}
