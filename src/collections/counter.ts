import { rowOf } from '../protocol/kind.js';
import { snapshot } from '../protocol/snapshot.js';
import { checkInteger, checkIterable, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { ReadonlyKey } from './types.js';
import { ValueMap } from './value-map.js';

/** Items to count, or a map of counts. */
type CountSource<K> = Iterable<ReadonlyKey<K>> | ReadonlyMap<ReadonlyKey<K>, number> | null;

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
    // Not through `update`: a subclass may have a method of that name, with another meaning.
    addAll('Counter', this, source, 1);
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
    // One lookup does, unless a subclass or a spy has its own way to read or write. Adding to 0 turns -0 into 0.
    const isPlain = this.get === PLAIN.get && this.set === PLAIN.set;
    return isPlain ? this.__merge__(key, 0 + n, sumOf) : this.set(key, this.get(key) + n);
  }

  /**
   * Counts more items, or adds the counts of a `Map`, a `ValueMap` or a `Counter`. It changes this counter.
   *
   * @example
   * ```ts
   * const letters = new Counter('ab');
   * letters.update('bc');
   * [...letters]; // => [['a', 1], ['b', 2], ['c', 1]]
   * ```
   */
  update(source?: CountSource<K>): void {
    addAll('update', this, source, 1);
  }

  /**
   * The opposite of `update`. It changes this counter, and keeps counts of zero and below; `minus` drops them.
   *
   * @example
   * ```ts
   * const letters = new Counter('ab');
   * letters.subtract('bc');
   * [...letters]; // => [['a', 1], ['b', 0], ['c', -1]]
   * ```
   */
  subtract(source?: CountSource<K>): void {
    addAll('subtract', this, source, -1);
  }

  /**
   * Lazily yields each key as often as its count, if that is positive. A fraction is a RangeError.
   *
   * @example
   * ```ts
   * [...new Counter('banana').elements()].join(''); // => 'baaann'
   * ```
   */
  *elements(): IterableIterator<K> {
    for (const [key, count] of this) {
      if (!Number.isInteger(count))
        throw new RangeError(`elements: a count must be an integer, not ${count}`);
      for (let i = 0; i < count; i++) yield snapshot(key);
    }
  }

  /**
   * Python's `+`: a new counter of the sums that are positive.
   *
   * @example
   * ```ts
   * [...new Counter('aab').plus(new Counter('bc'))]; // => [['a', 2], ['b', 2], ['c', 1]]
   * ```
   */
  plus(other: ReadonlyMap<K, number>): Counter<K> {
    return combine('plus', this, other, (a, b) => a + b);
  }

  /**
   * Python's `-`: a new counter of the differences that are positive. `subtract` keeps the others too.
   *
   * @example
   * ```ts
   * [...new Counter('aab').minus(new Counter('bc'))]; // => [['a', 2]]
   * ```
   */
  minus(other: ReadonlyMap<K, number>): Counter<K> {
    return combine('minus', this, other, (a, b) => a - b);
  }

  /**
   * Python's `|`: a new counter of each key's larger count, if that is positive.
   *
   * @example
   * ```ts
   * [...new Counter('aab').union(new Counter('bc'))]; // => [['a', 2], ['b', 1], ['c', 1]]
   * ```
   */
  union(other: ReadonlyMap<K, number>): Counter<K> {
    return combine('union', this, other, Math.max);
  }

  /**
   * Python's `&`: a new counter of each key's smaller count, if that is positive.
   *
   * @example
   * ```ts
   * [...new Counter('aab').intersection(new Counter('bc'))]; // => [['b', 1]]
   * ```
   */
  intersection(other: ReadonlyMap<K, number>): Counter<K> {
    return combine('intersection', this, other, Math.min);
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

const PLAIN = /* @__PURE__ */ (() => ({ get: Counter.prototype.get, set: Counter.prototype.set }))();

/** A `Map`, a `ValueMap` or a `Counter`, of any realm or copy of the library. */
function isMap<K>(source: unknown): source is ReadonlyMap<K, number> {
  return isObject(source) && rowOf(source) === 'Map';
}

function addAll<K>(api: string, counter: Counter<K>, source: unknown, sign: 1 | -1): void {
  checkIterable(api, 'items', source ?? []);
  if (isMap<K>(source)) {
    for (const [key, count] of source) counter.add(key, sign > 0 ? count : negated(count));
  } else {
    for (const item of (source ?? []) as Iterable<K>) {
      if (sign > 0) counter.add(item);
      else counter.add(item, -1);
    }
  }
}

function sumOf(count: number, n: number): number {
  checkCount(count + n);
  return count + n;
}

/** Checks first, since `-` would turn a string into a number. */
function negated(count: number): number {
  checkCount(count);
  return -count;
}

/** The positive results, for the keys of `left` and then for those that only `other` has. */
function combine<K>(
  api: string,
  left: Counter<K>,
  other: ReadonlyMap<K, number>,
  operation: (a: number, b: number) => number,
): Counter<K> {
  if (!isMap<K>(other)) throw wrongType(api, 'other', 'a Counter or a map of counts', other);
  // A native Map would not find an equal key.
  const right: Counter<K> = other instanceof Counter ? other : new Counter(other);
  const result = new Counter<K>();
  const keepPositive = (key: K, count: number) => count > 0 && result.set(key, count);
  for (const [key, count] of left) keepPositive(key, operation(count, right.get(key)));
  for (const [key, count] of right) if (!left.has(key)) keepPositive(key, operation(0, count));
  return result;
}

function checkCount(count: unknown): void {
  if (typeof count !== 'number') throw wrongType('Counter', 'a count', 'a number', count);
  if (Number.isNaN(count)) throw new RangeError('Counter: a count must be a number, not NaN');
}
