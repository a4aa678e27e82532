import { hookOf } from '../protocol/hooks.js';
import { typeName } from '../support/errors.js';
import { defineHidden, isObject, ownerOf } from '../support/objects.js';

/** Makes native `a < b` throw, since it would compare strings. A class with its own conversion keeps it. */
export function guardNativeOrder(prototype: object): void {
  if (Symbol.toPrimitive in prototype || hasOwnValueOf(prototype)) return;
  defineHidden(prototype, Symbol.toPrimitive, toPrimitive);
}

function hasOwnValueOf(object: object): boolean {
  const owner = ownerOf(object, 'valueOf');
  return !!owner && !!Object.getPrototypeOf(owner);
}

function toPrimitive(this: object, hint: string): unknown {
  // A subclass may bring a `valueOf` after the guard is in place.
  if (hint !== 'string' && hasOwnValueOf(this)) {
    const value = this.valueOf();
    if (!isObject(value)) return value;
  }
  if (hint !== 'number') return this.toString();
  // Of the guarded classes, only a dataclass can lack an order.
  const first =
    hookOf(this, '__lt__') || hookOf(this, '__gt__') ? '' : 'give the dataclass order: true, and ';
  throw new TypeError(
    `cannot use '${typeName(this)}' with native <, > or arithmetic; ${first}use lt(a, b), or build with 'use operators'`,
  );
}
