import { rowOf } from '../protocol/kind.js';
import { checkInteger, checkIterable, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { ReadonlyKey } from './types.js';
import { ValueMap } from './value-map.js';

/**
 * A `ValueMap` of counts. Reading an absent key gives 0 and inserts nothing; a count of zero stays.
 *
 * @example
 * ```ts
 * const letters = new Counter('banana');
 * [letters.get('a'), letters.get('z'), letters.total()]; // => [3, 0, 6]
 * letters.mostCommon(2); // => [['a', 3], ['n', 2]]
 * ```
 */
export class Counter<K> extends ValueMap<K, number> {
  /** Copies the counts of a `Map`, a `ValueMap` or another `Counter`. */
  constructor(counts: ReadonlyMap<K, number>);
  /** Counts the items. */
  constructor(items?: Iterable<K> | null);
  constructor(source?: Iterable<unknown> | null) {
    super();
    checkIterable('Counter', 'items', source ?? []);
    if (isObject(source) && rowOf(source) === 'Map') {
      for (const [key, count] of source as ReadonlyMap<K, number>) this.add(key, count);
    } else {
      for (const item of source ?? []) this.add(item as K);
    }
  }

  /** The key's count, or 0. */
  override get(key: ReadonlyKey<K>): number {
    return super.get(key) ?? 0;
  }

  override set(key: ReadonlyKey<K>, count: number): this {
    checkCount(count);
    return super.set(key, count);
  }

  /** Adds `n`, which may be negative, to the key's count. */
  add(key: ReadonlyKey<K>, n = 1): this {
    checkCount(n);
    return this.set(key, this.get(key) + n);
  }

  /** The sum of the counts. */
  total(): number {
    let total = 0;
    for (const count of this.values()) total += count;
    return total;
  }

  /** The `n` entries with the largest counts, or all, largest first. Ties keep the order of insertion. */
  mostCommon(n = Infinity): [K, number][] {
    checkInteger('mostCommon', 'n', n);
    return [...this].sort((a, b) => b[1] - a[1]).slice(0, Math.max(n, 0));
  }

  override get [Symbol.toStringTag](): string {
    return 'Counter';
  }

  /** @internal Its own, to say that this subclass has no state that a copy would lose. */
  override get __row__(): string {
    return 'Map';
  }

  /** @internal */
  override __refill__(copies: unknown[][]): object {
    return Object.setPrototypeOf(super.__refill__(copies), Counter.prototype);
  }
}

function checkCount(count: unknown): void {
  if (typeof count !== 'number') throw wrongType('Counter', 'a count', 'a number', count);
  if (Number.isNaN(count)) throw new RangeError('Counter: a count must be a number, not NaN');
}
