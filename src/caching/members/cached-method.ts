import { imitate } from '../../functions/update-wrapper.js';
import { defineHidden } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import type { CacheSettings } from '../cache-options.js';
import { Plan } from '../calls/plan.js';
import { storeForEachInstance } from '../calls/stores.js';
import { wrapperOf } from '../calls/wrapper.js';
import { controlsOf } from '../controls.js';
import { storesForEachScope } from '../policies/scopes.js';

/** A cached method or getter has, under this key, a function from an instance to its controls. */
export const CONTROLS_OF = /* @__PURE__ */ Symbol.for('pyfunctools.controlsOf');

/** The method or getter with one cache for each instance. */
export function cachedMethod(method: Callable, settings: CacheSettings, kind: 'method' | 'getter'): Callable {
  const plan = new Plan(method, settings);
  const makeStores = () => storeForEachInstance(plan);
  const storeOf = settings.scope ? storesForEachScope(settings.scope, makeStores) : makeStores();
  const wrapper = wrapperOf(plan, storeOf, true);
  defineHidden(wrapper, CONTROLS_OF, (self: object) => {
    const controls = controlsOf(plan, storeOf, self);
    return kind === 'method'
      ? controls
      : { ...controls, set: (value: unknown) => controls.cacheSet([], value) };
  });
  return imitate(wrapper, method);
}
