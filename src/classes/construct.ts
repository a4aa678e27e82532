// The constructors of dataclasses. All that depends on the class alone is in its layout.
import { typeName, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { unknownName } from '../support/options.js';
import type { Class, Fields } from '../support/types.js';
import { refuseClashingGetters } from './accessors.js';
import type { NamedField } from './dataclass-types.js';
import { checkHandover, PASSED_ON } from './handover.js';
import { type Layout, layoutOf } from './layout.js';

/** `replace` lists here the fields whose `undefined` is a value to keep, and no request for the default. */
export const KEPT = /* @__PURE__ */ Symbol.for('pyfunctools.kept');

/** A dataclass that extends no other. Its constructor also sets the fields of all that extend it. */
export function rootClass(ownLayout: Layout): Class {
  const checked = new WeakSet<Class>();
  return class Dataclass {
    constructor(values: Fields = {}) {
      checkValues(new.target, values);
      const layout = layoutOf(this) ?? ownLayout;
      if (!checked.has(new.target)) {
        refuseClashingGetters(new.target, layout);
        checked.add(new.target);
      }
      if (layout !== ownLayout) checkHandover(new.target, ownLayout, values);
      construct(this as object as Fields, values, layout);
    }
  };
}

export function extendingClass(Base: Class, ownLayout: Layout): Class {
  return class Dataclass extends (Base as new (...args: unknown[]) => object) {
    constructor(values: Fields = {}, ...rest: unknown[]) {
      checkValues(new.target, values);
      const layout = layoutOf(new.target.prototype) ?? ownLayout;
      if (layout !== ownLayout) checkHandover(new.target, ownLayout, values);
      // A constructor may make another instance before it calls `super`.
      const outer = layout.sent;
      layout.sent = values;
      try {
        super({ [PASSED_ON]: true, ...values }, ...rest);
      } finally {
        layout.sent = outer;
      }
    }
  };
}

/** Sets the fields of a new instance, and then runs its `__postInit__`. */
function construct(self: Fields, values: Fields, layout: Layout): void {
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

function checkValues(type: Class, values: unknown): void {
  if (!isObject(values)) throw wrongType(type.name || 'dataclass', 'the fields', 'in an object', values);
}

function defaultOf({ default: value, defaultFactory }: NamedField): unknown {
  return defaultFactory ? defaultFactory() : value;
}
