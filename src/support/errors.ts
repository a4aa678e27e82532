import { isObject } from './objects.js';
import type { AnyFunction } from './types.js';

/** The name that errors use for a value's type: its class, or its `typeof`. */
export function typeName(value: unknown): string {
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  return Object.getPrototypeOf(value)?.constructor?.name || 'Object';
}

/** The one form for a bad argument: `sorted: key must be a function, not 'string'`. */
export function wrongType(api: string, name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${api}: ${name} must be ${expected}, not '${typeName(value)}'`);
}

export function checkFunction(api: string, name: string, value: unknown): asserts value is AnyFunction {
  if (typeof value !== 'function') throw wrongType(api, name, 'a function', value);
}

export function checkClass(api: string, value: unknown): void {
  if (typeof value !== 'function' || !isObject(value.prototype)) {
    throw wrongType(api, 'the first argument', 'a class', value);
  }
}

export function checkIterable(api: string, name: string, value: unknown): void {
  if (typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] !== 'function') {
    throw wrongType(api, name, 'iterable', value);
  }
}

export function checkArray(api: string, name: string, value: unknown): void {
  if (!Array.isArray(value)) throw wrongType(api, name, 'an array', value);
}

export function checkInteger(api: string, name: string, value: unknown): void {
  if (typeof value !== 'number') throw wrongType(api, name, 'an integer', value);
  if (Math.floor(value) !== value) throw new RangeError(`${api}: ${name} must be an integer, not ${value}`);
}
