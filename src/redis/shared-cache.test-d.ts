import { expectTypeOf } from 'expect-type';
import { Cluster, Redis } from 'ioredis';
import { createClient, createClientPool, createCluster, RESP_TYPES } from 'redis';
import type { CacheInfo } from '../index.js';
import { type RedisClient, sharedCache } from './index.js';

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
