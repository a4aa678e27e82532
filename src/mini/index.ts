export { cache, lruCache } from './lru-cache.js';
