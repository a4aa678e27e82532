import { append, checkedTags, tagLog } from '../support/tag-log.js';

/**
 * Drops every entry that has one of these tags, from all caches in this process: functions, methods and scopes.
 * No later call gets such a value from a load that is still in flight, either. It takes time only in the number
 * of tags, since each cache catches up at its next use. It does not reach Redis.
 *
 * @example
 * ```ts
 * const getProduct = cache((id: number) => ({ id }), { tags: (product) => [`product:${product.id}`] });
 * getProduct(7);
 * invalidateTags(['product:7']);
 * getProduct.cacheHas(7); // => false
 * ```
 */
export function invalidateTags(tags: readonly string[]): void {
  const log = tagLog();
  for (const tag of checkedTags('invalidateTags', 'tags must be', tags)) append(log, tag);
}
