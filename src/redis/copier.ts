// The fast way to give many callers a value each: look at a decoded value once, and then only copy it.
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';

export type Copy = () => unknown;

/**
 * Makes copies of a tree of plain objects, arrays and dates, which nobody may change from now on.
 * `undefined` for anything else, such as a Map, or an object that occurs twice.
 */
export function copierOf(value: unknown): Copy | undefined {
  return isObject(value) ? objectCopier(value, new Set()) : () => value;
}

function objectCopier(value: object, seen: Set<object>): Copy | undefined {
  if (seen.has(value)) return;
  seen.add(value);
  if (value instanceof Date) return () => new Date(value.getTime());
  const isArray = Array.isArray(value);
  if (!isArray && Object.getPrototypeOf(value) !== Object.prototype) return;

  const entries = Object.entries(value);
  const hasHoles = isArray && entries.length !== value.length;
  if (hasHoles) return;
  const nested: { key: string | number; copy: Copy }[] = [];
  for (const [key, item] of entries) {
    if (!isObject(item)) continue;
    const copy = objectCopier(item, seen);
    if (!copy) return;
    nested.push({ key: isArray ? Number(key) : key, copy });
  }

  return () => {
    const fields = (isArray ? value.slice() : { ...value }) as Fields;
    for (const { key, copy } of nested) fields[key] = copy();
    return fields;
  };
}
