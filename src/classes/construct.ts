// What the constructor of a dataclass does. All that depends on the class alone is in its layout.
import { typeName, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { unknownName } from '../support/options.js';
import type { Fields } from '../support/types.js';
import type { NamedField } from './dataclass-types.js';

/** `replace` lists here the fields whose `undefined` is a value to keep, and no request for the default. */
export const KEPT = /* @__PURE__ */ Symbol.for('pyfunctools.kept');

/** The record of a dataclass. Other copies of the library read it, so it is plain data. */
export interface Layout {
  /** Not frozen, unlike the list that users get: engines read a frozen array more slowly. */
  readonly fields: readonly NamedField[];
  readonly names: ReadonlySet<string>;
  readonly eq: boolean;
  readonly order: boolean;
  readonly frozen: boolean;
}

/** Sets the fields of a new instance, and then runs its `__postInit__`. */
export function construct(self: Fields, values: Fields, layout: Layout): void {
  checkValues(self, values);
  const { fields, names, frozen } = layout;
  // A name that stands where it was declared needs no lookup, in either loop.
  const givenNames = Object.keys(values);
  for (let i = 0; i < givenNames.length; i++) {
    const name = givenNames[i];
    if (name !== fields[i]?.name && !names.has(name))
      throw unknownName(typeName(self), 'field', name, [...names]);
  }
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    const { name } = field;
    const isGiven = givenNames[i] === name || Object.hasOwn(values, name);
    if (!isGiven && !field.optional) throw new TypeError(`${typeName(self)}: the field '${name}' is missing`);
    let value = isGiven ? values[name] : undefined;
    if (value === undefined && !(values[KEPT] as string[] | undefined)?.includes(name))
      value = defaultOf(field);
    // `Object.freeze` is far quicker, but would leave a subclass no room for fields of its own.
    if (frozen) Object.defineProperty(self, name, { value, enumerable: true });
    else self[name] = value;
  }
  (self as { __postInit__?(): void }).__postInit__?.();
}

function checkValues(self: object, values: unknown): void {
  if (!isObject(values)) throw wrongType(typeName(self), 'the fields', 'in an object', values);
}

function defaultOf({ default: value, defaultFactory }: NamedField): unknown {
  return defaultFactory ? defaultFactory() : value;
}
