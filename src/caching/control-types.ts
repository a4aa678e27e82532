import type { StoredKey } from './policy-types.js';
import type { ArgumentsOf, CacheControls, Cached, CacheInfo, Served } from './types.js';

/** The result of a function; for an overloaded one, of any of its last six signatures. */
export type ResultOf<F> = F extends {
  (...args: infer _A1): infer R1;
  (...args: infer _A2): infer R2;
  (...args: infer _A3): infer R3;
  (...args: infer _A4): infer R4;
  (...args: infer _A5): infer R5;
  (...args: infer _A6): infer R6;
}
  ? R1 | R2 | R3 | R4 | R5 | R6
  : never;

/** The counts of a cache with `maxWeight`. */
export interface WeighedCacheInfo extends CacheInfo {
  /** The sum of the weights of the values that are kept. */
  weight: number;
}

/** What reads and writes one entry. Each takes the call's own arguments, also in a cache with `key`. */
export interface EntryControls<Args extends readonly unknown[] = never[], Result = unknown> {
  /**
   * Stores `result` as if the function had returned it, so a promise for an async function.
   * A load in flight cannot overwrite it.
   */
  cacheSet(args: Readonly<Args>, result: Result | Served<Result>): void;
  /** What a hit would return, or `undefined`. It runs nothing, and changes neither counts nor order. */
  cachePeek(...args: Args): Served<Result> | undefined;
  /** Runs the function, and stores and returns the result. Others get the old value until that succeeds. */
  cacheRefresh(...args: Args): Served<Result>;
}

/** What lists a cache. `KeyArgs` is what is stored: the arguments, or `[key]`. */
export interface ListControls<KeyArgs = unknown[], Result = unknown> {
  /**
   * The values that are ready, the next to be evicted first, each as `cachePeek` gives it. It changes nothing.
   * With `cacheSet`, that restores a cache that has no `key`. Costs O(size).
   */
  cacheEntries(): [args: KeyArgs, result: Served<Result>][];
}

/** Any cached function, or what `cacheOf` returns for a method: the type for a list of caches. */
export interface AnyCache
  extends ListControls,
    Pick<CacheControls, 'cacheInfo' | 'cacheParameters' | 'cacheClear'> {
  cacheDeleteWhere(test: (args: unknown[]) => boolean): number;
}

/** What `lruCache` and `cache` return: `F` with its controls, and with `Lists` also `cacheEntries`. `Weight` is the type of `maxWeight`. */
export type CachedFunction<F, Key = never, Weight = undefined, Lists extends boolean = false> = ([
  Weight,
] extends [number]
  ? { cacheInfo(): WeighedCacheInfo }
  : unknown) &
  Cached<F, Key> &
  EntryControls<ArgumentsOf<F>, ResultOf<F>> &
  ([Lists] extends [true] ? ListControls<StoredKey<ArgumentsOf<F>, Key>, ResultOf<F>> : unknown);

/** The controls of the cached method `F` on one instance. */
export interface MethodControls<F>
  extends CacheControls<ArgumentsOf<F>>,
    EntryControls<ArgumentsOf<F>, ResultOf<F>> {
  /** Drops the entries whose arguments pass the test, and tells how many. Not for a cache with `key`. */
  cacheDeleteWhere(test: (args: ArgumentsOf<F>) => boolean): number;
  /**
   * With `key`, the test sees `[key]`. A decorator cannot tell the compiler so, so name the key's type:
   * `cacheDeleteWhere<number>(([id]) => id === 7)`.
   */
  cacheDeleteWhere<Key>(test: (args: [key: Key]) => boolean): number;
}
