/** Where a `sharedCache` found the value. A call that joins a load has none, nor has a cache in memory. */
type Tier = 'local' | 'redis';

/** What `onEvent` hears. Each call gives a `'hit'`, `'stale'` or `'miss'`, and each run `'loaded'` or `'failed'`. */
export type CacheEvent<Args extends readonly unknown[] = unknown[]> = {
  /** The `name` option, or else the function's name, or `Class.method`. */
  readonly name: string;
  /** The call's own arguments. */
  readonly args: Args;
} & (
  | { readonly type: 'hit'; readonly tier?: Tier }
  | { readonly type: 'stale'; readonly tier?: Tier }
  | { readonly type: 'miss' }
  | { readonly type: 'loaded'; readonly ms: number; readonly isRefresh: boolean }
  | { readonly type: 'failed'; readonly ms: number; readonly isRefresh: boolean; readonly error: unknown }
);
