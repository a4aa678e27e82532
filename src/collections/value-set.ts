import { rowOf, type ValueCollection } from '../protocol/kind.js';
import { checkFunction, checkIterable, wrongType } from '../support/errors.js';
import { printLike } from './inspect.js';
import { OrderedTable } from './ordered-table.js';
import type { NativeIterator } from './value-map.js';

/** What the set algebra takes: a set, a map, or anything else with `size`, `has` and `keys`. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/**
 * A `Set` whose members match by `eq` and `hash`. Members are copied as the keys of a `ValueMap` are.
 *
 * @example
 * ```ts
 * const seen = new ValueSet([[0, 0], [0, 1]]);
 * seen.has([0, 1]); // => true
 * ```
 */
export class ValueSet<T> {
  readonly #members = new OrderedTable();

  constructor(members?: Iterable<T> | null) {
    printLike(Set, ValueSet.prototype);
    checkIterable('ValueSet', 'members', members ?? []);
    for (const member of members ?? []) this.add(member);
  }

  get size(): number {
    return this.#members.table.size;
  }

  has(value: T): boolean {
    return this.#members.find(value) > 0;
  }

  add(value: T): this {
    this.#members.set(value, undefined);
    return this;
  }

  delete(value: T): boolean {
    return this.#members.delete(value);
  }

  clear(): void {
    this.#members.clear();
  }

  forEach(callback: (value: T, key: T, set: this) => void, thisArg?: unknown): void {
    checkFunction('forEach', 'callback', callback);
    for (const member of this) callback.call(thisArg, member, member, this);
  }

  keys(): NativeIterator<T> {
    return this.values();
  }

  values(): NativeIterator<T> {
    return this.#members.iterate((slot) => this.#members.keyAt(slot)) as NativeIterator<T>;
  }

  entries(): NativeIterator<[T, T]> {
    return this.#members.iterate((slot) => Array(2).fill(this.#members.keyAt(slot))) as NativeIterator<
      [T, T]
    >;
  }

  [Symbol.iterator](): NativeIterator<T> {
    return this.values();
  }

  /** The members of either. */
  union<U>(other: SetLike<U>): ValueSet<T | U> {
    return new ValueSet([...this, ...membersOf(byValue('union', other))]);
  }

  /** The members of both, in the order of the smaller. */
  intersection<U>(other: SetLike<U>): ValueSet<T & U> {
    const that = byValue<unknown>('intersection', other);
    const [small, large] = this.size <= that.size ? [this, that] : [that, this];
    return new ValueSet([...membersOf(small)].filter((member) => large.has(member as T)) as (T & U)[]);
  }

  /** The members that `other` lacks. */
  difference<U>(other: SetLike<U>): ValueSet<T> {
    const that = byValue<unknown>('difference', other);
    return new ValueSet([...this].filter((member) => !that.has(member)));
  }

  /** The members of exactly one of the two. */
  symmetricDifference<U>(other: SetLike<U>): ValueSet<T | U> {
    const result = new ValueSet<unknown>(this);
    for (const member of membersOf(byValue<unknown>('symmetricDifference', other))) {
      if (this.has(member as T)) result.delete(member);
      else result.add(member);
    }
    return result as ValueSet<T | U>;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    return hasEach(byValue('isSubsetOf', other), this, true);
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const that = byValue('isSupersetOf', other);
    return this.size >= that.size && hasEach(this, that, true);
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    const that = byValue('isDisjointFrom', other);
    return this.size <= that.size ? hasEach(that, this, false) : hasEach(this, that, false);
  }

  get [Symbol.toStringTag](): string {
    return 'ValueSet';
  }

  /** @internal */
  get __row__(): string {
    return 'Set';
  }

  /** @internal */
  __stored__(): unknown[] {
    return [...this.#members.iterate((slot) => this.#members.storedKeyAt(slot))];
  }

  /** @internal */
  __refill__(): object {
    const copy = new ValueSet();
    copy.#members.fillFrom(this.#members, () => undefined);
    return copy;
  }
}

/** A native Set or Map would answer `has` by reference, so its keys are taken by value first. */
function byValue<T>(api: string, other: SetLike<T>): SetLike<T> {
  if (!(other?.size >= 0) || typeof other.has !== 'function' || typeof other.keys !== 'function') {
    throw wrongType(api, 'other', 'a set', other);
  }
  const isNative = ['Set', 'Map'].includes(rowOf(other)) && !(other as ValueCollection).__row__;
  return isNative ? new ValueSet(membersOf(other)) : other;
}

function membersOf<T>(set: SetLike<T>): Iterable<T> {
  return { [Symbol.iterator]: () => set.keys() };
}

/** Whether `set.has` gives `expected` for each member of `others`. */
function hasEach(set: SetLike<unknown>, others: SetLike<unknown>, expected: boolean): boolean {
  for (const member of membersOf(others)) if (!!set.has(member) !== expected) return false;
  return true;
}
