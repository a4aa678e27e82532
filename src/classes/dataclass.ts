import { guarded, repr } from '../protocol/repr.js';
import { typeName, wrongType } from '../support/errors.js';
import { defineHidden, isObject } from '../support/objects.js';
import { checkOptions, unknownName } from '../support/options.js';
import type { Fields } from '../support/types.js';
import type { DataclassOptions, DataclassType, NamedField } from './dataclass-types.js';
import { deriveHooks } from './derive-hooks.js';
import type { Field } from './field.js';
import { guardNativeOrder } from './native-guard.js';

/** `replace` lists here the fields whose `undefined` is a value to keep, and no request for the default. */
export const KEPT = /* @__PURE__ */ Symbol.for('pyfunctools.kept');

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

  class Dataclass {
    constructor(values: Fields = {}) {
      initialize(this, values, fields, frozen);
    }
    __fields__() {
      return fields;
    }
  }
  const { prototype } = Dataclass;
  const compared = fields.filter((field) => field.compare).map((field) => field.name);
  const key = (instance: unknown) => compared.map((name) => (instance as Fields)[name]);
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

function initialize(self: object, values: Fields, fields: readonly NamedField[], frozen: boolean): void {
  if (!isObject(values)) throw wrongType(typeName(self), 'the fields', 'in an object', values);
  for (const name of Object.keys(values)) {
    if (fields.some((field) => field.name === name)) continue;
    throw unknownName(
      typeName(self),
      'field',
      name,
      fields.map((field) => field.name),
    );
  }
  for (const { name, optional, default: fallback, defaultFactory } of fields) {
    const given = Object.hasOwn(values, name);
    if (!given && !optional) throw new TypeError(`${typeName(self)}: the field '${name}' is missing`);
    let value = given ? values[name] : undefined;
    if (value === undefined && !(values[KEPT] as string[] | undefined)?.includes(name))
      value = defaultFactory ? defaultFactory() : fallback;
    if (frozen) Object.defineProperty(self, name, { value, enumerable: true });
    else (self as Fields)[name] = value;
  }
  (self as { __postInit__?(): void }).__postInit__?.();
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
