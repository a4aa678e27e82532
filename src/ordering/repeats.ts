// The fast path for a comparator on values that repeat, such as the names of cities: it sorts each only once.
import type { Compare } from './collation.js';
import { sortByColumns } from './sort-by-columns.js';

/** Shorter lists take too few comparisons to pay for counting their values. */
const LEAST_LENGTH = 32;

/** For each value, a number that orders as it does; or `undefined`, unless they are strings that mostly repeat. */
export function ranksOfRepeats(values: unknown[], compare: Compare): number[] | undefined {
  if (values.length < LEAST_LENGTH) return undefined;
  const ranks = new Map<unknown, number>();
  // The first values show whether counting the rest is likely to pay.
  const sampleLength = LEAST_LENGTH + (values.length >> 6);
  for (let seen = 1; seen <= values.length; seen++) {
    const value = values[seen - 1];
    if (typeof value !== 'string') return undefined;
    ranks.set(value, 0);
    if (ranks.size > values.length / 2) return undefined;
    if (seen === sampleLength && ranks.size > 0.98 * seen) return undefined;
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
