import type { MethodDecorator } from '../support/decorators.js';
import type { AnyFunction, IfKnown } from '../support/types.js';

/** Options of `cache`. `Args` are the function's arguments, and `Key` is what `key` returns. */
export interface CacheOptions<Args extends readonly unknown[] = never[], Key = unknown> {
  /** Give equal arguments of different classes or types separate entries. Top-level arguments only. */
  typed?: boolean | undefined;
  /**
   * How arguments match. `'value'` (the default): by content, and only if the function could not tell them
   * apart. `'eq'`: whatever `eq` calls equal. `'identity'`: objects by reference, for large or cyclic ones.
   */
  by?: 'value' | 'eq' | 'identity' | undefined;
  /** Computes the value that is used in place of the arguments. */
  key?: ((...args: Args) => Key) | undefined;
  /** How long an entry lives, in milliseconds from when its value is ready. Uses no timer. */
  ttlMs?: number | undefined;
  /** The clock for `ttlMs`, in milliseconds. It should never go back. The default is `performance.now`. */
  now?: (() => number) | undefined;
}

/** Options of `lruCache`. */
export interface LruCacheOptions<Args extends readonly unknown[] = never[], Key = unknown>
  extends CacheOptions<Args, Key> {
  /** The most entries to keep: 128 by default. `null` or `Infinity` is no bound, and 0 or less no caching. */
  maxSize?: number | null | undefined;
}

/** A cache's counts since it was made or last cleared. */
export interface CacheInfo {
  hits: number;
  misses: number;
  /** `null` for no bound. */
  maxSize: number | null;
  currSize: number;
}

/** What inspects and invalidates a cache. `KeyArgs` is what is stored: the arguments, or `[key]`. */
export interface CacheControls<Args extends readonly unknown[] = never[], KeyArgs = Args> {
  cacheInfo(): CacheInfo;
  cacheParameters(): { maxSize: number | null; typed: boolean };
  /** Drops every entry and resets the counts. Loads in flight answer their callers but are not stored. */
  cacheClear(): void;
  /** Whether this call would hit. It changes neither the counts nor the order of eviction. */
  cacheHas(...args: Args): boolean;
  /** Drops the entry of this call, and tells whether there was one. */
  cacheDelete(...args: Args): boolean;
  /** Drops the entries whose arguments pass the test, and tells how many. Costs O(size). */
  cacheDeleteWhere(test: (args: KeyArgs) => boolean): number;
}

/** The arguments of a function; for an overloaded one, of any of its last six signatures. */
export type ArgumentsOf<F> = F extends {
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

type IsPromiseSubclass<R> = [PlainPromise<R>] extends [R] ? false : true;

/** What a cache hands out for the result `R`. */
export type Served<R> = IfKnown<IsPromiseSubclass<R>, PlainPromise<R>, R>;

/** `F` itself, with its generics and overloads, unless it returns a subclass of Promise. */
type Signature<F> = F extends (...args: infer Args) => infer R
  ? IfKnown<IsPromiseSubclass<R>, (...args: Args) => PlainPromise<R>, F>
  : F;

/** A cached function: `F`, its controls, and the original as `__wrapped__`. */
export type Cached<F, Key = never> = Signature<F> &
  CacheControls<ArgumentsOf<F>, [Key] extends [never] ? ArgumentsOf<F> : [Key]> & { readonly __wrapped__: F };

/** Wraps a function in a cache, or decorates a method with one cache for each instance. */
export interface CacheDecorator<Key = never> extends MethodDecorator {
  <F extends AnyFunction>(fn: F): Cached<F, Key>;
}
