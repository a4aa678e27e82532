// How to recognise what `desc`, `nullsFirst` and `nullsLast` return, from any copy of the library.
import { isObject } from '../support/objects.js';
import { rowOf } from './kind.js';

/** Having this field marks a part. */
export const NULLS = /* @__PURE__ */ Symbol.for('pyfunctools.nulls');

/** Where a value goes: -1 before those that are present, 0 among them, 1 after them. */
export type Place = -1 | 0 | 1;

export interface KeyPart {
  readonly value: unknown;
  readonly descending: boolean;
  /** The place of a missing value. With 0, it has none of its own. */
  readonly [NULLS]: Place;
}

export function isKeyPart(value: unknown): value is KeyPart {
  return typeof value === 'object' && value !== null && (value as KeyPart)[NULLS] !== undefined;
}

/** Only parts that were wrapped in the same way compare. */
export function isAlike(part: KeyPart, other: unknown): other is KeyPart {
  return isKeyPart(other) && other[NULLS] === part[NULLS] && other.descending === part.descending;
}

export function placeOf(part: KeyPart): Place {
  const nulls = part[NULLS];
  return nulls !== 0 && (part.value == null || isUnplaceable(part.value)) ? nulls : 0;
}

/** `NaN` and invalid dates are neither below nor above anything. */
export function isUnplaceable(value: unknown): boolean {
  if (!isObject(value)) return Number.isNaN(value);
  return 'getTime' in value && rowOf(value) === 'Date' && Number.isNaN((value as Date).getTime());
}
