import { atomKey } from '../../keys/key-table.js';
import type { Key } from '../../keys/tape.js';
import type { PolicySet } from '../policies/policy-set.js';
import { Ticket } from '../store/ticket.js';
import { type Call, hit, type Work } from './call.js';
import { Load } from './load.js';
import type { Plan } from './plan.js';
import { refreshBehind } from './stale-call.js';
import type { CacheStore } from './stores.js';

/** From a call to its answer, or to the work that will give it. `made` is what the `key` option gave, if any. */
export function lookUp(plan: Plan, store: CacheStore, made: unknown, ...given: unknown[]): Call {
  const { table, policies } = store;
  const args = plan.argumentsOf(given);
  const tape = plan.write(plan.settings.key === undefined ? plan.counted(args) : [made]);
  const slot = table.find(tape.key);
  if (slot === 0) return miss(plan, store, table.changes, tape.keep(), args);
  tape.release();
  return policies === undefined ? hit(store.hit(slot)) : serve(plan, policies, slot, args);
}

/** The same for a call whose key is one string or integer, which the table has been seen to lack. */
export function missOnAtom(plan: Plan, store: CacheStore, atom: unknown, ...given: unknown[]): Work {
  return miss(plan, store, store.table.changes, atomKey(atom), plan.argumentsOf(given));
}

export function miss(plan: Plan, store: CacheStore, absentAt: number, key: Key, args: unknown[]): Work {
  const ticket = new Ticket('miss', key, args);
  ticket.absentAt = absentAt;
  return new Load(plan, store, ticket);
}

function serve(plan: Plan, policies: PolicySet, slot: number, args: unknown[]): Call {
  const stale = policies.staleEntryAt(slot);
  if (stale === undefined) return hit(policies.hit(slot));
  policies.use(slot);
  return refreshBehind(plan, policies, stale, args) ?? hit(policies.answer(stale));
}
