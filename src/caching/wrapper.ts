import type { Callable } from '../support/types.js';
import type { Load } from './load.js';
import type { Plan } from './plan.js';
import { isolated, isolatedResult } from './policies/isolation.js';
import { plainPromise } from './promises.js';
import type { Store } from './store.js';
import type { StoreOf } from './stores.js';

/** The function that stands for `plan.fn`. A method gets its `this`, and a function gets none. */
export function wrapperOf(plan: Plan, storeOf: StoreOf, isMethod: boolean): Callable {
  const { fn } = plan;
  const isOff = plan.settings.maxSize === 0;
  // Every local here is paid for at each level of a recursion.
  return function cached(this: unknown, ...args: unknown[]) {
    const self = isMethod ? this : undefined;
    const store = storeOf(self);
    const found = store === undefined || isOff ? bypass(plan, store, args) : store.lookUp(self, args);
    if (typeof found === 'number') return (store as Store).hit(found);
    if (found.recover === undefined) return found.finish(fn.apply(self, found.args));
    let result: unknown;
    try {
      result = fn.apply(self, found.args);
    } catch (error) {
      return found.recover(error);
    }
    return found.finish(result);
  };
}

/** A call that is not cached: with a `maxSize` of 0, or outside every scope. It makes no key. */
export function bypass(plan: Plan, store: Store | undefined, given: unknown[]): Load {
  const { policies } = plan.settings;
  const args = given.slice(0, plan.visible);
  if (store) {
    store.tidy();
    store.misses++;
  }
  if (!policies?.isolate) return { args, finish: plainPromise };
  const copy = (value: unknown) => isolatedResult(policies.api, value);
  return {
    args: isolated(args),
    finish(returned) {
      const result = plainPromise(returned);
      return result instanceof Promise ? result.then(copy) : copy(result);
    },
  };
}
