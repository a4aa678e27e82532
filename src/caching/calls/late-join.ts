// A call that finds a pending load after `invalidateTags`, when only the load's value will tell its tags.
import type { Key } from '../../keys/tape.js';
import { announce } from '../policies/events.js';
import type { PolicySet } from '../policies/policy-set.js';
import type { Ticket } from '../store/ticket.js';
import { perform } from './call.js';
import { miss } from './load.js';
import type { Plan } from './plan.js';
import type { CacheStore } from './stores.js';
import { uncached } from './uncached.js';

/** A promise of the call's own. It is counted when it is known to be a hit or a miss. */
export function joinLate(
  store: CacheStore,
  policies: PolicySet,
  holder: Ticket,
  self: unknown,
  args: unknown[],
): unknown {
  const scope = scopeOf(store.plan);
  const countHit = () => {
    store.hits++;
    announce(policies.reporter, 'hit', args);
  };
  store.touch(holder.slot);
  return holder.promise?.then(
    (value) => {
      if (holder.watch?.isOutdated) return callAgain(store, policies, holder.key, scope, self, args);
      countHit();
      return policies.copy(value);
    },
    (error) => {
      countHit();
      throw error;
    },
  );
}

/** Whatever holds the key's place by now began after the call, so it is joined without a doubt. */
function callAgain(
  store: CacheStore,
  policies: PolicySet,
  key: Key,
  scope: unknown,
  self: unknown,
  args: unknown[],
): unknown {
  const { plan } = store;
  const mayBeStored = stillGives(plan, key, self, args);
  store.tidy();
  const slot = store.table.find(key);
  if (slot !== 0) return policies.announcedHit(slot, args);
  // The function would read another caller's context.
  if (scopeOf(plan) !== scope) {
    throw new TypeError(
      `${policies.settings.api}: a call must load again after invalidateTags, but its scope is gone; let scope follow promises, as AsyncLocalStorage does, or give tags as a list`,
    );
  }
  const work = mayBeStored ? miss(store, store.table.changes, key, args) : uncached(plan, store, ...args);
  return perform(work, plan.fn, self);
}

function scopeOf({ settings: { scope } }: Plan): unknown {
  return scope?.();
}

/** The caller has gone on since, and may have changed its arguments. */
function stillGives(plan: Plan, key: Key, self: unknown, args: unknown[]): boolean {
  try {
    return plan.settings.rules.matches(key, plan.keyOf(self, args));
  } catch {
    return false;
  }
}
