import { contentsOf } from '../protocol/contents.js';
import { kindOf, type ValueCollection } from '../protocol/kind.js';
import { snapshot } from '../protocol/snapshot.js';
import { Walk } from '../protocol/walk.js';
import { wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Class, Fields } from '../support/types.js';
import { KEPT } from './construct.js';
import type { AsObject, Dataclass, NamedField, ValuesIn } from './dataclass-types.js';

/** The fields of a dataclass instance, in order. This form takes `this`, or a generic type. */
export function fields<Values>(source: Dataclass<Values>): readonly NamedField<keyof Values>[];
/**
 * The fields of a dataclass, or of an instance, in order.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>(), y: field({ default: 0 }) }) {}
 * fields(Point).map(({ name }) => name); // => ['x', 'y']
 * ```
 */
export function fields<T extends Dataclass>(source: T | Class<T>): readonly NamedField<keyof ValuesIn<T>>[];
export function fields(source: unknown): readonly NamedField<PropertyKey>[] {
  return fieldsOf('fields', typeof source === 'function' ? source.prototype : source);
}

/**
 * A new instance of the same class, with some fields changed. It goes through the constructor.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>(), y: field<number>() }, { frozen: true }) {}
 * repr(replace(new Point({ x: 1, y: 2 }), { y: 5 })); // => 'Point(x=1, y=5)'
 * ```
 */
export function replace<T extends Dataclass>(instance: T, changes: Partial<ValuesIn<T>>): T;
/** A new instance of the same class, with some fields changed. This form takes `this`, or a generic type. */
export function replace<T extends Dataclass, Values>(
  instance: T & Dataclass<Values>,
  changes: NoInfer<Partial<Values>>,
): T;
export function replace<T extends Dataclass>(instance: T, changes: object): T {
  const names = fieldsOf('replace', instance).map(({ name }) => name);
  if (!isObject(changes)) throw wrongType('replace', 'changes', 'an object', changes);
  const current = Object.fromEntries(names.map((name) => [name, (instance as object as Fields)[name]]));
  const kept = names.filter((name) => current[name] === undefined && !Object.hasOwn(changes, name));
  const type = instance.constructor as new (values: object) => T;
  return new type({ ...current, ...changes, ...(kept.length && { [KEPT]: kept }) });
}

/**
 * The fields as a plain object. It is a deep copy, and converts the dataclasses inside too.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>(), y: field({ default: 0 }) }) {}
 * asObject(new Point({ x: 1 })); // => { x: 1, y: 0 }
 * ```
 */
export function asObject<T extends Dataclass>(instance: T): AsObject<T> {
  fieldsOf('asObject', instance);
  return convert(instance, Object.fromEntries, newWalk()) as AsObject<T>;
}

/**
 * The values of the fields as an array. It is a deep copy, and converts the dataclasses inside too.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>(), y: field({ default: 0 }) }) {}
 * asArray(new Point({ x: 1 })); // => [1, 0]
 * ```
 */
export function asArray(instance: Dataclass): unknown[] {
  fieldsOf('asArray', instance);
  return convert(instance, (entries) => entries.map(([, value]) => value), newWalk()) as unknown[];
}

function isDataclass(value: unknown): value is Dataclass & Fields {
  return typeof (value as Fields | undefined)?.__fields__ === 'function';
}

function fieldsOf(api: string, value: unknown): readonly NamedField[] {
  if (!isDataclass(value)) throw wrongType(api, 'the first argument', 'a dataclass instance', value);
  return value.__fields__();
}

type Entry = [PropertyKey, unknown];

function newWalk(): Walk<object> {
  return new Walk('convert', 'leave that part out first, with replace');
}

function convert(value: unknown, finish: (entries: Entry[]) => object, walk: Walk<object>): unknown {
  const kind = isDataclass(value) ? 'hooked' : kindOf(value);
  if (!isDataclass(value) && kind !== 'Array' && kind !== 'Object' && kind !== 'Map') return snapshot(value);
  const known = walk.enter(value as object);
  if (known) return known;
  const entries = isDataclass(value)
    ? value.__fields__().map(({ name }): Entry => [name, value[name]])
    : ((kind === 'Array'
        ? [...(value as unknown[]).entries()]
        : contentsOf(value as object, kind)) as Entry[]);
  walk.steps += entries.length;
  for (const entry of entries) entry[1] = convert(entry[1], finish, walk);
  if (kind === 'Map') return walk.leave((value as ValueCollection).__refill__?.(entries) ?? new Map(entries));
  if (kind === 'Array') return walk.leave(entries.map(([, item]) => item));
  return walk.leave(kind === 'Object' ? Object.fromEntries(entries) : finish(entries));
}
