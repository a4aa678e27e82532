import { imitate } from '../../functions/update-wrapper.js';
import { defineHidden, isObject } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import type { CacheSettings } from '../cache-options.js';
import { Plan } from '../calls/plan.js';
import { type StoreOf, storeForEachInstance } from '../calls/stores.js';
import { wrapperOf } from '../calls/wrapper.js';
import { Controls } from '../controls.js';
import { storesForEachScope } from '../policies/scopes.js';
import { CONTROLS_OF, cachedDefinitions } from './definitions.js';

/** The method or getter with one cache for each instance. */
export function cachedMethod(
  method: Callable,
  name: string | symbol,
  settings: CacheSettings,
  kind: 'method' | 'getter',
): Callable {
  const plan = new Plan(method, settings, undefined);
  const { reporter } = plan;
  // A decorator is not told its class, so the name waits for an instance.
  const meet = (self: unknown) => {
    if (reporter) reporter.name ??= qualifiedName(Object(self), name, wrapper);
  };
  const makeStores = () => storeForEachInstance(plan, meet);
  const inScope = settings.scope && storesForEachScope(settings.scope, makeStores);
  const storeOf: StoreOf = inScope
    ? (self) => {
        meet(self);
        return inScope(self);
      }
    : makeStores();
  const wrapper = wrapperOf(plan, storeOf, true);
  defineHidden(wrapper, CONTROLS_OF, (self: object) => {
    const controls = new Controls(plan, storeOf, self);
    const bound = controls.attachTo(controls.bound());
    return kind === 'method'
      ? bound
      : Object.assign(bound, { set: (value: unknown) => controls.cacheSet([], value) });
  });
  return imitate(wrapper, method);
}

/** `Class.method`. A `#private` member cannot be found, so it goes by the instance's own class. */
function qualifiedName(self: object, name: string | symbol, wrapper: object): string {
  const owner = [...cachedDefinitions(self, name)].find(({ cached }) => cached === wrapper)?.owner ?? self;
  const type = typeof owner === 'function' ? owner : owner.constructor;
  return isObject(type) && type !== Object && type.name ? `${type.name}.${String(name)}` : String(name);
}
