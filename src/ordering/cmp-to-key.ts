import { checkFunction } from '../support/errors.js';
import { ComparatorKey } from './comparator-key.js';
import type { SortKey } from './key-part.js';

/**
 * Turns a comparator into a key function, which also works for one part of a tuple key.
 * The keys are unhashable. A comparator that returns a boolean, or `NaN` for unequal values, gets a TypeError.
 *
 * @example
 * ```ts
 * const collate = cmpToKey(new Intl.Collator('en').compare);
 * sorted(['Zoe', 'Émile', 'adam'], { key: collate }); // => ['adam', 'Émile', 'Zoe']
 * ```
 */
export function cmpToKey<T>(cmp: (a: T, b: T) => number | bigint): (value: T) => SortKey<T> {
  checkFunction('cmpToKey', 'cmp', cmp);
  return (value) => new ComparatorKey(value, cmp);
}
