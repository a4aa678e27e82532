import { guarded, repr } from '../protocol/repr.js';
import { typeName, wrongType } from '../support/errors.js';
import { defineHidden, isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Fields } from '../support/types.js';
import { construct, type Layout } from './construct.js';
import type { DataclassOptions, DataclassType, NamedField } from './dataclass-types.js';
import { deriveHooks } from './derive-hooks.js';
import type { Field } from './field.js';
import { guardNativeOrder } from './native-guard.js';
import { guardVueProxies } from './vue-guard.js';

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
export function dataclass(declared: Record<string, Field>, options?: DataclassOptions): unknown {
  const fields = namedFields(declared);
  checkOptions('dataclass', options, { frozen: 'boolean', eq: 'boolean', order: 'boolean', repr: 'boolean' });
  const { eq = true, order = false, frozen = false, repr: printed = true } = options ?? {};
  if (order && !eq) throw new TypeError('dataclass: order needs eq');
  const names = fields.map((field) => field.name);
  const layout: Layout = { fields: [...fields], names: new Set(names), eq, order, frozen };

  class Dataclass {
    constructor(values: Fields = {}) {
      construct(this as object as Fields, values, layout);
    }
    __fields__() {
      return fields;
    }
  }
  const { prototype } = Dataclass;
  const compared = fields.filter((field) => field.compare).map((field) => field.name);
  const key = readerOf(compared);
  const accepts = (self: object, other: unknown) =>
    isObject(other) && Object.getPrototypeOf(other) === Object.getPrototypeOf(self);
  if (eq) deriveHooks(prototype, { key, accepts }, order, frozen);
  if (printed) {
    defineHidden(prototype, '__repr__', __repr__);
    defineHidden(prototype, 'toString', function (this: object) {
      return repr(this);
    });
  }
  guardNativeOrder(prototype);
  if (frozen) guardVueProxies(prototype, names);
  return Dataclass;
}

function namedFields(declared: Record<string, Field>): readonly NamedField[] {
  if (typeof declared !== 'object' || !declared || Array.isArray(declared))
    throw wrongType('dataclass', 'fields', 'an object', declared);
  const fields = Object.entries(declared).map(([name, field]) => {
    if (typeof field?.optional !== 'boolean') throw wrongType('dataclass', name, 'made by field()', field);
    if (/^(__.*__|constructor)$/.test(name)) throw new TypeError(`dataclass: the name '${name}' is reserved`);
    return Object.freeze({ name, ...field });
  });
  return Object.freeze(fields);
}

/** The function that lists these fields of an instance. */
function readerOf(names: readonly string[]): (instance: unknown) => unknown[] {
  return (instance) => {
    const values = new Array(names.length);
    for (let i = 0; i < names.length; i++) values[i] = (instance as Fields)[names[i]];
    return values;
  };
}

function __repr__(this: object): string {
  return guarded(this as Fields, printFields, '...');
}

function printFields(self: Fields): string {
  const parts: string[] = [];
  for (const field of (self.__fields__ as () => NamedField[])()) {
    if (field.repr) parts.push(`${field.name}=${repr(self[field.name])}`);
  }
  return `${typeName(self)}(${parts.join(', ')})`;
}
