import { comparatorResult } from '../protocol/comparator-result.js';
import { sameOrEqual } from '../protocol/eq.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import type { SortKey } from './key-part.js';

/** Negative if `a` goes first, and zero for a tie. */
export type Compare = (a: unknown, b: unknown) => number;
type Comparator = (a: never, b: never) => unknown;

/** What `cmpToKey` wraps a value in. */
export class ComparatorKey<T> implements SortKey<T> {
  readonly value: T;
  readonly #cmp: Comparator;

  constructor(value: T, cmp: Comparator) {
    this.value = value;
    this.#cmp = cmp;
  }

  /** How to compare the values of these keys, if all were made from one comparator. */
  static sharedCompare(keys: unknown[]): Compare | undefined {
    const [first] = keys;
    if (!(first instanceof ComparatorKey)) return undefined;
    const cmp = first.#cmp;
    const isShared = keys.every((key) => key instanceof ComparatorKey && key.#cmp === cmp);
    return isShared ? (a, b) => callComparator(cmp, a, b) : undefined;
  }

  __eq__(other: unknown) {
    return other instanceof ComparatorKey ? this.#compareTo(other) === 0 : NotImplemented;
  }

  __lt__(other: unknown) {
    return other instanceof ComparatorKey ? this.#compareTo(other) < 0 : NotImplemented;
  }

  __le__(other: unknown) {
    return other instanceof ComparatorKey ? this.#compareTo(other) <= 0 : NotImplemented;
  }

  #compareTo(other: ComparatorKey<T>): number {
    return callComparator(this.#cmp, this.value, other.value);
  }
}

function callComparator(cmp: Comparator, a: unknown, b: unknown): number {
  return comparatorResult('cmpToKey: the comparator', cmp(a as never, b as never), a, b, sameOrEqual);
}
