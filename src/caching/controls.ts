import { checkArray, checkFunction } from '../support/errors.js';
import type { Plan } from './plan.js';
import { report } from './policies/report.js';
import type { Store } from './store.js';
import type { StoreOf } from './stores.js';
import { bypass } from './wrapper.js';

/** A program may have put its own functions under these names. */
export const WRITABLE_CONTROLS = ['cacheSet', 'cachePeek', 'cacheRefresh'];

/** The controls of the store that a call on `self` would use, at the time when each is called. */
export function controlsOf(plan: Plan, storeOf: StoreOf, self?: object) {
  const { typed, policies } = plan.settings;
  const maxSize = plan.settings.maxSize < Infinity ? plan.settings.maxSize : null;
  /** A cache that keeps nothing makes no keys either. */
  const keeping = () => (maxSize === 0 ? undefined : storeOf(self));
  return {
    cacheInfo() {
      const store = storeOf(self);
      store?.tidy();
      const info = {
        hits: store?.hits ?? 0,
        misses: store?.misses ?? 0,
        maxSize,
        currSize: store?.table.size ?? 0,
      };
      return policies?.weigh ? { ...info, weight: store?.weight ?? 0 } : info;
    },
    cacheParameters: () => ({ maxSize, typed }),
    cacheClear: () => storeOf(self)?.clear(),
    cacheHas: (...args: unknown[]) => !!keeping()?.slotOf(self, plan.argumentsOf(args)),
    cacheDelete: (...args: unknown[]) => !!keeping()?.delete(plan.keyOf(self, plan.argumentsOf(args))),
    cacheDeleteWhere(test: (args: unknown[]) => unknown) {
      checkFunction('cacheDeleteWhere', 'test', test);
      return keeping()?.deleteWhere(test) ?? 0;
    },
    cacheSet(args: unknown[], result: unknown) {
      checkArray('cacheSet', 'args', args);
      const store = keeping();
      if (store) set(store, self, plan.argumentsOf([...args]), result);
    },
    cachePeek(...args: unknown[]) {
      const store = keeping();
      return store && peek(store, self, plan.argumentsOf(args));
    },
    cacheRefresh(...args: unknown[]) {
      const store = keeping();
      if (store) return refresh(store, self, plan.argumentsOf(args));
      const load = bypass(plan, undefined, args);
      return load.finish(plan.fn.apply(self, load.args));
    },
  };
}

function set(store: Store, self: unknown, args: unknown[], result: unknown): void {
  const { plan } = store;
  const { policies } = plan.settings;
  // An async function would have made a promise of it.
  const isAsync = Reflect.get(plan.fn, Symbol.toStringTag) === 'AsyncFunction';
  const stored = store.set(plan.keyOf(self, args), isAsync ? Promise.resolve(result) : result, args);
  if (!(stored instanceof Promise)) return;
  // Nobody holds the stored promise yet. A rejection of the given one is for its owner to handle.
  stored.catch(async (error) => {
    const [{ status }] = await Promise.allSettled([result]);
    if (policies && status === 'fulfilled') report(policies, error);
  });
}

function peek(store: Store, self: unknown, args: unknown[]): unknown {
  const slot = store.slotOf(self, args);
  if (slot === 0) return undefined;
  const result = store.resultAt(slot);
  // Under `isolate` this is a new promise, which a mere look must not turn into an unhandled rejection.
  if (store.plan.settings.policies?.isolate && result instanceof Promise) result.catch(() => {});
  return result;
}

function refresh(store: Store, self: unknown, args: unknown[]): unknown {
  const key = store.plan.keyOf(self, args);
  store.tidy();
  const begun = store.beginRefresh(key);
  try {
    return store.finishRefresh(begun, store.plan.fn.apply(self, store.argumentsToPass(args)), args);
  } catch (error) {
    store.endRefresh(begun);
    throw error;
  }
}
