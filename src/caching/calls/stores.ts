// Which store a call goes to: the function's one, or one for each instance, each scope, or both.
import { typeName } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import { PolicySet } from '../policies/policy-set.js';
import { Store } from '../store/store.js';
import type { Plan } from './plan.js';

/** A store that knows its function. */
export class CacheStore extends Store<PolicySet> {
  readonly plan: Plan;

  constructor(plan: Plan) {
    super(plan.settings);
    this.plan = plan;
    this.policies = plan.reporter && new PolicySet(this, plan.reporter);
  }
}

/** The store for a `this`. Without one, the call is not cached. */
export type StoreOf = (self: unknown) => CacheStore | undefined;

export function oneStore(plan: Plan): StoreOf {
  // A bound function takes half the memory of a closure.
  return itself.bind(new CacheStore(plan));
}

function itself(this: CacheStore): CacheStore {
  return this;
}

/** The stores are held weakly, and the instances are untouched. `meet` hears of each new one. */
export function storeForEachInstance(plan: Plan, meet: (self: object) => void): StoreOf {
  const stores = new WeakMap<object, CacheStore>();
  return (self) => stores.get(self as object) ?? addStore(stores, self, plan, meet);
}

function addStore(
  stores: WeakMap<object, CacheStore>,
  self: unknown,
  plan: Plan,
  meet: (self: object) => void,
): CacheStore {
  if (!isObject(self)) {
    throw new TypeError(
      `the cached method '${plan.fn.name}' needs an instance as this, not '${typeName(self)}'`,
    );
  }
  meet(self);
  const store = new CacheStore(plan);
  stores.set(self, store);
  return store;
}
