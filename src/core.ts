// Not an entry: the one module that the ESM builds of the main entry and of `mini` re-export from.
export * from './index.js';
export { cache as miniCache, lruCache as miniLruCache } from './mini/index.js';
