import { keyOf } from '../../keys/tape.js';
import { isolated, isolatedResult } from '../policies/isolation.js';
import { plainPromise } from '../promises.js';
import type { Store } from '../store/store.js';
import { Ticket, type TicketKind } from '../store/ticket.js';
import type { Work } from './call.js';
import type { Plan } from './plan.js';

/** A call that is not cached: with a `maxSize` of 0, or outside every scope. It makes no key. */
export function uncached(plan: Plan, store: Store | undefined, ...args: unknown[]): Work {
  return new Uncached(plan, store, 'miss', args);
}

export class Uncached implements Work {
  readonly isHit = false;
  readonly ticket: Ticket;
  private readonly plan: Plan;
  /** The store that counts it, if any. */
  private readonly store: Store | undefined;

  constructor(plan: Plan, store: Store | undefined, kind: TicketKind, args: unknown[]) {
    this.plan = plan;
    this.store = store;
    this.ticket = new Ticket(kind, keyOf([], 0), plan.argumentsOf(args));
  }

  begin(): unknown[] {
    const { plan, store } = this;
    if (store) {
      store.tidy();
      store.misses++;
    }
    const args = this.ticket.args.slice(0, plan.visible);
    return plan.settings.policies?.isolate ? isolated(args) : args;
  }

  finish(returned: unknown): unknown {
    const { policies } = this.plan.settings;
    const result = plainPromise(returned);
    if (!policies?.isolate) return result;
    const copy = (value: unknown) => isolatedResult(policies.api, value);
    return result instanceof Promise ? result.then(copy) : copy(result);
  }

  fail(error: unknown): never {
    throw error;
  }
}
