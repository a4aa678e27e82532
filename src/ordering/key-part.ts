import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { isAlike, NULLS, type KeyPart as Part, type Place, placeOf } from '../protocol/key-parts.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import { repr } from '../protocol/repr.js';
import { goesFirst } from '../protocol/sorts-before.js';

/** A part of a sort key, from `desc`, `nullsFirst`, `nullsLast` or `cmpToKey`. It compares with its like. */
export interface SortKey<T> {
  readonly value: T;
  __eq__(other: unknown): boolean | NotImplemented;
  __lt__(other: unknown): boolean | NotImplemented;
  __le__(other: unknown): boolean | NotImplemented;
}

/** One wrapper holds both the direction and the place of missing values, so their nesting does not matter. */
export class KeyPart implements Part, SortKey<unknown> {
  declare readonly value: unknown;
  declare readonly descending: boolean;
  declare readonly [NULLS]: Place;

  constructor(value: unknown, descending: boolean, nulls: Place) {
    this.value = value;
    this.descending = descending;
    this[NULLS] = nulls;
  }

  __eq__(other: unknown) {
    if (!isAlike(this, other)) return NotImplemented;
    const place = placeOf(this);
    return place === placeOf(other) && (place !== 0 || sameOrEqual(this.value, other.value));
  }

  __lt__(other: unknown) {
    if (!isAlike(this, other)) return NotImplemented;
    const place = placeOf(this);
    const otherPlace = placeOf(other);
    if (place !== 0 || otherPlace !== 0) return place < otherPlace;
    return goesFirst(this.value, other.value, this.descending);
  }

  __le__(other: unknown) {
    return this.__lt__(other) || this.__eq__(other);
  }

  __hash__() {
    return placeOf(this) || hash(this.value);
  }

  __repr__() {
    const text = this.descending ? `desc(${repr(this.value)})` : repr(this.value);
    if (this[NULLS] === 0) return text;
    return this[NULLS] < 0 ? `nullsFirst(${text})` : `nullsLast(${text})`;
  }
}
