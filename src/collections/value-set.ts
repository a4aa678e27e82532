import { checkFunction, checkIterable } from '../support/errors.js';
import { revealer } from './inspect.js';
import { OrderedTable } from './ordered-table.js';
import { type SetLike, setRecordOf } from './set-record.js';
import type { NativeIterator, ReadonlyKey } from './types.js';

let reveal: ReturnType<typeof revealer> | undefined;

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
    reveal ??= revealer(Set, ValueSet.prototype);
    reveal(this);
    if (members == null) return;
    checkIterable('ValueSet', 'members', members);
    for (const member of members) this.add(member);
  }

  get size(): number {
    return this.#members.size;
  }

  has(value: ReadonlyKey<T>): boolean;
  has(value: T): boolean;
  has(value: unknown): boolean {
    return this.#members.find(value) !== 0;
  }

  add(value: ReadonlyKey<T>): this;
  add(value: T): this;
  add(value: unknown): this {
    this.#members.set(value, undefined);
    return this;
  }

  delete(value: ReadonlyKey<T>): boolean;
  delete(value: T): boolean;
  delete(value: unknown): boolean {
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
    return this.#each() as NativeIterator<T>;
  }

  entries(): NativeIterator<[T, T]> {
    return this.#members.iterate((slot) => Array(2).fill(this.#members.keyAt(slot))) as NativeIterator<
      [T, T]
    >;
  }

  [Symbol.iterator](): NativeIterator<T> {
    return this.values();
  }

  // The set algebra makes the calls that the language specifies for `Set`, and none that a subclass could override.

  /** The members of either. */
  union<U>(other: SetLike<U>): ValueSet<T | U> {
    const members = setRecordOf('union', other).members();
    const result = this.#copy<T | U>();
    for (const member of members) result.#members.set(member, undefined);
    return result;
  }

  /** The members of both, in the order of the smaller. */
  intersection<U>(other: SetLike<U>): ValueSet<T & U> {
    const that = setRecordOf('intersection', other);
    const result = new ValueSet<T & U>();
    const isSmaller = this.#members.size <= that.size;
    for (const member of isSmaller ? this.#each() : that.members()) {
      if (isSmaller ? that.has(member) : this.#holds(member)) result.#members.set(member, undefined);
    }
    return result;
  }

  /** The members that `other` lacks. */
  difference<U>(other: SetLike<U>): ValueSet<T> {
    const that = setRecordOf('difference', other);
    const result = this.#copy<T>();
    const isSmaller = this.#members.size <= that.size;
    for (const member of isSmaller ? result.#each() : that.members()) {
      if (!isSmaller || that.has(member)) result.#members.delete(member);
    }
    return result;
  }

  /** The members of exactly one of the two. */
  symmetricDifference<U>(other: SetLike<U>): ValueSet<T | U> {
    const members = setRecordOf('symmetricDifference', other).members();
    const result = this.#copy<T | U>();
    for (const member of members) {
      if (this.#holds(member)) result.#members.delete(member);
      else result.#members.set(member, undefined);
    }
    return result;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    const that = setRecordOf('isSubsetOf', other);
    return this.#members.size <= that.size && !some(this.#each(), (member) => !that.has(member));
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    const that = setRecordOf('isSupersetOf', other);
    return this.#members.size >= that.size && !some(that.members(), (member) => !this.#holds(member));
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    const that = setRecordOf('isDisjointFrom', other);
    if (this.#members.size <= that.size) return !some(this.#each(), that.has);
    return !some(that.members(), (member) => this.#holds(member));
  }

  #each(): Iterable<unknown> {
    return this.#members.iterate((slot) => this.#members.keyAt(slot));
  }

  #holds(member: unknown): boolean {
    return this.#members.find(member) !== 0;
  }

  #copy<Member>(): ValueSet<Member> {
    const copy = new ValueSet<Member>();
    copy.#members.fillFrom(this.#members);
    return copy;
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
    return this.#copy();
  }
}

function some(members: Iterable<unknown>, test: (member: unknown) => boolean): boolean {
  for (const member of members) if (test(member)) return true;
  return false;
}
