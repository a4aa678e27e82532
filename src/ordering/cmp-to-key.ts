import { NotImplemented } from '../protocol/not-implemented.js';
import { checkFunction, comparatorSign } from '../support/errors.js';
import type { SortKey } from './key-part.js';

/**
 * Turns a comparator into a key function, which also works for one part of a tuple key.
 * The keys are unhashable. A comparator that returns a boolean or `NaN` gets a TypeError.
 *
 * @example
 * ```ts
 * const collate = cmpToKey(new Intl.Collator('en').compare);
 * sorted(['Zoe', 'Émile', 'adam'], { key: collate }); // => ['adam', 'Émile', 'Zoe']
 * ```
 */
export function cmpToKey<T>(cmp: (a: T, b: T) => number): (value: T) => SortKey<T> {
  checkFunction('cmpToKey', 'cmp', cmp);
  return (value) => new ComparatorKey(value, cmp);
}

class ComparatorKey<T> implements SortKey<T> {
  readonly value: T;
  readonly #cmp: (a: T, b: T) => number;

  constructor(value: T, cmp: (a: T, b: T) => number) {
    this.value = value;
    this.#cmp = cmp;
  }

  __eq__(other: unknown) {
    return other instanceof ComparatorKey ? this.#sign(other) === 0 : NotImplemented;
  }

  __lt__(other: unknown) {
    return other instanceof ComparatorKey ? this.#sign(other) < 0 : NotImplemented;
  }

  __le__(other: unknown) {
    return other instanceof ComparatorKey ? this.#sign(other) <= 0 : NotImplemented;
  }

  #sign(other: ComparatorKey<T>): number {
    return comparatorSign('cmpToKey: the comparator', this.#cmp.call(undefined, this.value, other.value));
  }
}
