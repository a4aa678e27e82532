import { expectTypeOf } from 'expect-type';
import {
  type CacheInfo,
  cache,
  cacheOf,
  decorate,
  type EvictionReason,
  type LruCachePolicyOptions,
  lruCache,
  type WeighedCacheInfo,
} from 'pyfunctools';

interface Token {
  text: string;
  expiresInMs: number;
}
declare function fetchToken(account: number, region?: string): Promise<Token>;
type Args = [account: number, region?: string | undefined];

const getToken = lruCache(fetchToken, {
  ttlMs: (token, ...args) => {
    expectTypeOf(token).toEqualTypeOf<Token>();
    expectTypeOf(args).toEqualTypeOf<Args>();
    return token.expiresInMs;
  },
  staleMs: 1,
  pendingTtlMs: 1,
  arity: 1,
  isolate: true,
  scope: () => (Math.random() ? {} : undefined),
  onError: (error) => expectTypeOf(error).toBeUnknown(),
  onEvict(token, args, reason) {
    expectTypeOf(token).toEqualTypeOf<Token>();
    expectTypeOf(args).toEqualTypeOf<Args>();
    expectTypeOf(reason).toEqualTypeOf<'size' | 'expired' | 'deleted' | 'replaced' | 'cleared'>();
  },
});
cache(fetchToken, { onError: (error: Error) => error.message, onEvict: async () => {} });
cache(fetchToken, { ttlMs: undefined, staleMs: undefined, weigh: undefined, maxWeight: undefined });
cache((n: number) => (n ? 'text' : null), { ttlMs: (text) => text?.length ?? 0 });
cache((n: number) => (n ? `${n}` : Promise.resolve(n)), {
  onEvict: (value) => expectTypeOf(value).toEqualTypeOf<string | number>(),
});
declare const builder: PromiseLike<number>;
cache(() => builder, { onEvict: (value) => expectTypeOf(value).toEqualTypeOf<PromiseLike<number>>() });

// @ts-expect-error the callback gets the value, not the promise
cache(fetchToken, { ttlMs: (_token: Promise<Token>) => 1 });
// @ts-expect-error a lifetime is a number
cache(fetchToken, { ttlMs: (token) => token.text });
// @ts-expect-error a lifetime cannot be awaited
cache(fetchToken, { ttlMs: async () => 1 });
// @ts-expect-error the wrong argument
cache(fetchToken, { maxWeight: 1, weigh: (_token, _account: string) => 1 });
// @ts-expect-error a bound is a number
cache(fetchToken, { maxWeight: '1', weigh: () => 1 });
// @ts-expect-error a scope is an object
cache(fetchToken, { scope: () => 'request' });
// @ts-expect-error only ttlMs may be a function
cache(fetchToken, { ttlMs: 1, staleMs: () => 1 });
// @ts-expect-error a misspelt option
cache({ staleMS: 1 });

// With `key`, only `onEvict` sees it.
lruCache(fetchToken, {
  key: (account) => `${account}`,
  ttlMs: (_, account) => account,
  onEvict: (_, args) => expectTypeOf(args).toEqualTypeOf<[string]>(),
}).cacheSet([1], fetchToken(1));
lruCache(fetchToken, { onEvict: (token) => token.text, key: (account) => account });
// @ts-expect-error the stored key is not the arguments
lruCache(fetchToken, { key: (account) => `${account}`, onEvict: (_, _args: Args) => {} });
// @ts-expect-error without key, it is the arguments
lruCache(fetchToken, { onEvict: (_, _args: [string]) => {} });

const weighed = lruCache(fetchToken, { maxWeight: 100, weigh: (token) => token.text.length });
expectTypeOf(weighed.cacheInfo()).toEqualTypeOf<WeighedCacheInfo>();
expectTypeOf(cache({ maxWeight: 1, weigh: () => 1 })(fetchToken).cacheInfo().weight).toBeNumber();
expectTypeOf(getToken.cacheInfo()).toEqualTypeOf<CacheInfo>();

const shared: LruCachePolicyOptions<Args, Token> = { maxSize: 1, ttlMs: (token) => token.expiresInMs };
expectTypeOf(lruCache(fetchToken, shared).cacheInfo()).toEqualTypeOf<CacheInfo>();

