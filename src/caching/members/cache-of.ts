import { typeName, wrongType } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import type { AnyFunction, IfKnown } from '../../support/types.js';
import type { ListControls, MethodControls, ResultOf } from '../control-types.js';
import type { ArgumentsOf } from '../types.js';
import { CONTROLS_OF, cachedDefinitions } from './definitions.js';

/** The controls of a cached getter on one instance. */
export interface PropertyControls<T> {
  /** Overrides the value. */
  set(value: T): void;
  /** Drops the value, so that the next read computes it again. */
  cacheClear(): void;
  /** There under `lruCache` and `cache`, and not under `cachedProperty`. */
  cacheEntries?: ListControls<[], T>['cacheEntries'];
}

/** `Then` if the two types are the same, `readonly` included; otherwise `Else`. */
type IfSame<A, B, Then, Else> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? Then : Else;

/** A getter that returns a function looks like a method, but for being `readonly`. */
type MemberControls<T, Name extends keyof T, Lists> = [T[Name]] extends [AnyFunction]
  ? MethodControls<T[Name]> &
      ([Lists] extends [true] ? ListControls<ArgumentsOf<T[Name]>, ResultOf<T[Name]>> : unknown) &
      IfSame<Pick<T, Name>, Readonly<Pick<T, Name>>, PropertyControls<T[Name]>, unknown>
  : PropertyControls<T[Name]>;

// The compiler looks through `this` to the class only if a type distributes over it. A union stays whole.
/** What `cacheOf` returns for the member `Name` of `T`. With `Lists`, a method's has `cacheEntries`. */
export type ControlsOf<
  T,
  Name extends keyof T,
  Whole extends T = T,
  Lists extends boolean = false,
> = T extends unknown
  ? IfKnown<
      [Whole] extends [T] ? false : true,
      MemberControls<Whole, Name, Lists>,
      MemberControls<T, Name, Lists>
    >
  : never;

/** For a `private` or `protected` member, give its type: `cacheOf<Shop['price']>(this, 'price')`. */
export function cacheOf<Member = never>(
  instance: object,
  name: [Member] extends [never] ? never : PropertyKey,
): NoInfer<
  [Member] extends [AnyFunction]
    ? MethodControls<Member> & ListControls<ArgumentsOf<Member>, ResultOf<Member>> & PropertyControls<Member>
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
export function cacheOf<T extends object, Name extends keyof T>(
  instance: T,
  name: Name,
): ControlsOf<T, Name, T, true>;
export function cacheOf(instance: object, name: PropertyKey): unknown {
  if (!isObject(instance)) throw wrongType('cacheOf', 'instance', 'an object', instance);
  if (isObject(name)) throw wrongType('cacheOf', 'name', 'the name of a member', name);
  const [nearest] = cachedDefinitions(instance, name);
  if (nearest) return (nearest.cached[CONTROLS_OF] as (self: object) => unknown)(instance);
  throw new TypeError(
    `cacheOf: '${String(name)}' of '${typeName(instance)}' is not cached; decorate it with lruCache, cache or cachedProperty`,
  );
}
