import type { CacheEvent } from './event-types.js';
import type { CacheOptions, LruCacheOptions } from './types.js';

/** Why a value left a cache. */
export type EvictionReason = 'size' | 'expired' | 'deleted' | 'replaced' | 'cleared';

/** The value of a result: what it fulfils with if it is a promise. A mere thenable is a value itself. */
export type Settled<Result> = Result extends Promise<infer Value> ? Value : Result;

/** What an entry is stored under: the arguments, or what `key` made of them. */
export type StoredKey<Args, Key> = [Key] extends [never] ? Args : [Key];

// biome-ignore lint/suspicious/noExplicitAny: only this both takes every callback and suits every function
type AnyArguments = any;

/** Anything can be thrown. This is a method's type so that a handler may still declare an `Error`. */
type ErrorHandler = { handle(error: unknown): void }['handle'];

/**
 * Every option of `cache`. `Args` are the function's arguments, `Value` is its result or what that fulfils
 * with, and `Key` is what `key` returns. The other parameters are inferred. With no type arguments, it fits any function.
 */
export interface CachePolicyOptions<
  Args extends readonly unknown[] = AnyArguments,
  Value = unknown,
  Key = never,
  Stored = StoredKey<Args, Key>,
  Weight extends number | undefined = number | undefined,
  EventArgs extends readonly unknown[] = unknown[],
> extends Omit<CacheOptions<Args, Key>, 'ttlMs'> {
  /**
   * How long an entry lives, in milliseconds from when its value is ready. Uses no timer.
   * A function gives each value its own lifetime; with 0 or less, the value is not kept.
   */
  ttlMs?: number | ((value: Value, ...args: Args) => number) | undefined;
  /**
   * For this long after expiry, a call gets the old value at once, while one refresh runs behind it.
   * If that fails, the old value stays and `onError` hears. Needs `ttlMs`.
   */
  staleMs?: number | undefined;
  /** A load that has been pending this long is no longer joined or stored. Those who wait go on waiting. */
  pendingTtlMs?: number | undefined;
  /** Gets the errors that no caller gets: of a refresh, or of a callback. The default warns, once a minute. */
  onError?: ErrorHandler | undefined;
  /** How many leading arguments count and are passed on. It applies before `key`, and in the controls. */
  arity?: number | undefined;
  /** A bound on the sum of what `weigh` returns, such as bytes. A value over it is returned and not kept. */
  maxWeight?: Weight | undefined;
  /** The weight of a value, for `maxWeight`. A pending load weighs 0. */
  weigh?: ((value: Value, ...args: Args) => number) | undefined;
  /** Hears once of each kept value that leaves. With `key`, `args` is `[key]`; write `key` above this. */
  onEvict?: ((value: Value, args: Stored, reason: EvictionReason) => void) | undefined;
  /**
   * Gives the function copies of its arguments, and each caller a copy of the result. Only built-in data is
   * copied, at a cost in its size on every call. Not with `by: 'identity'`.
   */
  isolate?: boolean | undefined;
  /** One cache for each object that this returns, such as a request. With `undefined`, nothing is cached. */
  scope?: (() => object | undefined) | undefined;
  /** What a value was made from, such as `product:7` for each row of a list. `invalidateTags` drops it by these. */
  tags?: readonly string[] | ((value: Value, ...args: Args) => readonly string[]) | undefined;
  /** A label for events and warnings. The default is the function's name, or `Class.method`. */
  name?: string | undefined;
  /** Hears of each call and each run of the function, for metrics and logs. It may use the cache. */
  onEvent?: ((event: CacheEvent<EventArgs>) => void) | undefined;
  /** For hosts that stop once they have answered. It gets a promise, which never rejects, for each async run. */
  waitUntil?: ((work: Promise<void>) => void) | undefined;
}

/** Every option of `lruCache`. With `maxWeight`, `maxSize` defaults to no bound. */
export interface LruCachePolicyOptions<
  Args extends readonly unknown[] = AnyArguments,
  Value = unknown,
  Key = never,
  Stored = StoredKey<Args, Key>,
  Weight extends number | undefined = number | undefined,
  EventArgs extends readonly unknown[] = unknown[],
> extends CachePolicyOptions<Args, Value, Key, Stored, Weight, EventArgs>,
    Pick<LruCacheOptions, 'maxSize'> {}
