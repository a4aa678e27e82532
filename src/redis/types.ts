import type { ResultOf } from '../caching/control-types.js';
import type { CacheEvent } from '../caching/event-types.js';
import type { ArgumentsOf, CacheInfo } from '../caching/types.js';

/**
 * A client or cluster of the `redis` package or of `ioredis`. It is matched by shape, so only the
 * package that you use needs to be installed.
 */
export type RedisClient =
  | { mGet(...args: never[]): unknown; withTypeMapping(...args: never[]): unknown }
  | { mget(...args: never[]): unknown; readonly status: string };

/** A {@link RedisClient}, or a client or cluster of version 4 of the `redis` package. */
export type AnyRedisClient =
  | RedisClient
  | { mGet(...args: never[]): unknown; duplicate(...args: never[]): unknown; disconnect(): unknown };

/** Turns results into text and back. Every caller gets what `parse` returns, on a miss too. */
export interface Codec<Value = unknown> {
  /** Throw to refuse a value: the call rejects, and nothing is stored. */
  stringify(value: Value): string;
  /** Throw to refuse a stored text: it counts as a miss. */
  parse(text: string): unknown;
}

/** Teaches the default codec a class. `Data` is built-in data, and may hold other classes that it knows. */
// biome-ignore lint/suspicious/noExplicitAny: each entry of `classes` has types of its own, which a record cannot infer
export interface ClassCodec<Instance = any, Data = any> {
  /** Asked of every object in a result. The first class that says yes encodes it. */
  is(value: object): boolean;
  encode(value: Instance): Data;
  decode(data: Data): Instance;
}

/** The basic options of `sharedCache`. `Args` are the function's arguments, and `Value` is its awaited result. */
export interface SharedCacheOptions<Args extends readonly unknown[] = never[], Value = unknown> {
  /** Your client. Connecting it, closing it and listening for its `error` events remain up to you. */
  client: RedisClient;
  /** Caches of one name share their entries. Change it when the meaning or shape of the result changes. */
  name: string;
  /** How long an entry lives, in milliseconds from when it is stored. */
  ttlMs: number;
  /** Also keep the last `maxSize` entries in memory. A client's caches share one more connection, until `close()`. */
  local?: { maxSize: number } | undefined;
  /** Computes the built-in data that is used in place of the arguments. It runs again on a miss. */
  key?: ((...args: Args) => unknown) | undefined;
  /** Replaces the default codec, which carries built-in data. */
  codec?: Codec<Value> | undefined;
  /** How long Redis may stay silent before a call goes on without it: 250 by default. */
  timeoutMs?: number | undefined;
  /** How long others wait for a computing process that has fallen silent: 5,000 by default. */
  leaseMs?: number | undefined;
  /** Hears of each failure that the cache worked around. The default warns on the console, once a minute. */
  onError?: ((error: Error) => void) | undefined;
}

/** Every option of `sharedCache`: {@link SharedCacheOptions}, and the policies that `lruCache` has too. */
export interface SharedCachePolicyOptions<Args extends readonly unknown[] = never[], Value = unknown>
  extends Omit<SharedCacheOptions<Args, Value>, 'client' | 'ttlMs' | 'local'> {
  /** Your client. Connecting it, closing it and listening for its `error` events remain up to you. */
  client: AnyRedisClient;
  /**
   * How long an entry is fresh, in milliseconds from when it is stored. A function gives each result a
   * lifetime of its own, and with 0 or less the result is not kept.
   */
  ttlMs: number | ((value: Value, ...args: Args) => number);
  /** For this long after `ttlMs`, calls get the old value at once while one process refreshes it. */
  staleMs?: number | undefined;
  /** A load that has been pending this long is no longer joined or stored. Its callers go on waiting. */
  pendingTtlMs?: number | undefined;
  /** How many leading arguments count and are passed on: all by default. A change needs a new `name`. */
  arity?: number | undefined;
  /** A tier in memory. A client's caches share one more connection for it, until `close()`. */
  local?:
    | {
        /** How many of the last entries to keep. */
        maxSize: number;
        /** How long to keep a result that was computed while Redis was unreachable: 0 by default. */
        outageMs?: number | undefined;
      }
    | undefined;
  /** Classes that the default codec should carry, each under the name that is stored with it. */
  classes?: Record<string, ClassCodec> | undefined;
  /**
   * What a value was made from, such as `product:7` for each row of a list. `invalidateSharedTags` drops it by
   * these. A hit in Redis then takes a second round trip.
   */
  tags?: readonly string[] | ((value: Value, ...args: Args) => readonly string[]) | undefined;
  /** Hears of each call and each run of the function in this process, for metrics and logs. */
  onEvent?: ((event: CacheEvent<Args>) => void) | undefined;
  /** For hosts that stop once they have answered. It gets a promise, which never rejects, for each load or refresh. */
  waitUntil?: ((work: Promise<void>) => void) | undefined;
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
  /**
   * Ends the local tier and its connection, and waits for refreshes in flight, `leaseMs` at most.
   * Your client stays open, and later calls still go through it.
   */
  close(): Promise<void>;
}

/** What reads and writes one entry of a shared cache. `Value` is the function's awaited result. */
export interface SharedCacheEntryControls<Args extends readonly unknown[] = never[], Value = unknown> {
  /**
   * Replaces the entry of this call for every process, as if the function had returned `result`. Calls do not
   * wait for it, and no load can overwrite it. Rejects if its lease runs out, or unless Redis confirms it.
   */
  cacheSet(args: Readonly<Args>, result: Value | PromiseLike<Value>): Promise<void>;
  /** What a hit would return, stale or not, or `undefined`. It runs nothing, and changes no count. */
  cachePeek(...args: Args): Promise<Value | undefined>;
  /**
   * Runs the function, and stores and returns its result. Others get the old value meanwhile, and keep it
   * if this fails. Rejects unless Redis confirms it.
   */
  cacheRefresh(...args: Args): Promise<Value>;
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

/** What `sharedCache` returns: a {@link SharedCached} that also has `cacheSet`, `cachePeek` and `cacheRefresh`. */
export type SharedCachedFunction<F> = SharedCached<F> &
  SharedCacheEntryControls<ArgumentsOf<F>, Awaited<ResultOf<F>>>;
