import { checkFunction, checkIterable, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { revealer } from './inspect.js';
import { type Merge, OrderedTable } from './ordered-table.js';
import type { NativeIterator, ReadonlyKey } from './types.js';

let reveal: ReturnType<typeof revealer> | undefined;

/**
 * A `Map` whose keys match by `eq` and `hash`. Arrays, plain objects and other built-in data are copied
 * when stored and when handed back, so changing them is harmless. An instance with hooks is held as it is,
 * and must not change while it is a key.
 *
 * @example
 * ```ts
 * const board = new ValueMap<[number, number], string>();
 * board.set([1, 2], 'rook');
 * board.get([1, 2]); // => 'rook'
 * ```
 */
export class ValueMap<K, V> implements ReadonlyMap<K, V> {
  readonly #entries = new OrderedTable();

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    reveal ??= revealer(Map, ValueMap.prototype);
    reveal(this);
    if (entries == null) return;
    checkIterable('ValueMap', 'entries', entries);
    for (const entry of entries) {
      if (!isObject(entry)) throw wrongType('ValueMap', 'each entry', 'a [key, value] pair', entry);
      this.set(entry[0], entry[1]);
    }
  }

  /** Lists the items under the keys that `key` gives them, as `Map.groupBy` does. */
  static groupBy<K, T>(items: Iterable<T>, key: (item: T, index: number) => K): ValueMap<K, T[]> {
    checkIterable('groupBy', 'items', items);
    checkFunction('groupBy', 'key', key);
    const groups = new ValueMap<K, T[]>();
    let index = 0;
    for (const item of items) groups.getOrInsertComputed(key(item, index++), () => []).push(item);
    return groups;
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: ReadonlyKey<K>): V | undefined;
  get(key: K): V | undefined;
  get(key: unknown): unknown {
    const slot = this.#entries.find(key);
    return slot === 0 ? undefined : this.#entries.valueAt(slot);
  }

  has(key: ReadonlyKey<K>): boolean;
  has(key: K): boolean;
  has(key: unknown): boolean {
    return this.#entries.find(key) !== 0;
  }

  set(key: ReadonlyKey<K>, value: V): this;
  set(key: K, value: V): this;
  set(key: unknown, value: V): this {
    this.#entries.set(key, value);
    return this;
  }

  /** The key's value; if it has none, stores and returns `value`. */
  getOrInsert(key: ReadonlyKey<K>, value: V): V;
  getOrInsert(key: K, value: V): V;
  getOrInsert(key: unknown, value: V): V {
    return this.getOrInsertComputed(key as K, () => value);
  }

  /** The key's value; if it has none, stores and returns `compute(key)`. */
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
  getOrInsertComputed(key: ReadonlyKey<K>, compute: (key: ReadonlyKey<K>) => V): V;
  getOrInsertComputed(key: K, compute: (key: K) => V): V;
  getOrInsertComputed(key: unknown, compute: (key: never) => V): unknown {
    checkFunction('getOrInsertComputed', 'compute', compute);
    return this.#entries.getOrInsert(key, compute as (key: unknown) => V);
  }

  delete(key: ReadonlyKey<K>): boolean;
  delete(key: K): boolean;
  delete(key: unknown): boolean {
    return this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }

  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    checkFunction('forEach', 'callback', callback);
    for (const [key, value] of this) callback.call(thisArg, value, key, this);
  }

  keys(): NativeIterator<K> {
    return this.#entries.iterate((slot) => this.#entries.keyAt(slot)) as NativeIterator<K>;
  }

  values(): NativeIterator<V> {
    return this.#entries.iterate((slot) => this.#entries.valueAt(slot)) as NativeIterator<V>;
  }

  entries(): NativeIterator<[K, V]> {
    return this.#entries.iterate((slot) => [
      this.#entries.keyAt(slot),
      this.#entries.valueAt(slot),
    ]) as NativeIterator<[K, V]>;
  }

  [Symbol.iterator](): NativeIterator<[K, V]> {
    return this.entries();
  }

  get [Symbol.toStringTag](): string {
    return 'ValueMap';
  }

  /** @internal */
  get __row__(): string {
    return 'Map';
  }

  /** @internal As `set`, but a key that is there gets what `merge` makes of the two values. */
  __merge__(key: unknown, value: V, merge: (stored: V, given: V) => V): this {
    this.#entries.set(key, value, merge as Merge);
    return this;
  }

  /** @internal */
  __stored__(): unknown[] {
    return [
      ...this.#entries.iterate((slot) => [this.#entries.storedKeyAt(slot), this.#entries.valueAt(slot)]),
    ];
  }

  /** @internal */
  __refill__(copies: unknown[][]): object {
    const copy = new ValueMap();
    copy.#entries.fillFrom(
      this.#entries,
      copies.map(([, value]) => value),
    );
    return copy;
  }
}
