import type { AnyFunction } from '../support/types.js';
import { applyCache } from './apply-cache.js';
import type { CachedFunction, ResultOf } from './control-types.js';
import type { CachePolicyDecorator, MemberKind, OrContext } from './decorator-types.js';
import type { LruCachePolicyOptions, Settled, StoredKey } from './policy-types.js';
import type { ArgumentsOf } from './types.js';

/**
 * Remembers the last `maxSize` (128) results of `fn`, by the value of all its arguments.
 * Concurrent calls share a promise; a throw or a rejection is not kept. `fn` gets no `this`:
 * for a method, use this as a decorator. A hit costs time in the size of the arguments.
 * As a bare decorator, it gives a method or a getter a cache of 128 entries for each instance.
 *
 * @example
 * ```ts
 * const area = lruCache((size: { w: number; h: number }) => size.w * size.h, { maxSize: 500 });
 * area({ w: 2, h: 3 });
 * area({ w: 2, h: 3 });
 * area.cacheInfo(); // => { hits: 1, misses: 1, maxSize: 500, currSize: 1 }
 * ```
 */
export function lruCache<
  F extends AnyFunction,
  Key = never,
  Weight extends number | undefined = number | undefined,
  Kind extends MemberKind = never,
>(
  fn: F,
  options?: LruCachePolicyOptions<
    ArgumentsOf<F>,
    Settled<ResultOf<F>>,
    Key,
    NoInfer<StoredKey<ArgumentsOf<F>, Key>>,
    Weight,
    ArgumentsOf<F>
  > &
    OrContext<Kind>,
): [Kind] extends [never] ? CachedFunction<F, Key, Weight, true> : F;
/**
 * With options alone: the wrapper, which also decorates a method or a getter. Annotate the parameters of
 * the callbacks; what is wrapped must then give a value of that type.
 */
export function lruCache<
  Key = never,
  Value = unknown,
  Stored = StoredKey<unknown[], Key>,
  Weight extends number | undefined = number | undefined,
  EventArgs extends readonly unknown[] = unknown[],
>(
  options?: LruCachePolicyOptions<never[], Value, Key, Stored, Weight, EventArgs>,
): CachePolicyDecorator<Key, Value, Weight, true>;
/** As a bare decorator under `experimentalDecorators`. */
export function lruCache<Member>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Member>,
): TypedPropertyDescriptor<Member>;
export function lruCache(...args: unknown[]): unknown {
  return applyCache('lruCache', args);
}