// Controls.
declare const token: Token;
getToken.cacheSet([1], Promise.resolve(token));
getToken.cacheSet([1, 'eu'] as const, getToken(2));
expectTypeOf(getToken.cachePeek(1)).toEqualTypeOf<Promise<Token> | undefined>();
expectTypeOf(getToken.cacheRefresh(1, 'eu')).toEqualTypeOf<Promise<Token>>();
// @ts-expect-error an async function's result is a promise
getToken.cacheSet([1], token);
// @ts-expect-error the arguments go in a list
getToken.cacheSet(1, getToken(1));
// @ts-expect-error the wrong argument
getToken.cachePeek('1');
// @ts-expect-error a missing argument
getToken.cacheRefresh();
getToken.cacheSet = () => {};

declare class Cancellable<T> extends Promise<T> {
  cancel(): void;
}
const cancellable = cache((n: number) => Cancellable.resolve(n) as Cancellable<number>);
cancellable.cacheSet([1], Promise.resolve(1));
expectTypeOf(cancellable.cacheRefresh(1)).toEqualTypeOf<Promise<number>>();

declare function convert(value: string): number;
declare function convert(value: number, radix: number): string;
expectTypeOf(cache(convert).cachePeek('1')).toEqualTypeOf<number | string | undefined>();

// Decorators.
const byToken = lruCache({ ttlMs: (token: Token) => token.expiresInMs });
expectTypeOf(byToken(fetchToken)(1)).toEqualTypeOf<Promise<Token>>();
// @ts-expect-error it gives no Token
byToken(() => 1);

class Client<Special extends Token> {
  @lruCache({
    ttlMs: (token: Token, account: number) => token.expiresInMs + account,
    maxWeight: 10,
    weigh: (token: { text: string }) => token.text.length,
    onEvict: (_token: Token, [_account]: [number], _reason: EvictionReason) => {},
  })
  async token(_account: number) {
    return token;
  }
  @byToken special(): Special {
    return token as Special;
  }
  @cache({ ttlMs: (value) => (value === null ? 0 : 1), onEvict: (_value, [_first], _reason) => {} })
  anything(id: number) {
    return id || null;
  }
  @cache({ key: (id: number) => `${id}`, onEvict: (_, args) => expectTypeOf(args).toEqualTypeOf<[string]>() })
  keyed(_id: number) {}
  @lruCache({ maxSize: 1 }) cancellable() {
    return Cancellable.resolve(1) as Cancellable<number>;
  }
  @byToken get current() {
    return fetchToken(1);
  }
  @cache({ ttlMs: 1 }) get time() {
    return Date.now();
  }
  @lruCache get bare() {
    return 1;
  }
  // @ts-expect-error the method gives no Token
  @byToken async count() {
    return 1;
  }
  // @ts-expect-error the method may give null
  @byToken async maybe(): Promise<Token | null> {
    return null;
  }
  // @ts-expect-error the getter gives no Token
  @byToken get name() {
    return 'client';
  }
  // @ts-expect-error the callback gets the value, not the promise
  @cache({ ttlMs: (_token: Promise<Token>) => 1 }) async promised() {
    return token;
  }
}
declare const client: Client<Token>;
cacheOf(client, 'token').cacheSet([1], Promise.resolve(token));
expectTypeOf(cacheOf(client, 'token').cachePeek(1)).toEqualTypeOf<Promise<Token> | undefined>();
expectTypeOf(cacheOf(client, 'anything').cacheRefresh(1)).toEqualTypeOf<number | null>();
expectTypeOf(cacheOf(client, 'time').set).parameters.toEqualTypeOf<[number]>();
decorate(Client, { token: byToken, time: cache({ ttlMs: 1 }) });

// The calls that `experimentalDecorators` makes.
declare function described<T>(): TypedPropertyDescriptor<T>;
byToken(client, 'token', described<() => Promise<Token>>());
byToken(client, 'current', described<Promise<Token>>());
lruCache(client, 'time', described<number>());
lruCache()(client, 'time', described<number | null>());
const byLength = cache({ maxWeight: 1, weigh: (value: { length: number }) => value.length });
byLength(client, 'name', described<string>());
// @ts-expect-error the getter gives no Token
byToken(client, 'time', described<number>());
// @ts-expect-error the method has a length, but its result has none
byLength(client, 'count', described<() => number>());
