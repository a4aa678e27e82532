// The fast path of `order(a, b, SORTS_BEFORE)`: numbers, strings and flat tuples of them.
import type { Fields } from '../support/types.js';
import { order, SORTS_BEFORE } from './order.js';

/** `a < b` as sorting needs it: what has no place in the order throws. */
export function sortsBefore(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return true;
    if (a >= b) return false;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return a < b;
  } else if (isTuple(a) && isTuple(b)) {
    return tupleSortsBefore(a, b);
  }
  return order(a, b, SORTS_BEFORE);
}

/** An array whose order no hook or adapter can change. */
export function isTuple(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) &&
    value.constructor === Array &&
    (value as object as Fields).__lt__ === undefined &&
    (value as object as Fields).__gt__ === undefined
  );
}

function tupleSortsBefore(a: unknown[], b: unknown[]): boolean {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const left = a[i];
    const right = b[i];
    if (typeof left === 'number' && typeof right === 'number') {
      if (left < right) return true;
      if (left > right) return false;
      if (left === right) continue;
    } else if (typeof left === 'string' && typeof right === 'string') {
      if (left === right) continue;
      return left < right;
    }
    return order(a, b, SORTS_BEFORE);
  }
  return a.length < b.length;
}
