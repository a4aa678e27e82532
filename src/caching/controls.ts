import { checkFunction } from '../support/errors.js';
import type { Store } from './store.js';
import type { CacheControls } from './types.js';

/** The controls of one store. `visible` is how many arguments count; `self` is what `key` gets as `this`. */
export function controlsOf(store: Store, visible: number, self?: object): CacheControls<unknown[]> {
  const { typed } = store.settings;
  const maxSize = store.settings.maxSize < Infinity ? store.settings.maxSize : null;
  const slotOf = (args: unknown[]) => store.slotOf(self, args.slice(0, visible));
  return {
    cacheInfo() {
      store.dropExpired();
      return { hits: store.hits, misses: store.misses, maxSize, currSize: store.table.size };
    },
    cacheParameters: () => ({ maxSize, typed }),
    cacheClear: () => store.clear(),
    cacheHas: (...args) => slotOf(args) > 0,
    cacheDelete(...args) {
      const slot = slotOf(args);
      if (slot) store.remove(slot);
      return slot > 0;
    },
    cacheDeleteWhere(test) {
      checkFunction('cacheDeleteWhere', 'test', test);
      return store.removeWhere(test);
    },
  };
}
