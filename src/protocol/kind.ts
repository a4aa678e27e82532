// The one place that decides what kind of thing a value is.
// Equality, order, hash, snapshots and repr all ask here, so they cannot drift apart.
import { hasSymbolKeys, isEnumerable, isObject } from '../support/objects.js';
import { shared } from '../support/shared.js';
import type { Fields } from '../support/types.js';

const BUILT_INS = [
  'Array',
  'Set',
  'Map',
  'Date',
  'TypedArray',
  'ArrayBuffer',
  'DataView',
  'RegExp',
  'URL',
  'URLSearchParams',
] as const;

type BuiltIn = (typeof BUILT_INS)[number];

/** A row of the table of values. `'Object'` is a plain object; `'equals'` has `equals` and `hashCode`. */
export type Row = BuiltIn | 'Object' | 'Temporal' | 'equals' | 'identity';

/** A row, unless the value is a primitive or takes its equality from a hook or an adapter. */
export type Kind = Row | 'primitive' | 'hooked';

/**
 * How `ValueMap` and `ValueSet`, of any copy of the library, take part in the table.
 * The names are strings because a computed key would stop bundlers from dropping those classes.
 */
export interface ValueCollection {
  readonly __row__?: 'Map' | 'Set';
  /** The stored entries or members, not copied. */
  __stored__?(): unknown[];
  /** A new collection of these copies of what `__stored__` gave. It neither hashes nor copies them again. */
  __refill__?(copies: unknown[]): object;
}

type MaybeHooked = { __eq__?: unknown };

export function kindOf(value: unknown): Kind {
  if (!isObject(value)) return 'primitive';
  return typeof (value as Fields).__eq__ === 'function' || adapterOf(value) ? 'hooked' : rowOf(value);
}

/** A fast test for the commonest `'Array'`: one of this realm, of no subclass, and without a hook. */
export function isBareArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.constructor === Array && (value as MaybeHooked).__eq__ === undefined;
}

/** A fast test for the commonest `'Object'`: one of this realm, without a hook or a symbol key. */
export function isBareObject(value: unknown): value is Fields {
  return looksBare(value) && !hasSymbolKeys(value);
}

/** {@link isBareObject} without its slowest question, that for symbol keys. `Math` passes too. */
export function looksBare(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value?.constructor === Object &&
    (value as Fields).__eq__ === undefined &&
    (value as Fields).hashCode === undefined &&
    Object.getPrototypeOf(value) === Object.prototype
  );
}

// The next three are written out, so that each sees one kind of object and engines can fold its checks away.

/** A fast test for the commonest `'Date'`: one of this realm, of no subclass, and without a hook or adapter. */
export function isBareDate(value: unknown): value is Date {
  return (
    value instanceof Date &&
    (value as MaybeHooked).__eq__ === undefined &&
    Object.getPrototypeOf(value) === Date.prototype &&
    !adapterOf(value)
  );
}

/** As {@link isBareDate}, for a `'Set'`. */
export function isBareSet(value: unknown): value is Set<unknown> {
  return (
    value instanceof Set &&
    (value as MaybeHooked).__eq__ === undefined &&
    Object.getPrototypeOf(value) === Set.prototype &&
    !adapterOf(value)
  );
}

/** As {@link isBareDate}, for a `'Map'`. */
export function isBareMap(value: unknown): value is Map<unknown, unknown> {
  return (
    value instanceof Map &&
    (value as MaybeHooked).__eq__ === undefined &&
    Object.getPrototypeOf(value) === Map.prototype &&
    !adapterOf(value)
  );
}

/** The row that the object falls under when its hooks are set aside. */
export function rowOf(value: object): Row {
  const { constructor: type } = value;
  if (type === Array && Array.isArray(value)) return 'Array';
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return 'Date';
  const name = prototype === Object.prototype || !prototype ? 'Object' : builtInName(prototype);
  if (name !== 'Object' && isBuiltIn(name)) return name;
  const { equals, hashCode, [Symbol.toStringTag]: tag } = value as Fields;
  if (typeof hashCode === 'function' && typeof equals === 'function') return 'equals';
  if (name !== 'Object') {
    return typeof tag === 'string' && tag.startsWith('Temporal.') ? 'Temporal' : 'identity';
  }
  // `Math` and the prototype of a class look like empty data, and would all be equal.
  const isNamespace =
    (tag !== undefined && isHidden(value, Symbol.toStringTag)) ||
    (type !== Object && isHidden(value, 'constructor'));
  return isNamespace ? 'identity' : 'Object';
}

function isBuiltIn(name: string): name is BuiltIn {
  return (BUILT_INS as readonly string[]).includes(name);
}

function isHidden(value: object, key: PropertyKey): boolean {
  return Object.hasOwn(value, key) && !isEnumerable(value, key);
}

/** The hooks that `adapt` holds for the object's class or its nearest ancestor. */
export function adapterOf(value: object): Fields | undefined {
  const { adapters } = shared();
  if (!adapters || value.constructor === Object || value.constructor === Array) return;
  for (let link = value; link; link = Object.getPrototypeOf(link)) {
    const adapter = adapters.get(link);
    if (adapter) return adapter as Fields;
  }
  return;
}

const builtInNames = /* @__PURE__ */ new WeakMap<object, string>();

/** The built-in class, of any realm, that this prototype belongs to or extends; or `''`. */
export function builtInName(prototype: object): string {
  let name = builtInNames.get(prototype);
  if (name === undefined) {
    const base = basePrototype(prototype) as Fields;
    const type = Object.hasOwn(base, 'constructor') ? base.constructor : undefined;
    // Hosts write some built-ins in JavaScript (Node's URL). Those carry their name as a tag.
    const tag = Object.getOwnPropertyDescriptor(base, Symbol.toStringTag)?.value;
    name = (base.__row__ as string) ?? (type && (isNative(type) || tag === type.name) ? type.name : '');
    // An object that merely inherits from plain data is not plain data.
    if (name === 'Object' && Object.getPrototypeOf(prototype)) name = '';
    builtInNames.set(prototype, name);
  }
  return name;
}

/** The last prototype on the chain before `Object.prototype`. */
export function basePrototype(prototype: object): object {
  const parent = Object.getPrototypeOf(prototype);
  return parent && Object.getPrototypeOf(parent) ? basePrototype(parent) : prototype;
}

export function isNative(fn: unknown): boolean {
  return typeof fn === 'function' && /\[native code]\s*}\s*$/.test(Function.prototype.toString.call(fn));
}

/** Whether values of this kind hold other values that may hold more. */
export function isContainer(kind: Kind): boolean {
  return kind === 'Array' || kind === 'Object' || kind === 'Set' || kind === 'Map';
}

/** Whether values of this kind are compared by content that can change. */
export function isMutableData(kind: Kind): boolean {
  return kind === 'Object' || isBuiltIn(kind);
}

/** What tells typed arrays, and Temporal values, of different types apart. A `Buffer` gives `'Uint8Array'`. */
export function tagOf(value: object): string {
  return (value as Fields)[Symbol.toStringTag] as string;
}
