import { isolated } from '../policies/isolation.js';
import { TicketWatch } from '../policies/watch.js';
import { begin, fail, finish } from '../store/life-cycle.js';
import type { Ticket } from '../store/ticket.js';
import type { Work } from './call.js';
import type { Plan } from './plan.js';
import type { CacheStore } from './stores.js';

/** Takes a miss, a set or a refresh through the life cycle. */
export class Load implements Work {
  readonly isHit = false;
  readonly ticket: Ticket;
  readonly watch: TicketWatch | undefined;
  private readonly plan: Plan;
  private readonly store: CacheStore;

  constructor(plan: Plan, store: CacheStore, ticket: Ticket) {
    this.plan = plan;
    this.store = store;
    this.ticket = ticket;
    this.watch = store.policies && new TicketWatch(store.policies, ticket);
    ticket.watch = this.watch;
  }

  begin(): unknown[] {
    const { plan, store, ticket, watch } = this;
    if (ticket.kind === 'miss') store.misses++;
    begin(store, ticket);
    if (watch === undefined) return ticket.args;
    watch.begin();
    const isCopied = ticket.kind !== 'set' && plan.settings.policies?.isolate;
    return isCopied ? isolated(ticket.args.slice(0, plan.visible)) : ticket.args;
  }

  finish(returned: unknown): unknown {
    const result = finish(this.store, this.ticket, returned);
    return this.store.policies === undefined ? result : this.store.policies.copy(result);
  }

  fail(error: unknown): unknown {
    fail(this.store, this.ticket, error);
    throw error;
  }
}
