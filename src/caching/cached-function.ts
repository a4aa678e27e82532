import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { isPlainPlan, plainWrapperOf } from './calls/plain-wrapper.js';
import { Plan } from './calls/plan.js';
import { type CacheStore, oneStore } from './calls/stores.js';
import { wrapperOf } from './calls/wrapper.js';
import { Controls, WRITABLE_CONTROLS } from './controls.js';
import { storesForEachScope } from './policies/scopes.js';

export function cachedFunction(fn: Callable, settings: CacheSettings): Callable {
  const plan = new Plan(fn, settings, fn.name);
  const storeOf = settings.scope ? storesForEachScope(settings.scope, () => oneStore(plan)) : oneStore(plan);
  const wrapper = isPlainPlan(plan)
    ? plainWrapperOf(plan, storeOf(undefined) as CacheStore)
    : wrapperOf(plan, storeOf, false);
  const controls = new Controls(plan, storeOf, undefined);
  return controls.attachTo(withOwnMethods(imitate(wrapper, fn), controls.bound(), WRITABLE_CONTROLS));
}
