import { cacheEpoch } from '../support/cache-epoch.js';

/**
 * Empties every `lruCache` and `cache` in the process, on functions, methods and getters, as if by `cacheClear`.
 * Call it between tests. It leaves `cachedProperty` values and Redis alone.
 *
 * @example
 * ```ts
 * const square = cache((n: number) => n * n);
 * square(3);
 * clearAllCaches();
 * square.cacheHas(3); // => false
 * ```
 */
export function clearAllCaches(): void {
  cacheEpoch().count++;
}
