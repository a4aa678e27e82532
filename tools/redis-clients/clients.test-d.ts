// The older clients, as their own declarations have them. The newest are in src/redis/shared-cache.test-d.ts.
import * as ioredis5 from 'ioredis-5';
import * as iovalkey from 'iovalkey';
import { type AnyRedisClient, sharedCache } from 'pyfunctools/redis';
import * as redis4 from 'redis-4';
import * as redis5 from 'redis-5';

const options = { name: 'n', ttlMs: 1 };
const load = async (id: number) => id;

sharedCache(load, { ...options, client: redis4.createClient() });
sharedCache(load, { ...options, client: await redis4.createClient().connect() });
sharedCache(load, { ...options, client: redis4.createCluster({ rootNodes: [] }) });
sharedCache(load, { ...options, client: redis5.createClient() });
sharedCache(load, { ...options, client: redis5.createClient({ RESP: 3 }) });
sharedCache(load, { ...options, client: redis5.createClientPool() });
sharedCache(load, { ...options, client: redis5.createCluster({ rootNodes: [] }) });
sharedCache(load, { ...options, client: redis5.createSentinel({ name: 'main', sentinelRootNodes: [] }) });
sharedCache(load, { ...options, client: new ioredis5.Redis() });
sharedCache(load, { ...options, client: new ioredis5.Cluster([]) });
sharedCache(load, { ...options, client: new iovalkey.Redis() });
sharedCache(load, { ...options, client: new iovalkey.Cluster([]) });

declare const declared: redis4.RedisClientType | redis5.RedisClientType;
declared satisfies AnyRedisClient;

// @ts-expect-error: the promise of a client is not one
redis4.createClient().connect() satisfies AnyRedisClient;
// @ts-expect-error: nor is a transaction
redis4.createClient().multi() satisfies AnyRedisClient;
