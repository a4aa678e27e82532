import { unwrap } from '../../functions/unwrap.js';
import { typeName, wrongType } from '../../support/errors.js';
import { isObject, ownerOf } from '../../support/objects.js';
import type { AnyFunction, IfKnown } from '../../support/types.js';
import type { MethodControls } from '../control-types.js';
import { CONTROLS_OF } from './cached-method.js';

/** The controls of a cached getter on one instance. */
export interface PropertyControls<T> {
  /** Overrides the value. */
  set(value: T): void;
  /** Drops the value, so that the next read computes it again. */
  cacheClear(): void;
}

/** `Then` if the two types are the same, `readonly` included; otherwise `Else`. */
type IfSame<A, B, Then, Else> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? Then : Else;

/** A getter that returns a function looks like a method, but for being `readonly`. */
type MemberControls<T, Name extends keyof T> = [T[Name]] extends [AnyFunction]
  ? MethodControls<T[Name]> &
      IfSame<Pick<T, Name>, Readonly<Pick<T, Name>>, PropertyControls<T[Name]>, unknown>
  : PropertyControls<T[Name]>;

// The compiler looks through `this` to the class only if a type distributes over it. A union stays whole.
/** What `cacheOf` returns for the member `Name` of `T`. */
export type ControlsOf<T, Name extends keyof T, Whole extends T = T> = T extends unknown
  ? IfKnown<[Whole] extends [T] ? false : true, MemberControls<Whole, Name>, MemberControls<T, Name>>
  : never;

/** For a `private` or `protected` member, give its type: `cacheOf<Shop['price']>(this, 'price')`. */
export function cacheOf<Member = never>(
  instance: object,
  name: [Member] extends [never] ? never : PropertyKey,
): NoInfer<
  [Member] extends [AnyFunction]
    ? MethodControls<Member> & PropertyControls<Member>
    : PropertyControls<Member>
>;
/**
 * The controls of one instance's cached method or getter. For a static member, pass the class.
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
export function cacheOf<T extends object, Name extends keyof T>(instance: T, name: Name): ControlsOf<T, Name>;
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
