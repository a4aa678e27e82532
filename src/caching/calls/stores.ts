// Which store a call goes to: the function's one, or one for each instance, each scope, or both.
import { typeName } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import { PolicyStore } from '../policies/policy-store.js';
import { Store } from '../store/store.js';
import type { Plan } from './plan.js';

/** The store for a `this`. Without one, the call is not cached. */
export type StoreOf = (self: unknown) => Store | undefined;

function newStore(plan: Plan): Store {
  const { policies } = plan.settings;
  return policies ? new PolicyStore(plan, policies) : new Store(plan);
}

export function oneStore(plan: Plan): StoreOf {
  // A bound function takes half the memory of a closure.
  return itself.bind(newStore(plan));
}

function itself(this: Store): Store {
  return this;
}

/** The stores are held weakly, and the instances are untouched. */
export function storeForEachInstance(plan: Plan): StoreOf {
  const stores = new WeakMap<object, Store>();
  return (self) => stores.get(self as object) ?? addStore(stores, self, plan);
}

function addStore(stores: WeakMap<object, Store>, self: unknown, plan: Plan): Store {
  if (!isObject(self)) {
    throw new TypeError(
      `the cached method '${plan.fn.name}' needs an instance as this, not '${typeName(self)}'`,
    );
  }
  const store = newStore(plan);
  stores.set(self, store);
  return store;
}
