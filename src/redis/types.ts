import type { ArgumentsOf, CacheInfo } from '../caching/types.js';

/**
 * A client or cluster of the `redis` package or of `ioredis`. It is matched by shape, so only the
 * package that you use needs to be installed.
 */
export type RedisClient =
  | { mGet(...args: never[]): unknown; withTypeMapping(...args: never[]): unknown }
  | { mget(...args: never[]): unknown; readonly status: string };

/** Turns results into text and back. Every caller gets what `parse` returns, on a miss too. */
export interface Codec<Value = unknown> {
  /** Throw to refuse a value: the call rejects, and nothing is stored. */
  stringify(value: Value): string;
  /** Throw to refuse a stored text: it counts as a miss. */
  parse(text: string): unknown;
}

/** Options of `sharedCache`. `Args` are the function's arguments, and `Value` is its awaited result. */
export interface SharedCacheOptions<Args extends readonly unknown[] = never[], Value = unknown> {
  /** Your client. Connecting it, closing it and listening for its `error` events remain up to you. */
  client: RedisClient;
  /** Caches of one name share their entries. Change it when the meaning or shape of the result changes. */
  name: string;
  /** How long an entry lives, in milliseconds from when it is stored. */
  ttlMs: number;
  /** Also keep the last `maxSize` entries in memory. This opens one more connection, until `close()`. */
  local?: { maxSize: number } | undefined;
  /** Computes the built-in data that is used in place of the arguments. It runs again on a miss. */
  key?: ((...args: Args) => unknown) | undefined;
  /** Replaces the default codec, which carries built-in data. */
  codec?: Codec<Value> | undefined;
  /** How long to wait for a reply from Redis before going on without it: 250 by default. */
  timeoutMs?: number | undefined;
  /** How long others wait for a computing process that has fallen silent: 5,000 by default. */
  leaseMs?: number | undefined;
  /** Hears of each failure that the cache worked around. The default warns on the console, once a minute. */
  onError?: ((error: Error) => void) | undefined;
}

/** What inspects, invalidates and closes a shared cache. */
export interface SharedCacheControls<Args extends readonly unknown[] = never[]> {
  /** This process's counts: a miss is a run of the function. The sizes are the local tier's, or 0. */
  cacheInfo(): CacheInfo;
  /**
   * Drops the entry of this call for every process, and tells whether there was one, stored or loading.
   * Rejects unless Redis confirms it.
   */
  cacheDelete(...args: Args): Promise<boolean>;
  /** Drops every entry for every process, in O(1), and resets the counts. Rejects unless Redis confirms it. */
  cacheClear(): Promise<void>;
  /** Ends the local tier and its connection. Your client stays open, and later calls still go through it. */
  close(): Promise<void>;
}

/** `F` itself, with its generics and overloads, if it returns a plain Promise. */
type AsyncSignature<F> = F extends (...args: infer Args) => infer R
  ? [R, Promise<Awaited<R>>] extends [Promise<unknown>, R]
    ? 0 extends 1 & R
      ? (...args: Args) => Promise<R>
      : F
    : (...args: Args) => Promise<Awaited<R>>
  : never;

/** A function behind a shared cache: `F` made asynchronous, its controls, and the original as `__wrapped__`. */
export type SharedCached<F> = AsyncSignature<F> &
  SharedCacheControls<ArgumentsOf<F>> & { readonly __wrapped__: F };
