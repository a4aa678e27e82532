export { cache } from './caching/cache.js';
export { lruCache } from './caching/lru-cache.js';
export type {
  CacheControls,
  CacheDecorator,
  Cached,
  CacheInfo,
  CacheOptions,
  LruCacheOptions,
} from './caching/types.js';
export { totalOrdering } from './classes/total-ordering.js';
export {
  updateWrapper,
  WRAPPER_ASSIGNMENTS,
  WRAPPER_UPDATES,
  type WrapperOptions,
} from './functions/update-wrapper.js';
export { cmpToKey } from './ordering/cmp-to-key.js';
export { comparator } from './ordering/comparator.js';
export type { SortKey } from './ordering/key-part.js';
export { type ExtremeOptions, max, min } from './ordering/min-max.js';
export { sort } from './ordering/sort.js';
export type { KeyOption, SortOptions } from './ordering/sort-options.js';
export { sorted } from './ordering/sorted.js';
export { type Adapter, adapt } from './protocol/adapt.js';
export { compare } from './protocol/compare.js';
export { ge, gt, le, lt } from './protocol/comparisons.js';
export { eq, ne } from './protocol/eq.js';
export { hash } from './protocol/hash.js';
export { NotImplemented } from './protocol/not-implemented.js';
export { recursiveRepr } from './protocol/recursive-repr.js';
export { repr } from './protocol/repr.js';
