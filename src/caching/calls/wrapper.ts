import type { Callable } from '../../support/types.js';
import { type Call, finish } from './call.js';
import { lookUp, missOnPlainKey } from './look-up.js';
import type { Plan } from './plan.js';
import type { StoreOf } from './stores.js';
import { uncached } from './uncached.js';

/** The function that stands for `plan.fn`. A method gets its `this`, and a function gets none. */
export function wrapperOf(plan: Plan, storeOf: StoreOf, isMethod: boolean): Callable {
  const { fn, visible, shortcut } = plan;
  const { key } = plan.settings;
  const isOff = plan.settings.maxSize === 0;
  const isAlwaysLone = key !== undefined || visible === 1;
  // Every local here is paid for at each level of a recursion.
  return function cached(this: unknown, lone: unknown) {
    const store = storeOf(this);
    let call: Call;
    if (store === undefined || isOff) call = uncached(plan, store, ...arguments);
    else {
      if (key !== undefined) lone = key.apply(isMethod ? this : undefined, arguments as never);
      store.tidy();
      const slot = isAlwaysLone ? store.table.findAtom(lone) : shortcut(store.table, visible, ...arguments);
      if (slot > 0) {
        if (store.policies === undefined) return store.hit(slot);
        if (store.policies.isPlainHit(slot)) return store.policies.hit(slot);
      }
      if (slot === 0) call = missOnPlainKey(store, lone, listOf(...arguments));
      else call = lookUp(store, isMethod ? this : undefined, lone, listOf(...arguments));
      if (call.isHit) return call.answer;
    }
    // From here on it is `perform`.
    try {
      return finish(fn.apply(isMethod ? this : undefined, call.begin()), call);
    } catch (error) {
      call.ticket.isOpen = false;
      return call.fail(error);
    }
  };
}

/** With a rest parameter of its own, the wrapper would make this list for each hit too. */
function listOf(...args: unknown[]): unknown[] {
  return args;
}
