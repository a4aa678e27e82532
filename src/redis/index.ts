export { sharedCache } from './shared-cache.js';
export type { Codec, RedisClient, SharedCacheControls, SharedCached, SharedCacheOptions } from './types.js';
