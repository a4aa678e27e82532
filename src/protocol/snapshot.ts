import { isObject, keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { hasHashHook } from './hash.js';
import {
  basePrototype,
  isContainer,
  isMutableData,
  type Kind,
  kindOf,
  tagOf,
  type ValueCollection,
} from './kind.js';
import { Walk } from './walk.js';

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
  if (!isMutableData(kind) || hasHashHook(value)) return value;
  walk ??= new Walk('copy');
  return walk.enter(value) ?? walk.leave(withClassOf(value, kind, copyContents(value, kind, walk) as Fields));
}

function withClassOf(value: object, kind: Kind, copy: Fields): object {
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
  if (kind === 'Object') {
    // Spreading keeps a key named `__proto__` as data.
    const fields: Fields = { ...value };
    const keys = keysOf(fields);
    walk.steps += keys.length;
    for (let i = 0; i < keys.length; i++) fields[keys[i]] = copyItem(fields[keys[i]], walk);
    return fields;
  }
  const contents = contentsOf(value, kind) as unknown[];
  walk.steps += contents.length;
  if (!isContainer(kind)) return copyLeaf(value, kind);
  const items: unknown[] = [];
  for (let i = 0; i < contents.length; i++) {
    const entry = contents[i] as unknown[];
    items.push(kind === 'Map' ? [copyItem(entry[0], walk), copyItem(entry[1], walk)] : copyItem(entry, walk));
  }
  return kind === 'Array' ? items : ((value as ValueCollection).__refill__?.(items) ?? rebuild(value, items));
}

/** A copy of built-in data that is no container, as the plain built-in. */
export function copyLeaf(value: object, kind: Kind): object {
  if (kind === 'TypedArray') return new (Reflect.get(globalThis, tagOf(value)) as Constructor)(value);
  if (kind !== 'ArrayBuffer' && kind !== 'DataView') return rebuild(value, value);
  const { buffer } = new Uint8Array(contentsOf(value, kind) as number[]);
  return kind === 'DataView' ? new DataView(buffer) : buffer;
}

/** Goes to the built-in's own constructor, since a subclass's may take anything. */
function rebuild(like: object, source: unknown): object {
  return new (basePrototype(Object.getPrototypeOf(like)).constructor as Constructor)(source);
}
