import type { AnyFunction } from '../support/types.js';
import { applyCache } from './apply-cache.js';
import type { ArgumentsOf, CacheDecorator, Cached, CacheOptions } from './types.js';

/** As a bare decorator: an unbounded cache for each instance. */
export function cache<F extends AnyFunction>(method: F, context: { readonly kind: 'method' }): F;
/**
 * `lruCache` with no size bound. It holds every result until it is deleted or its `ttlMs` is over,
 * so keep it for functions with a limited set of arguments.
 *
 * @example
 * ```ts
 * const fibonacci = cache((n: number): number => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
 * fibonacci(70); // => 190392490709135
 * ```
 */
export function cache<F extends AnyFunction, Key = never>(
  fn: F,
  options?: CacheOptions<ArgumentsOf<F>, Key>,
): Cached<F, Key>;
/** With options alone: the wrapper, which is also a method decorator. */
export function cache<Key = never>(options?: CacheOptions<never[], Key>): CacheDecorator<Key>;
/** As a bare decorator under `experimentalDecorators`. */
export function cache<F extends AnyFunction>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<F>,
): TypedPropertyDescriptor<F>;
export function cache(...args: unknown[]): unknown {
  return applyCache('cache', args);
}
