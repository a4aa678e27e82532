import type { AnyFunction } from '../support/types.js';
import { memoize } from './memoize.js';
import { checkedSettings } from './settings.js';

// These types are aliases, and neither exported nor imported, so that a user's declaration file can spell them out.
// That is why `ArgumentsOf` and `Signature` are said again here.

type Options<Args extends readonly unknown[]> = {
  /** Computes the value that is used in place of the arguments. */
  key?: ((...args: Args) => unknown) | undefined;
  /** How long an entry lives, in milliseconds from when its value is ready. Uses no timer. */
  ttlMs?: number | undefined;
  /** The clock for `ttlMs`, in milliseconds. It should never go back. The default is `performance.now`. */
  now?: (() => number) | undefined;
};

type Bound = {
  /** The most entries to keep: 128 by default. `null` or `Infinity` is no bound, and 0 or less no caching. */
  maxSize?: number | null | undefined;
};

/** For an overloaded function, those of any of its last six signatures. */
type ArgumentsOf<F> = F extends {
  (...args: infer A1): unknown;
  (...args: infer A2): unknown;
  (...args: infer A3): unknown;
  (...args: infer A4): unknown;
  (...args: infer A5): unknown;
  (...args: infer A6): unknown;
}
  ? A1 | A2 | A3 | A4 | A5 | A6
  : never;

type PlainPromise<R> = R extends Promise<infer T> ? Promise<T> : R;

/** `F` itself, with its generics and overloads, unless it returns a subclass of Promise. */
type Signature<F> = F extends (...args: infer Args) => infer R
  ? // While `R` waits for a type parameter, `IsSubclass` is `unknown`, so the result counts as `F`.
    [[PlainPromise<R>] extends [R] ? false : true] extends [infer IsSubclass]
    ? [IsSubclass] extends [true]
      ? (...args: Args) => PlainPromise<R>
      : F
    : never
  : F;

type Memoized<F> = Signature<F> & {
  /** The counts since the cache was made or last cleared. `maxSize` is `null` for no bound. */
  cacheInfo(): { hits: number; misses: number; maxSize: number | null; currSize: number };
  /** Drops every entry and resets the counts. Loads in flight answer their callers but are not stored. */
  cacheClear(): void;
  /** Drops the entry of this call, and tells whether there was one. */
  cacheDelete(...args: ArgumentsOf<F>): boolean;
  readonly __wrapped__: F;
};

/**
 * Matches arguments as Python does, by `eq`: the order of keys and members does not count, `1` is `1n`, and `0` is `-0`.
 * So if `fn` can tell such arguments apart, the first caller's result answers them all; give it a `key`, or
 * import from `'pyfunctools'`.
 *
 * Remembers the last `maxSize` (128) results of `fn`. Concurrent calls share a promise; a throw or a rejection
 * is not kept. `fn` gets no `this`. A hit costs time in the size of the arguments.
 *
 * @example
 * ```ts
 * import * as mini from 'pyfunctools/mini';
 *
 * const area = mini.lruCache((size: { w: number; h: number }) => size.w * size.h, { maxSize: 500 });
 * area({ w: 2, h: 3 });
 * area({ h: 3, w: 2 });
 * area.cacheInfo(); // => { hits: 1, misses: 1, maxSize: 500, currSize: 1 }
 * ```
 */
export function lruCache<F extends AnyFunction>(
  fn: F,
  options?: Options<ArgumentsOf<F>> & Bound,
): Memoized<F>;
export function lruCache(...args: unknown[]): unknown {
  return memoize(checkedSettings('lruCache', args));
}

/**
 * Matches arguments as Python does, by `eq`: the order of keys and members does not count, `1` is `1n`, and `0` is `-0`.
 * So if `fn` can tell such arguments apart, the first caller's result answers them all.
 *
 * It is {@link lruCache} with no size bound, so keep it for functions with a limited set of arguments.
 *
 * @example
 * ```ts
 * import * as mini from 'pyfunctools/mini';
 *
 * const namesIn = mini.cache((row: object) => Object.keys(row));
 * namesIn({ a: 1, b: 2 }); // => ['a', 'b']
 * namesIn({ b: 2, a: 1 }); // => ['a', 'b']
 * ```
 */
export function cache<F extends AnyFunction>(fn: F, options?: Options<ArgumentsOf<F>>): Memoized<F>;
export function cache(...args: unknown[]): unknown {
  return memoize(checkedSettings('cache', args));
}
