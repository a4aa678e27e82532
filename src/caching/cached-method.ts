import { imitate } from '../functions/update-wrapper.js';
import { typeName } from '../support/errors.js';
import { defineHidden, isObject } from '../support/objects.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { controlsOf } from './controls.js';
import { Store } from './store.js';

/** A cached method or getter has, under this key, a function from an instance to its controls. */
export const CONTROLS_OF = /* @__PURE__ */ Symbol.for('pyfunctools.controlsOf');

/** The method with one cache for each instance. The caches are held weakly, and the instance is untouched. */
export function cachedMethod(method: Callable, settings: CacheSettings, visible: number): Callable {
  const stores = new WeakMap<object, Store>();
  const storeOf = (self: unknown) => {
    if (!isObject(self)) {
      throw new TypeError(
        `the cached method '${method.name}' needs an instance as this, not '${typeName(self)}'`,
      );
    }
    let store = stores.get(self);
    if (!store) {
      store = new Store(settings, visible);
      stores.set(self, store);
    }
    return store;
  };
  function cached(this: unknown, ...args: unknown[]) {
    return storeOf(this).apply(method, this, args);
  }
  defineHidden(cached, CONTROLS_OF, (self: object) => controlsOf(storeOf(self), self));
  return imitate(cached, method);
}
