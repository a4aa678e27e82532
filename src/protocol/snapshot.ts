import { isObject, keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { basePrototype, isMutableData, type Kind, kindOf, tagOf } from './kind.js';
import { Walk } from './walk.js';

/** The method by which `ValueMap` and `ValueSet` copy themselves, passing each map value through `copy`. */
export const CLONE = /* @__PURE__ */ Symbol.for('pyfunctools.clone');

type Cloneable = { [CLONE]?(copy: (value: unknown) => unknown): object };
type Constructor = new (source: unknown) => object;

/**
 * An equal value that shares nothing mutable with the original, and keeps its class.
 * What is compared by hooks or by identity is held as it is.
 */
export function snapshot<T>(value: T): T {
  return copyItem(value) as T;
}

function copyItem(value: unknown, walk?: Walk<object>): unknown {
  if (!isObject(value)) return value;
  const kind = kindOf(value);
  if (!isMutableData(kind) || typeof (value as Fields).__hash__ === 'function') return value;
  return (walk ?? new Walk('copy', copyWithClass)).enter(value, kind);
}

function copyWithClass(value: object, kind: Kind, walk: Walk<object>): object {
  const copy = copyContents(value, kind, walk) as Fields;
  const prototype = Object.getPrototypeOf(value);
  if (Object.getPrototypeOf(copy) === prototype) return copy;
  for (const name of subclassFields(value, kind)) copy[name] = (value as Fields)[name];
  return Object.setPrototypeOf(copy, prototype);
}

/** The fields that a subclass keeps beside the built-in's content, such as the time zone of a Date. */
export function subclassFields(value: object, kind: Kind): string[] {
  if (kind === 'Object' || kind === 'TypedArray' || value.constructor === Array) return [];
  return Object.keys(value).filter((name) => !/^\d+$/.test(name));
}

function copyContents(value: object, kind: Kind, walk: Walk<object>): object {
  const copy = (item: unknown) => {
    walk.steps++;
    return copyItem(item, walk);
  };
  if (kind === 'Array') {
    const items = [...(value as unknown[])];
    for (let i = 0; i < items.length; i++) items[i] = copy(items[i]);
    return items;
  }
  if (kind === 'Object') {
    // Spreading keeps a key named `__proto__` as data.
    const fields: Fields = { ...value };
    for (const key of keysOf(fields)) fields[key] = copy(fields[key]);
    return fields;
  }
  const clone = (value as Cloneable)[CLONE]?.(copy);
  if (clone) return clone;
  const contents = contentsOf(value, kind) as unknown[][];
  walk.steps += contents.length;
  if (kind === 'Set') return new Set(contents.map(copy));
  if (kind === 'Map') return new Map(contents.map(([key, item]) => [copy(key), copy(item)]));
  if (kind === 'TypedArray') return new (Reflect.get(globalThis, tagOf(value)) as Constructor)(value);
  const source =
    kind === 'ArrayBuffer' || kind === 'DataView' ? new Uint8Array(contents as []).buffer : value;
  if (kind === 'ArrayBuffer') return source;
  return new (basePrototype(Object.getPrototypeOf(value)).constructor as Constructor)(source);
}
