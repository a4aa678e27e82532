// The fast path of `<` and `>`: primitives, dates, `desc` and `nullsLast` of those, and shallow tuples of all.
// It calls no hook and throws nothing. Where either might be due, it gives `undefined`.
import type { Hooks } from './hooks.js';
import { isAlike, isKeyPart, type KeyPart, placeOf } from './key-parts.js';
import { isBareDate } from './kind.js';

export type Sign = -1 | 0 | 1;

/** The sign of `a - b`, if the built-in rules alone decide it. */
export function quickSign(a: unknown, b: unknown): Sign | undefined {
  return isTuple(a) && isTuple(b) ? tupleSign(a, b) : itemSign(a, b);
}

/** An array whose order no hook or adapter can change. */
export function isTuple(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) &&
    value.constructor === Array &&
    (value as Hooks).__lt__ === undefined &&
    (value as Hooks).__gt__ === undefined
  );
}

/** A date whose order and equality no hook or adapter changes. */
export function isPlainDate(value: unknown): value is Date {
  return isBareDate(value) && (value as Hooks).__lt__ === undefined && (value as Hooks).__gt__ === undefined;
}

function tupleSign(a: unknown[], b: unknown[]): Sign | undefined {
  let areShallow = false;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const left = a[i];
    const right = b[i];
    let sign = itemSign(left, right);
    if (sign === undefined && isInnerTuple(left) && isInnerTuple(right)) {
      // Deeper nesting may be a cycle, which the plain path refuses wherever in the tuple it stands.
      areShallow ||= a.every(isFlat) && b.every(isFlat);
      if (areShallow) sign = tupleSign(left, right);
    }
    if (sign !== 0) return sign;
  }
  return numberSign(a.length, b.length);
}

/** An item of a tuple is first asked for equality. */
function isInnerTuple(value: unknown): value is unknown[] {
  return isTuple(value) && (value as Hooks).__eq__ === undefined;
}

function isFlat(item: unknown): boolean {
  return !Array.isArray(item) || !item.some(Array.isArray);
}

function itemSign(a: unknown, b: unknown): Sign | undefined {
  if (typeof a === 'number' && typeof b === 'number') return numberSign(a, b);
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -1 : 1;
  return rarerItemSign(a, b);
}

/** Apart from `itemSign`, which is then small enough for engines to inline. */
function rarerItemSign(a: unknown, b: unknown): Sign | undefined {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a === b ? 0 : a < b ? -1 : 1;
  if (typeof a === 'boolean' && typeof b === 'boolean') return a === b ? 0 : b ? -1 : 1;
  if (isPlainDate(a) && isPlainDate(b)) return numberSign(a.getTime(), b.getTime());
  if (isKeyPart(a) && isAlike(a, b)) return partSign(a, b);
  return undefined;
}

function partSign(a: KeyPart, b: KeyPart): Sign | undefined {
  const place = placeOf(a);
  const otherPlace = placeOf(b);
  if (place !== 0 || otherPlace !== 0) return numberSign(place, otherPlace);
  return a.descending ? itemSign(b.value, a.value) : itemSign(a.value, b.value);
}

function numberSign(a: number, b: number): Sign | undefined {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : undefined;
}
