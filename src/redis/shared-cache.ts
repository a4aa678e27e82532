import { WRITABLE_CONTROLS } from '../caching/controls.js';
import type { ArgumentsOf } from '../caching/types.js';
import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import { checkArray, checkFunction } from '../support/errors.js';
import type { AnyFunction, Callable } from '../support/types.js';
import { settingsOf } from './settings.js';
import { Tiers } from './tiers.js';
import type {
  SharedCacheControls,
  SharedCachedFunction,
  SharedCacheEntryControls,
  SharedCachePolicyOptions,
} from './types.js';

/**
 * Remembers the results of `fn` in Redis, for every process that uses the same `name`. One of them computes
 * a missing value while the others wait. If Redis fails, calls compute their own answers and `onError` hears
 * of it. Arguments and results must be built-in data, and each caller gets its own copy of the result.
 * All arguments count, so `ids.map(getUser)` needs `arity: 1`. A hit costs one round trip, or two with `tags`.
 *
 * @example
 * ```ts
 * import { createClient } from 'redis';
 *
 * const client = createClient({ url: process.env.REDIS_URL ?? '' }).on('error', console.error);
 * client.connect().catch(console.error);
 * const loadUser = async (id: number) => ({ id, joined: new Date(0) });
 * const getUser = sharedCache(loadUser, { client, name: 'user', ttlMs: 60_000 });
 * await getUser(7); // => { id: 7, joined: new Date(0) }
 * client.destroy();
 * ```
 */
export function sharedCache<F extends AnyFunction>(
  fn: F,
  options: SharedCachePolicyOptions<ArgumentsOf<F>, Awaited<ReturnType<F>>>,
): SharedCachedFunction<F>;
export function sharedCache(fn: Callable, options: SharedCachePolicyOptions<unknown[]>): unknown {
  checkFunction('sharedCache', 'fn', fn);
  const tiers = new Tiers(fn, settingsOf(options));
  const controls: SharedCacheControls<unknown[]> & SharedCacheEntryControls<unknown[]> = {
    cacheInfo: () => tiers.info(),
    cacheDelete: (...args) => tiers.delete(args),
    cacheClear: () => tiers.clear(),
    close: () => tiers.close(),
    async cacheSet(args, result) {
      checkArray('cacheSet', 'args', args);
      return tiers.set([...args], result);
    },
    cachePeek: (...args) => tiers.peek(args),
    cacheRefresh: (...args) => tiers.refresh(args),
  };
  const cached = (...args: unknown[]) => tiers.call(args);
  return withOwnMethods(imitate(cached, fn), controls, WRITABLE_CONTROLS);
}
