import { keyOf } from '../../keys/tape.js';
import { announce } from '../policies/events.js';
import type { PolicySet } from '../policies/policy-set.js';
import { type Call, hit, type Work } from './call.js';
import { joinLate } from './late-join.js';
import { miss } from './load.js';
import { refreshBehind } from './stale-call.js';
import type { CacheStore } from './stores.js';

/** From a call to its answer, or to the work that will give it. `made` is what the `key` option gave, if any. */
export function lookUp(store: CacheStore, self: unknown, made: unknown, given: unknown[]): Call {
  const { plan, table } = store;
  const args = plan.argumentsOf(given);
  const values = plan.keyValuesWith(made, args);
  const atoms = plan.settings.rules.keyOfAtoms(values);
  if (atoms !== undefined) {
    const slot = table.find(atoms);
    return slot === 0 ? miss(store, table.changes, atoms, args) : found(store, slot, self, args);
  }
  const tape = plan.write(values);
  const slot = table.find(tape.key);
  if (slot === 0) return miss(store, table.changes, tape.keep(), args);
  tape.release();
  return found(store, slot, self, args);
}

/** The same for a call whose key is plain, and which the table has been seen to lack. */
export function missOnPlainKey(store: CacheStore, made: unknown, given: unknown[]): Work {
  const { plan, table } = store;
  const args = plan.argumentsOf(given);
  return miss(store, table.changes, keyOf(plan.keyValuesWith(made, args), 0), args);
}

function found(store: CacheStore, slot: number, self: unknown, args: unknown[]): Call {
  const { policies } = store;
  return policies === undefined ? hit(store.hit(slot)) : serve(store, policies, slot, self, args);
}

function serve(store: CacheStore, policies: PolicySet, slot: number, self: unknown, args: unknown[]): Call {
  const doubted = policies.doubtedHolderOf(slot);
  if (doubted !== undefined) return hit(joinLate(store, policies, doubted, self, args));
  const stale = policies.staleEntryAt(slot);
  if (stale === undefined) return hit(policies.announcedHit(slot, args));
  policies.use(slot);
  const refresh = refreshBehind(store, policies, stale, args);
  if (refresh !== undefined) return refresh;
  announce(policies.reporter, 'stale', args);
  return hit(policies.answer(stale));
}
