import { guarded, repr } from '../protocol/repr.js';
import { typeName, wrongType } from '../support/errors.js';
import { defineHidden, isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Class, Fields } from '../support/types.js';
import { hideInheritedGetters } from './accessors.js';
import { extendingClass, rootClass } from './construct.js';
import type {
  Dataclass,
  DataclassOptions,
  DataclassType,
  ExtendedDataclassType,
  NamedField,
} from './dataclass-types.js';
import { deriveHooks } from './derive-hooks.js';
import type { Field } from './field.js';
import { extendedLayout, LAYOUT, type Layout, layoutOf, makeLayout } from './layout.js';
import { guardNativeOrder } from './native-guard.js';
import { guardVueProxies } from './vue-guard.js';

/**
 * With `extends`: a subclass of another dataclass, with more fields. It inherits `eq`, `order` and `frozen`,
 * and derives them anew over all the fields.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>() }, { frozen: true }) {}
 * class Pixel extends dataclass({ colour: field<string>() }, { extends: Point }) {}
 * repr(new Pixel({ x: 1, colour: 'red' })); // => "Pixel(x=1, colour='red')"
 * ```
 */
export function dataclass<
  Declared extends Record<string, Field>,
  const Options extends DataclassOptions & { extends: Class<Dataclass> },
>(
  fields: Declared,
  options: Options & Record<Exclude<keyof Options, keyof DataclassOptions | 'extends'>, never>,
): ExtendedDataclassType<Options['extends'], Declared, Options> & Omit<Options['extends'], 'prototype'>;
/**
 * A base class with a constructor, equality and `repr` made from a list of fields; with `order`, the four
 * orders; with `frozen`, read-only fields and a hash. Only instances of the very same class compare.
 * A method `__postInit__` runs once the fields are set, before those of the subclass exist.
 *
 * @example
 * ```ts
 * class Point extends dataclass({ x: field<number>(), y: field({ default: 0 }) }, { frozen: true }) {}
 * repr(new Point({ x: 1.5 })); // => 'Point(x=1.5, y=0)'
 * ```
 */
export function dataclass<
  Declared extends Record<string, Field>,
  const Options extends DataclassOptions = Record<never, never>,
>(
  fields: Declared,
  options?: Options & Record<Exclude<keyof Options, keyof DataclassOptions>, never>,
): DataclassType<Declared, Options>;
export function dataclass(
  declared: Record<string, Field>,
  options?: DataclassOptions & { extends?: Class },
): unknown {
  const ownFields = namedFields(declared);
  checkOptions('dataclass', options, {
    frozen: 'boolean',
    eq: 'boolean',
    order: 'boolean',
    repr: 'boolean',
    extends: 'function',
  });
  const { extends: Base, repr: printed = true } = options ?? {};
  const layout = Base ? extendedLayout(Base, ownFields, options) : makeLayout(ownFields, options);
  const type = Base ? extendingClass(Base, layout) : rootClass(layout);
  const { prototype } = type;
  const fields = Object.freeze([...layout.fields]);
  defineHidden(prototype, LAYOUT, layout);
  defineHidden(prototype, '__fields__', () => fields);
  hideInheritedGetters(prototype, ownFields, layout.frozen);
  if (layout.eq) deriveComparisons(prototype, layout);
  if (printed) deriveRepr(prototype, layout);
  if (layout.frozen) guardVueProxies(prototype, [...layout.names]);
  guardNativeOrder(prototype);
  return type;
}

function namedFields(declared: Record<string, Field>): NamedField[] {
  if (typeof declared !== 'object' || !declared || Array.isArray(declared))
    throw wrongType('dataclass', 'fields', 'an object', declared);
  return Object.entries(declared).map(([name, field]) => {
    if (typeof field?.optional !== 'boolean') throw wrongType('dataclass', name, 'made by field()', field);
    if (/^(__.*__|constructor)$/.test(name)) throw new TypeError(`dataclass: the name '${name}' is reserved`);
    return Object.freeze({ name, ...field });
  });
}

/** The function that lists these fields of an instance. */
function readerOf(names: readonly string[]): (instance: unknown) => unknown[] {
  return (instance) => {
    const values = new Array(names.length);
    for (let i = 0; i < names.length; i++) values[i] = (instance as Fields)[names[i]];
    return values;
  };
}

function deriveComparisons(prototype: object, { fields, order, frozen }: Layout): void {
  const key = readerOf(fields.filter((field) => field.compare).map((field) => field.name));
  const accepts = (self: object, other: unknown) =>
    isObject(other) && Object.getPrototypeOf(other) === Object.getPrototypeOf(self);
  deriveHooks(prototype, { key, accepts }, order, frozen);
}

function deriveRepr(prototype: object, layout: Layout): void {
  const print = (self: Dataclass & Fields) => {
    // A dataclass that extends this one with `repr: false` does not show the fields that it adds.
    const fields = layoutOf(self) === layout ? self.__fields__() : layout.fields;
    const parts: string[] = [];
    for (const field of fields) if (field.repr) parts.push(`${field.name}=${repr(self[field.name])}`);
    return `${typeName(self)}(${parts.join(', ')})`;
  };
  defineHidden(prototype, '__repr__', function __repr__(this: Dataclass & Fields) {
    return guarded(this, print, '...');
  });
  // A base's own `toString` stays, as Python's `__str__` does.
  if (prototype.toString !== Object.prototype.toString) return;
  defineHidden(prototype, 'toString', function (this: object) {
    return repr(this);
  });
}
