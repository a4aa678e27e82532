import { checkFunction } from '../support/errors.js';
import type { Store } from './store.js';
import type { CacheControls } from './types.js';

/** The controls of one store. `self` is what `key` gets as `this`. */
export function controlsOf(store: Store, self?: object): CacheControls<unknown[]> {
  const { typed } = store.settings;
  const maxSize = store.settings.maxSize < Infinity ? store.settings.maxSize : null;
  return {
    cacheInfo() {
      store.dropExpired();
      return { hits: store.hits, misses: store.misses, maxSize, currSize: store.table.size };
    },
    cacheParameters: () => ({ maxSize, typed }),
    cacheClear: () => store.clear(),
    cacheHas: (...args) => store.slotOf(self, args) > 0,
    cacheDelete(...args) {
      const slot = store.slotOf(self, args);
      if (slot) store.remove(slot);
      return slot > 0;
    },
    cacheDeleteWhere(test) {
      checkFunction('cacheDeleteWhere', 'test', test);
      return store.removeWhere(test);
    },
  };
}
