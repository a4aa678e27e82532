// `isolate`: copies of arguments and results. Unlike a key, these may have cycles and unhashable instances.
import { isEntryList, isSubclass, withPrototype } from '../../keys/prototypes.js';
import {
  basePrototype,
  isContainer,
  isMutableData,
  kindOf,
  tagOf,
  type ValueCollection,
} from '../../protocol/kind.js';
import { copyLeaf } from '../../protocol/snapshot.js';
import { typeName } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import type { Fields } from '../../support/types.js';
import { deepen, shallowCopyOf } from './shallow-copy.js';

type AnyMap = Map<unknown, unknown>;

const PLAIN_FIELD = { writable: true, enumerable: true, configurable: true };

/** A copy of a result, which must be one that can be read again and again. */
export function isolatedResult(api: string, value: unknown): unknown {
  if (!isObject(value) || !isReadOnce(value)) return isolated(value);
  const type = tagOf(value) ?? typeName(value);
  throw new TypeError(
    `${api}: isolate cannot copy a '${type}', which can be read only once; return what it holds instead`,
  );
}

/** An iterator, a stream of Node or of the web, or a `Response` or `Request`. */
function isReadOnce(value: object): boolean {
  const has = (name: PropertyKey) => typeof (value as Fields)[name] === 'function';
  if (has('next') && (has(Symbol.iterator) || has(Symbol.asyncIterator))) return true;
  return has('getReader') || (has('pipe') && has('read')) || ('bodyUsed' in value && has('arrayBuffer'));
}

/** A deep copy of built-in data. Instances, those of subclasses too, stay shared. */
export function isolated<T>(value: T): T {
  if (!isObject(value)) return value;
  const copies = new Map<object, object>();
  /** The copies that are yet to be finished, each with its original unless it is a shallow one. */
  const unfinished: [copy: object, original: object | undefined][] = [];
  const start = (item: object) => {
    const shallow = shallowCopyOf(item);
    const copy = shallow ?? blankOf(item);
    if (copy === item) return item;
    copies.set(item, copy);
    unfinished.push([copy, shallow ? undefined : item]);
    return copy;
  };
  const copyOf = (item: unknown) => (isObject(item) ? (copies.get(item) ?? start(item)) : item);
  const root = start(value);
  // The loop also meets the copies that it starts, so depth takes no stack.
  for (const [copy, original] of unfinished) {
    if (original === undefined) deepen(copy, copyOf);
    else fill(copy, original, copyOf);
  }
  return root as T;
}

/** The copy without what it holds, or else the value itself. */
function blankOf(value: object): object {
  const kind = kindOf(value);
  const prototype = Object.getPrototypeOf(value);
  if (kind === 'Object') return Object.create(prototype);
  if (!isMutableData(kind)) return isEntryList(value) ? copyEntryList(value) : value;
  if (isSubclass(prototype, kind)) return value;
  const Base = basePrototype(prototype).constructor as new () => object;
  return withPrototype(isContainer(kind) ? new Base() : copyLeaf(value, kind), prototype);
}

type CopyOf = (item: unknown) => unknown;

function fill(copy: object, original: object, copyOf: CopyOf): void {
  const kind = kindOf(original);
  if (kind === 'TypedArray' || !isMutableData(kind)) return;
  if (kind === 'Set' || kind === 'Map') fillCollection(copy, original, kind, copyOf);
  // Our collections have one field, which the copy was made with.
  if ((original as ValueCollection).__row__) return;
  for (const name of Reflect.ownKeys(original)) copyField(copy as Fields, original as Fields, name, copyOf);
}

function fillCollection(copy: object, original: object, kind: 'Set' | 'Map', copyOf: CopyOf): void {
  // Our collections copy their own keys, and could not take one that is not filled yet.
  const keyOf: CopyOf = (original as ValueCollection).__row__ ? (key) => key : copyOf;
  if (kind === 'Set')
    for (const member of original as Set<unknown>) (copy as Set<unknown>).add(keyOf(member));
  else for (const [key, item] of original as AnyMap) (copy as AnyMap).set(keyOf(key), copyOf(item));
}

function copyField(copy: Fields, original: Fields, name: string | symbol, copyOf: CopyOf): void {
  const descriptor = Object.getOwnPropertyDescriptor(original, name) as PropertyDescriptor;
  if (descriptor.enumerable) {
    const value = copyOf(original[name]);
    // Assignment would go wrong for an inherited name, such as `__proto__`.
    if (name in copy) Object.defineProperty(copy, name, { ...PLAIN_FIELD, value });
    else copy[name] = value;
  } else if (Object.hasOwn(copy, name)) {
    // An array's `length`, or a RegExp's `lastIndex`.
    copy[name] = descriptor.value;
  } else if (typeof name === 'string') {
    // Hidden fields are not walked. Hidden symbols are where libraries keep their own books on an object.
    Object.defineProperty(copy, name, descriptor);
  }
}

/** `Headers` and `FormData`, which are nothing but their entries. */
function copyEntryList(list: object): object {
  const copy = new (list.constructor as new () => { append(name: unknown, value: unknown): void })();
  for (const [name, value] of list as AnyMap) copy.append(name, value);
  return copy;
}
