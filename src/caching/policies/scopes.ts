import { typeName } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import type { StoreOf } from '../calls/stores.js';

/** `scope`: what `makeStores` gives, anew for each scope, and held only for as long as that lives. */
export function storesForEachScope(scope: () => unknown, makeStores: () => StoreOf): StoreOf {
  const scopes = new WeakMap<object, StoreOf>();
  return (self) => {
    const current = scope();
    if (current === undefined) return undefined;
    if (!isObject(current)) {
      throw new TypeError(
        `the cache's scope option must return an object or undefined, not '${typeName(current)}'`,
      );
    }
    let storeOf = scopes.get(current);
    if (!storeOf) {
      storeOf = makeStores();
      scopes.set(current, storeOf);
    }
    return storeOf(self);
  };
}
