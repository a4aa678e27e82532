// How the result of a refresh or a set gets into a store, unless something that began later has ended it.
import { plainPromise } from './promises.js';
import type { Refresh } from './refreshes.js';
import type { Store } from './store/store.js';

/** Stores what the function gave once it is ready, and returns what the caller gets. */
export function finishRefresh(store: Store, refresh: Refresh, returned: unknown, args: unknown[]): unknown {
  const result = plainPromise(returned);
  // With no old value to serve meanwhile, calls may as well join this one.
  if (!(result instanceof Promise) || store.table.find(refresh.key.exact) === 0) {
    return storeNow(store, refresh, result, args);
  }
  return result
    .then((value) => {
      const held = store.holdFulfilled(value, args);
      const old = store.table.find(refresh.key.exact);
      if (refresh.end()) return store.put(refresh.key, held, old);
      store.overtaken(refresh, held);
      return value;
    })
    .catch((error) => {
      refresh.end();
      throw error;
    });
}

/** Stores a result at once, a pending one too. The old value goes even if a callback overtakes this. */
export function finishSet(store: Store, refresh: Refresh, result: unknown, args: unknown[]): unknown {
  const slot = store.table.find(refresh.key.exact);
  const old = slot === 0 ? undefined : store.table.valueAt(slot);
  const stored = storeNow(store, refresh, plainPromise(result), args);
  if (refresh.endedBy !== undefined && store.isAt(slot, old)) {
    store.remove(slot, 'replaced');
    store.settle();
  }
  return stored;
}

function storeNow(store: Store, refresh: Refresh, result: unknown, args: unknown[]): unknown {
  const held = store.hold(result, args);
  const old = store.table.find(refresh.key.exact);
  return refresh.end() ? store.put(refresh.key, held, old) : result;
}
