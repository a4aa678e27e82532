export { invalidateSharedTags } from './invalidate-shared-tags.js';
export { sharedCache } from './shared-cache.js';
export type {
  AnyRedisClient,
  ClassCodec,
  Codec,
  RedisClient,
  SharedCacheControls,
  SharedCached,
  SharedCachedFunction,
  SharedCacheEntryControls,
  SharedCacheOptions,
  SharedCachePolicyOptions,
} from './types.js';
