import {
  ADD_OWNER_INITIALIZER,
  type Context,
  decorateMember,
  isDecoratorCall,
} from '../../support/decorators.js';
import { typeName } from '../../support/errors.js';
import { defineHidden, isObject, ownerOf } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import { plainPromise } from '../promises.js';
import { CONTROLS_OF } from './definitions.js';
import { PropertyValues } from './property-values.js';

/**
 * Makes a getter compute once for each instance; after that, a read costs what a field does.
 * Assignment overrides the value and `delete` clears it (`cacheOf` does both in a typed way).
 * The value stays out of `Object.keys`, JSON, equality and hash. A rejected promise is not kept.
 *
 * @example
 * ```ts
 * class Report {
 *   @cachedProperty
 *   get rows() {
 *     return [1, 2, 3];
 *   }
 * }
 * const report = new Report();
 * report.rows === report.rows; // => true
 * ```
 */
export function cachedProperty<G extends (this: never) => unknown>(
  getter: G,
  context: { readonly kind: 'getter' },
): G;
/** Under `experimentalDecorators`. */
export function cachedProperty<T>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<T>,
): TypedPropertyDescriptor<T>;
export function cachedProperty(...args: unknown[]): unknown {
  if (!isDecoratorCall(args)) {
    throw new TypeError(
      'cachedProperty: put it on a getter, as @cachedProperty or decorate(Class, { name: cachedProperty })',
    );
  }
  let withSetter = (descriptor: PropertyDescriptor) => descriptor;
  const result = decorateMember('cachedProperty', 'getter', args, (compute, name, context) => {
    const { get, set } = accessors(compute, name);
    withSetter = (descriptor) => {
      if (descriptor.set && descriptor.set !== set) {
        throw new TypeError(
          `cachedProperty: '${String(name)}' has a setter, which the cached value would hide; remove it`,
        );
      }
      return { ...descriptor, set, enumerable: false };
    };
    if (context && !context.private) amendOnceDefined(context, get, withSetter);
    return get;
  });
  if (typeof result === 'function') return result;
  // As in `decorateMember`, a caller may drop the result and go on with the descriptor that it passed.
  return Object.assign(args[2] as PropertyDescriptor, withSetter(result));
}

function accessors(compute: Callable, name: string | symbol) {
  const values = new PropertyValues(name, get);

  function get(this: unknown): unknown {
    if (!isObject(this))
      throw new TypeError(`the cached property '${String(name)}' needs an instance, not '${typeName(this)}'`);
    if (values.has(this)) return values.get(this);
    let value = plainPromise(compute.call(this));
    if (value instanceof Promise) {
      value = value.catch((error) => {
        if (values.get(this) === value) values.forget(this);
        throw error;
      });
    }
    values.set(this, value);
    return value;
  }

  function set(this: object, value: unknown): void {
    values.set(this, value);
  }

  defineHidden(get, CONTROLS_OF, (self: object) => ({
    set: (value: unknown) => values.set(self, value),
    cacheClear: () => values.clear(self),
  }));
  return { get, set };
}

/** A standard decorator can only replace the getter, so the setter is added when the class is first in sight. */
function amendOnceDefined(
  context: Context,
  get: Callable,
  amend: (old: PropertyDescriptor) => PropertyDescriptor,
): void {
  let done = false;
  (context[ADD_OWNER_INITIALIZER] ?? context.addInitializer).call(context, function () {
    for (
      let owner = done ? null : ownerOf(this, context.name);
      owner;
      owner = ownerOf(Object.getPrototypeOf(owner), context.name)
    ) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, context.name) as PropertyDescriptor;
      if (descriptor.get === get) Reflect.defineProperty(owner, context.name, amend(descriptor));
    }
    done = true;
  });
}
