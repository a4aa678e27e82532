import { isNative } from '../protocol/kind.js';
import { wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Class } from '../support/types.js';

/** What stands for a type in tables: its prototype, or `null` or `undefined` for themselves. */
export type TypeKey = object | null | undefined;

export function keyOfType(api: string, type: unknown): TypeKey {
  if (type == null) return type as null | undefined;
  const prototype: unknown = typeof type === 'function' && type.prototype;
  if (!isObject(prototype)) throw wrongType(api, 'type', 'a class, null or undefined', type);
  return local(prototype);
}

export function keyOfValue(value: unknown): TypeKey {
  return value == null ? value : (Object.getPrototypeOf(value) ?? Object.prototype);
}

/** The key and those of its ancestors, nearest first. It always ends in this realm's `Object.prototype`. */
export function lineage(key: TypeKey): TypeKey[] {
  const keys: TypeKey[] = key ? [] : [key];
  for (let link = key; link; link = Object.getPrototypeOf(link)) keys.push(local(link));
  return keys.at(-1) === Object.prototype ? keys : [...keys, Object.prototype];
}

/** This realm's counterpart of a built-in prototype; any other as it is. */
function local(prototype: object): object {
  const type = Object.hasOwn(prototype, 'constructor') && (prototype.constructor as Class);
  if (!type || type.prototype !== prototype || !isNative(type)) return prototype;
  const ours: unknown =
    type.name === 'TypedArray' ? Object.getPrototypeOf(Uint8Array) : Reflect.get(globalThis, type.name);
  return (isNative(ours) && (ours as Class).prototype) || prototype;
}
