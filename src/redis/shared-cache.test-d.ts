import { expectTypeOf } from 'expect-type';
import { Cluster, Redis } from 'ioredis';
import { createClient, createClientPool, createCluster, RESP_TYPES } from 'redis';
import type { CacheInfo } from '../index.js';
import {
  type ClassCodec,
  invalidateSharedTags,
  type RedisClient,
  type SharedCached,
  type SharedCacheOptions,
  sharedCache,
} from './index.js';

declare const client: RedisClient;
const options = { client, name: 'n', ttlMs: 1 };

// Real clients are accepted, however they are set up.
expectTypeOf(createClient()).toExtend<RedisClient>();
expectTypeOf(createClient({ RESP: 2 })).toExtend<RedisClient>();
expectTypeOf(createClient().withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer })).toExtend<RedisClient>();
expectTypeOf(createClientPool()).toExtend<RedisClient>();
expectTypeOf(createCluster({ rootNodes: [] })).toExtend<RedisClient>();
expectTypeOf(new Redis()).toExtend<RedisClient>();
expectTypeOf(new Redis({ replyMapping: 'resp3' })).toExtend<RedisClient>();
expectTypeOf(new Cluster([])).toExtend<RedisClient>();
expectTypeOf(createClient().connect()).not.toExtend<RedisClient>();
expectTypeOf(new Map()).not.toExtend<RedisClient>();

// The result is always a plain promise.
const length = sharedCache((text: string) => text.length, options);
expectTypeOf(length('a')).toEqualTypeOf<Promise<number>>();
expectTypeOf(sharedCache((): number | Promise<number> => 1, options)()).toEqualTypeOf<Promise<number>>();
expectTypeOf(sharedCache((): unknown => 1, options)()).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(sharedCache(JSON.parse, options)('1')).not.toBeAny();
declare const query: () => Promise<number> & { cancel(): void };
expectTypeOf(sharedCache(query, options)()).toEqualTypeOf<Promise<number>>();

// An asynchronous function keeps its generics and overloads.
expectTypeOf(sharedCache(async <T>(x: T) => x, options)('a' as string)).toEqualTypeOf<Promise<string>>();
declare function find(id: number): Promise<Date>;
declare function find(ids: number[]): Promise<Date[]>;
const cachedFind = sharedCache(find, options);
expectTypeOf(cachedFind(1)).toEqualTypeOf<Promise<Date>>();
expectTypeOf(cachedFind([1])).toEqualTypeOf<Promise<Date[]>>();
expectTypeOf(cachedFind.cacheDelete(1)).toEqualTypeOf<Promise<boolean>>();

expectTypeOf(length.cacheInfo()).toEqualTypeOf<CacheInfo>();
expectTypeOf(length.cacheClear()).toEqualTypeOf<Promise<void>>();
expectTypeOf(length.__wrapped__).toEqualTypeOf<(text: string) => number>();
sharedCache(async (user: { id: number }) => user.id, {
  ...options,
  key: (user) => expectTypeOf(user).toEqualTypeOf<{ id: number }>(),
  codec: { stringify: (id) => id.toFixed(), parse: Number },
});
sharedCache(find, { ...options, codec: JSON });

// @ts-expect-error: the argument has the wrong type
length.cacheDelete(1);
// @ts-expect-error: ttlMs is required
sharedCache(find, { client, name: 'n' });
// @ts-expect-error: the size belongs to the local tier
sharedCache(find, { client, name: 'n', ttlMs: 1, maxSize: 1 });

// The basic option and result types still fit.
declare const basic: SharedCacheOptions<[text: string], number>;
sharedCache((text: string) => text.length, basic) satisfies SharedCached<(text: string) => number>;
expectTypeOf(basic.ttlMs).toEqualTypeOf<number>();

// The policies see the awaited result and the arguments.
const token = sharedCache(async (user: string, _scope?: number) => ({ user, expiresIn: 1 }), {
  ...options,
  ttlMs: (value, user) => {
    expectTypeOf(user).toEqualTypeOf<string>();
    return value.expiresIn;
  },
  onEvent: ({ args }) => expectTypeOf(args[0]).toEqualTypeOf<string>(),
  waitUntil: (work) => expectTypeOf(work).toEqualTypeOf<Promise<void>>(),
  tags: (value, user) => [value.user, user],
  staleMs: 1,
  pendingTtlMs: 1,
  arity: 1,
  local: { maxSize: 1, outageMs: 1 },
});
type Token = { user: string; expiresIn: number };
declare const fresh: Token;
expectTypeOf(token.cachePeek('a')).toEqualTypeOf<Promise<Token | undefined>>();
expectTypeOf(token.cacheRefresh('a', 1)).toEqualTypeOf<Promise<Token>>();
expectTypeOf(token.cacheSet(['a'], fresh)).toEqualTypeOf<Promise<void>>();
token.cacheSet(['a', 1] as const, Promise.resolve(fresh));
cachedFind.cacheSet([1], new Date());
// @ts-expect-error: the arguments have the wrong type
token.cacheSet([1], fresh);
// @ts-expect-error: the result has the wrong type
token.cacheSet(['a'], 'b');
// @ts-expect-error: the result has no such field
sharedCache(async () => fresh, { ...options, ttlMs: (value) => value.expires });

expectTypeOf(invalidateSharedTags(client, ['a'] as const)).toEqualTypeOf<Promise<void>>();
// @ts-expect-error: one tag needs a list too
invalidateSharedTags(client, 'a');
// @ts-expect-error: so does the option
sharedCache(find, { ...options, tags: () => 'a' });

declare class Decimal {
  static isDecimal(value: unknown): value is Decimal;
  constructor(text: string);
  toFixed(): string;
}
const decimals: ClassCodec<Decimal, string> = {
  is: Decimal.isDecimal,
  encode: (value) => value.toFixed(),
  decode: (text) => new Decimal(text),
};
sharedCache(find, { ...options, classes: { Decimal: decimals } });
sharedCache(find, {
  ...options,
  classes: {
    Decimal: { is: (value) => value instanceof Decimal, encode: String, decode: (text) => new Decimal(text) },
  },
});
// @ts-expect-error: decode is missing
sharedCache(find, { ...options, classes: { Decimal: { is: Decimal.isDecimal, encode: String } } });
