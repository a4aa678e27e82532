// Which store a call goes to: the function's one, or one for each instance, each scope, or both.
import { typeName } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import { PolicySet } from '../policies/policy-set.js';
import { Store } from '../store/store.js';
import type { Plan } from './plan.js';

export type CacheStore = Store<PolicySet>;

/** The store for a `this`. Without one, the call is not cached. */
export type StoreOf = (self: unknown) => CacheStore | undefined;

function newStore({ settings }: Plan): CacheStore {
  const store = new Store<PolicySet>(settings);
  store.policies = settings.policies && new PolicySet(store, settings.policies);
  return store;
}

export function oneStore(plan: Plan): StoreOf {
  // A bound function takes half the memory of a closure.
  return itself.bind(newStore(plan));
}

function itself(this: CacheStore): CacheStore {
  return this;
}

/** The stores are held weakly, and the instances are untouched. */
export function storeForEachInstance(plan: Plan): StoreOf {
  const stores = new WeakMap<object, CacheStore>();
  return (self) => stores.get(self as object) ?? addStore(stores, self, plan);
}

function addStore(stores: WeakMap<object, CacheStore>, self: unknown, plan: Plan): CacheStore {
  if (!isObject(self)) {
    throw new TypeError(
      `the cached method '${plan.fn.name}' needs an instance as this, not '${typeName(self)}'`,
    );
  }
  const store = newStore(plan);
  stores.set(self, store);
  return store;
}
