export { cache } from './caching/cache.js';
export type {
  AnyCache,
  CachedFunction,
  EntryControls,
  ListControls,
  MethodControls,
  WeighedCacheInfo,
} from './caching/control-types.js';
export type { CachePolicyDecorator } from './caching/decorator-types.js';
export type { CacheEvent } from './caching/event-types.js';
export { invalidateTags } from './caching/invalidate-tags.js';
export { lruCache } from './caching/lru-cache.js';
export { type ControlsOf, cacheOf, type PropertyControls } from './caching/members/cache-of.js';
export { cachedProperty } from './caching/members/cached-property.js';
export type { CachePolicyOptions, EvictionReason, LruCachePolicyOptions } from './caching/policy-types.js';
export type {
  CacheControls,
  CacheDecorator,
  Cached,
  CacheInfo,
  CacheOptions,
  LruCacheOptions,
} from './caching/types.js';
export { compareBy } from './classes/compare-by.js';
export { dataclass } from './classes/dataclass.js';
export { asArray, asObject, fields, replace } from './classes/dataclass-tools.js';
export type {
  Dataclass,
  DataclassOptions,
  DataclassType,
  ExtendedDataclassType,
  NamedField,
} from './classes/dataclass-types.js';
export { type Field, field } from './classes/field.js';
export { printable } from './classes/printable.js';
export { totalOrdering } from './classes/total-ordering.js';
export { Counter } from './collections/counter.js';
export { contains, countOf, indexOf } from './collections/search.js';
export { unique } from './collections/unique.js';
export { ValueMap } from './collections/value-map.js';
export { ValueSet } from './collections/value-set.js';
export { abc } from './dispatch/abc.js';
export type { Abc, AbstractClasses, PredicateClass } from './dispatch/abc-types.js';
export type { AbstractClass } from './dispatch/abstract-class.js';
export { type Dispatching, singleDispatch, type Variant } from './dispatch/single-dispatch.js';
export { singleDispatchMethod, type VariantDecorator } from './dispatch/single-dispatch-method.js';
export type { DispatchType, ValueOf } from './dispatch/types.js';
export { accumulate } from './functions/accumulate.js';
export { CallableObject } from './functions/callable-object.js';
export { decorate } from './functions/decorate.js';
export { type Keywords, keywords } from './functions/keywords.js';
export { partial } from './functions/partial.js';
export { partialMethod } from './functions/partial-method.js';
export type { PartialFunction, PartialMethod } from './functions/partial-types.js';
export { Placeholder } from './functions/placeholder.js';
export { reduce } from './functions/reduce.js';
export { unwrap } from './functions/unwrap.js';
export {
  updateWrapper,
  WRAPPER_ASSIGNMENTS,
  WRAPPER_UPDATES,
  type Wrapper,
  type WrapperOptions,
} from './functions/update-wrapper.js';
export { type Wraps, wraps } from './functions/wraps.js';
export { type BisectOptions, bisectLeft, bisectRight, insortLeft, insortRight } from './ordering/bisect.js';
export { cmpToKey } from './ordering/cmp-to-key.js';
export { comparator } from './ordering/comparator.js';
export { desc } from './ordering/desc.js';
export { groupRuns } from './ordering/group-runs.js';
export { heapify, heapPop, heapPush, heapPushPop, heapReplace } from './ordering/heap.js';
export { heapifyMax, heapPopMax, heapPushMax, heapPushPopMax, heapReplaceMax } from './ordering/heap-max.js';
export type { SortKey } from './ordering/key-part.js';
export { merge } from './ordering/merge.js';
export { type ExtremeOptions, max, min } from './ordering/min-max.js';
export { nLargest, nSmallest } from './ordering/n-extremes.js';
export { nullsFirst, nullsLast } from './ordering/nulls.js';
export { rank } from './ordering/rank.js';
export { sort } from './ordering/sort.js';
export type { KeyOption, SortOptions } from './ordering/sort-options.js';
export { sorted } from './ordering/sorted.js';
export { type Adapter, adapt } from './protocol/adapt.js';
export { compare } from './protocol/compare.js';
export { ge, gt, le, lt } from './protocol/comparisons.js';
export { eq, ne } from './protocol/eq.js';
export { hash } from './protocol/hash.js';
export { NotImplemented } from './protocol/not-implemented.js';
export { type ReprGuard, recursiveRepr } from './protocol/recursive-repr.js';
export { repr } from './protocol/repr.js';
export { requireOperators, resumeComparison } from './protocol/use-operators.js';
