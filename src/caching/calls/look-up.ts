import { atomKey } from '../../keys/key-table.js';
import { announce } from '../policies/events.js';
import type { PolicySet } from '../policies/policy-set.js';
import { type Call, hit, type Work } from './call.js';
import { joinLate } from './late-join.js';
import { miss } from './load.js';
import { refreshBehind } from './stale-call.js';
import type { CacheStore } from './stores.js';

/** From a call to its answer, or to the work that will give it. `made` is what the `key` option gave, if any. */
export function lookUp(store: CacheStore, self: unknown, made: unknown, ...given: unknown[]): Call {
  const { plan, table, policies } = store;
  const args = plan.argumentsOf(given);
  const tape = plan.write(plan.settings.key === undefined ? plan.counted(args) : [made]);
  const slot = table.find(tape.key);
  if (slot === 0) return miss(store, table.changes, tape.keep(), args);
  tape.release();
  return policies === undefined ? hit(store.hit(slot)) : serve(store, policies, slot, self, args);
}

/** The same for a call whose key is one string or integer, which the table has been seen to lack. */
export function missOnAtom(store: CacheStore, atom: unknown, ...given: unknown[]): Work {
  return miss(store, store.table.changes, atomKey(atom), store.plan.argumentsOf(given));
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
