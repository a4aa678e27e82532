import type { AnyFunction } from '../support/types.js';
import { applyCache } from './apply-cache.js';
import type { CachedFunction, ResultOf } from './control-types.js';
import type { CachePolicyDecorator, MemberKind, OrContext } from './decorator-types.js';
import type { CachePolicyOptions, Settled, StoredKey } from './policy-types.js';
import type { ArgumentsOf } from './types.js';

/**
 * `lruCache` with no size bound. It holds every result until it is deleted or its `ttlMs` is over,
 * so keep it for functions with a limited set of arguments.
 * As a bare decorator, it gives a method or a getter an unbounded cache for each instance.
 *
 * @example
 * ```ts
 * const fibonacci = cache((n: number): number => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
 * fibonacci(70); // => 190392490709135
 * ```
 */
export function cache<
  F extends AnyFunction,
  Key = never,
  Weight extends number | undefined = number | undefined,
  Kind extends MemberKind = never,
>(
  fn: F,
  options?: CachePolicyOptions<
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
export function cache<
  Key = never,
  Value = unknown,
  Stored = StoredKey<unknown[], Key>,
  Weight extends number | undefined = number | undefined,
  EventArgs extends readonly unknown[] = unknown[],
>(
  options?: CachePolicyOptions<never[], Value, Key, Stored, Weight, EventArgs>,
): CachePolicyDecorator<Key, Value, Weight, true>;
/** As a bare decorator under `experimentalDecorators`. */
export function cache<Member>(
  target: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Member>,
): TypedPropertyDescriptor<Member>;
export function cache(...args: unknown[]): unknown {
  return applyCache('cache', args);
}
