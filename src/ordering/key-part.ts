import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import { isUnplaceable } from '../protocol/order.js';
import { repr } from '../protocol/repr.js';
import { sortsBefore } from '../protocol/sorts-before.js';

/** Where missing values go: -1 first, 1 last, 0 nowhere. Having it marks a part from any copy of the library. */
export const NULLS = /* @__PURE__ */ Symbol.for('pyfunctools.nulls');

/** A part of a sort key, from `desc`, `nullsFirst`, `nullsLast` or `cmpToKey`. It compares with its like. */
export interface SortKey<T> {
  readonly value: T;
  __eq__(other: unknown): boolean | NotImplemented;
  __lt__(other: unknown): boolean | NotImplemented;
  __le__(other: unknown): boolean | NotImplemented;
}

export function isKeyPart(value: unknown): value is KeyPart {
  return (value as KeyPart | undefined)?.[NULLS] !== undefined;
}

export function isMissing(value: unknown): boolean {
  return value == null || isUnplaceable(value);
}

/** One wrapper holds both the direction and the place of missing values, so their nesting does not matter. */
export class KeyPart implements SortKey<unknown> {
  declare readonly value: unknown;
  declare readonly descending: boolean;
  declare readonly [NULLS]: number;

  constructor(value: unknown, descending: boolean, nulls: number) {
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
    if (place || otherPlace) return place < otherPlace;
    return this.descending ? sortsBefore(other.value, this.value) : sortsBefore(this.value, other.value);
  }

  __le__(other: unknown) {
    return this.__lt__(other) || this.__eq__(other);
  }

  __hash__() {
    return placeOf(this) || hash(this.value);
  }

  __repr__() {
    const text = this.descending ? `desc(${repr(this.value)})` : repr(this.value);
    return this[NULLS] ? `${this[NULLS] < 0 ? 'nullsFirst' : 'nullsLast'}(${text})` : text;
  }
}

export function isAlike(part: KeyPart, other: unknown): other is KeyPart {
  return isKeyPart(other) && other[NULLS] === part[NULLS] && other.descending === part.descending;
}

/** 0 for a value that is present. */
function placeOf(part: KeyPart): number {
  return part[NULLS] && isMissing(part.value) ? part[NULLS] : 0;
}
