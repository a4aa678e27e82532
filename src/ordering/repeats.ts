// The fast path for a comparator on values that repeat, such as the names of cities: it sorts each only once.
import type { Compare } from './comparator-key.js';
import { mergeSort } from './merge-sort.js';

/** Shorter lists take too few comparisons to pay for counting their values. */
const LEAST_LENGTH = 32;

/** For each value, a number that orders as it does; or `undefined`, unless they are strings that mostly repeat. */
export function ranksOfRepeats(values: unknown[], compare: Compare): number[] | undefined {
  if (values.length < LEAST_LENGTH) return undefined;
  const ranks = new Map<unknown, number>();
  for (const value of values) {
    ranks.set(value, 0);
    if (typeof value !== 'string' || ranks.size > values.length / 2) return undefined;
  }
  const distinct = [...ranks.keys()];
  // A comparator that never says "equal" keeps later columns from counting, which ranks could not express.
  if (compare(distinct[0], distinct[0]) !== 0) return undefined;
  mergeSort(distinct, distinct, (a, b) => compare(a, b) < 0);
  let rank = 0;
  for (let i = 1; i < distinct.length; i++) {
    if (compare(distinct[i - 1], distinct[i]) !== 0) rank++;
    ranks.set(distinct[i], rank);
  }
  return values.map((value) => ranks.get(value) as number);
}
