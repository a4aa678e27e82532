import type { AnyFunction } from '../support/types.js';
import { applyCache } from './apply-cache.js';
import type { ArgumentsOf, CacheDecorator, Cached, LruCacheOptions } from './types.js';

/** As a bare decorator: a cache of 128 entries for each instance. */
export function lruCache<F extends AnyFunction>(method: F, context: { readonly kind: 'method' }): F;
/**
 * Remembers the last `maxSize` (128) results of `fn`, by the value of all its arguments.
 * Concurrent calls share a promise; a throw or a rejection is not kept. `fn` gets no `this`:
 * for a method, use this as a decorator. A hit costs time in the size of the arguments.
 *
 * @example
 * ```ts
 * const area = lruCache((size: { w: number; h: number }) => size.w * size.h, { maxSize: 500 });
 * area({ w: 2, h: 3 });
 * area({ w: 2, h: 3 });
 * area.cacheInfo(); // => { hits: 1, misses: 1, maxSize: 500, currSize: 1 }
 * ```
 */
export function lruCache<F extends AnyFunction, Key = never>(
  fn: F,
  options?: LruCacheOptions<ArgumentsOf<F>, Key>,
): Cached<F, Key>;
/** With options alone: the wrapper, which is also a method decorator. */
export function lruCache<Key = never>(options?: LruCacheOptions<never[], Key>): CacheDecorator<Key>;
/** As a bare decorator under `experimentalDecorators`. */
export function lruCache<F extends AnyFunction>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<F>,
): TypedPropertyDescriptor<F>;
export function lruCache(...args: unknown[]): unknown {
  return applyCache('lruCache', args);
}
