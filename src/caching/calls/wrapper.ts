import { UNSURE } from '../../keys/key-table.js';
import type { Callable } from '../../support/types.js';
import { isolated, isolatedResult } from '../policies/isolation.js';
import { plainPromise } from '../promises.js';
import type { Store } from '../store/store.js';
import type { Load } from './load.js';
import type { Plan } from './plan.js';
import type { StoreOf } from './stores.js';

/** The function that stands for `plan.fn`. A method gets its `this`, and a function gets none. */
export function wrapperOf(plan: Plan, storeOf: StoreOf, isMethod: boolean): Callable {
  const { fn, visible } = plan;
  const { key } = plan.settings;
  const isOff = plan.settings.maxSize === 0;
  const isAlwaysLone = key !== undefined || visible === 1;
  // Every local here is paid for at each level of a recursion. A hit on a lone atom makes no list of arguments.
  return function cached(this: unknown, first: unknown) {
    const store = storeOf(this);
    let found: number | Load;
    if (store === undefined || isOff) found = bypass(plan, store, ...arguments);
    else {
      const lone = key === undefined ? first : key.apply(isMethod ? this : undefined, arguments as never);
      store.tidy();
      found = isAlwaysLone || (arguments.length === 1 && visible > 0) ? store.findAtom(lone) : UNSURE;
      if (found <= 0) found = store.lookUp(lone, found, ...arguments);
      if (typeof found === 'number') return store.hit(found);
    }
    if (found.recover !== undefined) return attempt(found, fn, isMethod ? this : undefined);
    return finish(fn.apply(isMethod ? this : undefined, found.args), found);
  };
}

/** As a function, this takes one register less of the wrapper's frame while `fn` runs. */
function finish(result: unknown, load: Load): unknown {
  return load.finish(result);
}

/** Apart, since a `try` would make the wrapper's frame larger. */
function attempt(load: Load, fn: Callable, self: unknown): unknown {
  let result: unknown;
  try {
    result = fn.apply(self, load.args);
  } catch (error) {
    return load.recover?.(error);
  }
  return load.finish(result);
}

/** A call that is not cached: with a `maxSize` of 0, or outside every scope. It makes no key. */
export function bypass(plan: Plan, store: Store | undefined, ...given: unknown[]): Load {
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
