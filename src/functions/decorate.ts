import { ADD_OWNER_INITIALIZER, kindOfMember } from '../support/decorators.js';
import { checkFunction, typeName, wrongType } from '../support/errors.js';
import { carryMetadata } from '../support/metadata.js';
import { isObject, keysOf, ownerOf } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Callable, Fields } from '../support/types.js';

/** A standard member decorator, or any function from a method to its replacement. */
export type MemberDecorator = (member: never, context: never) => unknown;

/** For members of `T`: a decorator, or a list of them with the outermost first. */
export type MemberDecorators<T> = {
  readonly [Name in keyof T]?: MemberDecorator | readonly MemberDecorator[];
};

/** With `static: true`: decorates the static members of a class. */
export function decorate<T extends object>(
  type: T,
  decorators: MemberDecorators<T>,
  options: { static: true },
): T;
/**
 * Applies decorators to the methods and getters of a class or an object, without `@` syntax.
 * Returns the target. A decorated member that was inherited becomes the target's own. Each replacement
 * gets the reflect-metadata of what it replaces.
 *
 * @example
 * ```ts
 * class Shop {
 *   price(sku: string) {
 *     return sku.length;
 *   }
 * }
 * decorate(Shop, { price: lruCache({ maxSize: 10 }) });
 * cacheOf(new Shop(), 'price').cacheInfo().maxSize; // => 10
 * ```
 */
export function decorate<T extends object>(
  target: T,
  decorators: MemberDecorators<T extends { readonly prototype: infer Instance } ? Instance : T>,
  options?: { static?: false | undefined },
): T;
export function decorate(
  target: object,
  decorators: object,
  options?: { static?: boolean | undefined },
): object {
  if (!isObject(target)) throw wrongType('decorate', 'target', 'a class or an object', target);
  if (typeof decorators !== 'object' || !decorators || Array.isArray(decorators)) {
    throw wrongType('decorate', 'decorators', 'an object such as { price: lruCache() }', decorators);
  }
  checkOptions('decorate', options, { static: 'boolean' });
  const isStatic = !!options?.static;
  const owner: object = (!isStatic && typeof target === 'function' && target.prototype) || target;

  // Nothing is defined until every decorator has run, so one that throws leaves the target as it was.
  const initializers: Callable[] = [];
  const descriptors = keysOf(decorators).map((name) => {
    const descriptor = memberOf(owner, name);
    if (!descriptor) {
      const hint =
        owner !== target && memberOf(target, name) ? '; for a static member, pass { static: true }' : '';
      const label = typeof target === 'function' ? target.name : typeName(target);
      throw new TypeError(`decorate: '${label}' has no method or getter '${String(name)}'${hint}`);
    }
    const kind = kindOfMember(descriptor);
    const context = contextOf(name, kind, isStatic, owner === target, initializers);
    const slot = kind === 'method' ? 'value' : kind === 'getter' ? 'get' : 'set';
    for (const decorator of [(decorators as Fields)[name]].flat().reverse()) {
      checkFunction('decorate', `the decorator of '${String(name)}'`, decorator);
      const member: Callable = descriptor[slot];
      const decorated = (decorator as Callable)(member, context) ?? member;
      checkFunction('decorate', `the decorated '${String(name)}'`, decorated);
      descriptor[slot] = carryMetadata(decorated, member);
    }
    return [name, descriptor];
  });
  Object.defineProperties(owner, Object.fromEntries(descriptors));
  for (const initializer of initializers) initializer.call(owner);
  return target;
}

/** The descriptor of a method or an accessor, own or inherited. */
function memberOf(owner: object, name: string | symbol): PropertyDescriptor | undefined {
  const holder = ownerOf(owner, name);
  const descriptor = holder ? Object.getOwnPropertyDescriptor(holder, name) : undefined;
  return kindOfMember(descriptor) === 'field' ? undefined : descriptor;
}

function contextOf(
  name: string | symbol,
  kind: string,
  isStatic: boolean,
  isOwnThis: boolean,
  initializers: Callable[],
) {
  const add = (initializer: Callable) => void initializers.push(initializer);
  const refuse = () => {
    throw new TypeError(
      `decorate: the decorator of '${String(name)}' needs to run in each constructor; use @ syntax`,
    );
  };
  const access = {
    has: (object: object) => name in object,
    get: (object: Fields) => object[name],
    set: (object: Fields, value: unknown) => void Reflect.set(object, name, value),
  };
  return {
    kind,
    name,
    static: isStatic,
    private: false,
    access,
    addInitializer: isOwnThis ? add : refuse,
    [ADD_OWNER_INITIALIZER]: add,
  };
}
