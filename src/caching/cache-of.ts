import { unwrap } from '../functions/unwrap.js';
import { typeName, wrongType } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import type { AnyFunction } from '../support/types.js';
import { CONTROLS_OF } from './cached-method.js';
import type { ArgumentsOf, CacheControls } from './types.js';

/** The controls of a `cachedProperty` on one instance. */
export interface PropertyControls<T> {
  /** Overrides the value. */
  set(value: T): void;
  /** Drops the value, so that the next read computes it again. */
  cacheClear(): void;
}

/**
 * The controls of one instance's cached method or `cachedProperty`. For a static member, pass the class.
 *
 * @example
 * ```ts
 * class Shop {
 *   @lruCache({ maxSize: 10 })
 *   price(sku: string) {
 *     return sku.length;
 *   }
 * }
 * const shop = new Shop();
 * shop.price('tea');
 * cacheOf(shop, 'price').cacheDelete('tea'); // => true
 * ```
 */
export function cacheOf<T extends object, Name extends keyof T>(
  instance: T,
  name: Name,
): [T[Name]] extends [AnyFunction] ? CacheControls<ArgumentsOf<T[Name]>> : PropertyControls<T[Name]>;
export function cacheOf(instance: object, name: PropertyKey): unknown {
  if (!isObject(instance)) throw wrongType('cacheOf', 'instance', 'an object', instance);
  if (isObject(name)) throw wrongType('cacheOf', 'name', 'the name of a member', name);
  // The cached member may be behind an override that calls `super`, or inside another decorator's wrapper.
  for (let owner = ownerOf(instance, name); owner; owner = ownerOf(Object.getPrototypeOf(owner), name)) {
    const { get, value } = Object.getOwnPropertyDescriptor(owner, name) as PropertyDescriptor;
    const member: unknown = get ?? value;
    if (typeof member !== 'function') continue;
    const cached = unwrap(member as AnyFunction, { stop: (fn) => CONTROLS_OF in fn });
    const controlsOf = Reflect.get(cached, CONTROLS_OF) as ((self: object) => unknown) | undefined;
    if (controlsOf) return controlsOf(instance);
  }
  throw new TypeError(
    `cacheOf: '${String(name)}' of '${typeName(instance)}' is not cached; decorate it with lruCache, cache or cachedProperty`,
  );
}
