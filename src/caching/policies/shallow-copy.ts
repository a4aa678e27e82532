// Most of what `isolate` copies is arrays and plain objects with nothing unusual about them. The engine copies those
// whole, which is much quicker than asking each field for its descriptor.
import { extrasOfArray } from '../../keys/extras.js';
import { isBareArray, isBareObject } from '../../protocol/kind.js';
import { isObject } from '../../support/objects.js';
import type { Fields } from '../../support/types.js';

/** A copy that shares what the value holds. None if it has a hole, a symbol, a hidden field or another prototype. */
export function shallowCopyOf(value: object): object | undefined {
  if (isBareArray(value)) {
    const isOrdinary = Object.getPrototypeOf(value) === Array.prototype && extrasOfArray(value) === undefined;
    return isOrdinary ? value.slice() : undefined;
  }
  if (!isBareObject(value)) return undefined;
  return Object.getOwnPropertyNames(value).length === Object.keys(value).length ? { ...value } : undefined;
}

/** Replaces each object in such a copy. */
export function deepen(copy: object, copyOf: (item: unknown) => unknown): void {
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) if (isObject(copy[i])) copy[i] = copyOf(copy[i]);
    return;
  }
  const fields = copy as Fields;
  for (const name in fields) {
    const item = fields[name];
    if (isObject(item) && Object.hasOwn(fields, name)) fields[name] = copyOf(item);
  }
}
