import { comparatorResult } from '../protocol/comparator-result.js';
import { sameOrEqual } from '../protocol/eq.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import { checkFunction } from '../support/errors.js';
import { COLLATION, type CollatedKey, type Collation, type Compare } from './collation.js';
import type { SortKey } from './key-part.js';
import { rankStrings } from './rank-strings.js';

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
  const compare: Compare = (a, b) => {
    const result = cmp(a as T, b as T);
    if (typeof result === 'number' && !Number.isNaN(result)) return result;
    return comparatorResult('cmpToKey: the comparator', result, a, b, sameOrEqual);
  };
  const collation: Collation = {
    compare,
    compareKeys: (a, b) => (a === b ? 0 : compare(valueIn(a), valueIn(b))),
    rank: (keys, descending) => rankStrings(keys.map(valueIn), compare, descending),
  };
  return (value) => new ComparatorKey(value, collation);
}

class ComparatorKey<T> implements SortKey<T>, CollatedKey {
  declare readonly value: T;
  declare readonly [COLLATION]: Collation;

  constructor(value: T, collation: Collation) {
    this.value = value;
    this[COLLATION] = collation;
  }

  __eq__(other: unknown) {
    return other instanceof ComparatorKey ? askComparator(this, other) === 0 : NotImplemented;
  }

  __lt__(other: unknown) {
    return other instanceof ComparatorKey ? askComparator(this, other) < 0 : NotImplemented;
  }

  __le__(other: unknown) {
    return other instanceof ComparatorKey ? askComparator(this, other) <= 0 : NotImplemented;
  }
}

function valueIn(key: unknown): unknown {
  return (key as CollatedKey).value;
}

function askComparator(a: CollatedKey, b: CollatedKey): number {
  return a[COLLATION].compare(a.value, b.value);
}
