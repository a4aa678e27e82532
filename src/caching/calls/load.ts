import type { Key } from '../../keys/tape.js';
import type { CallOutcome } from '../policies/events.js';
import { isolated } from '../policies/isolation.js';
import { TicketWatch } from '../policies/watch.js';
import { begin, fail, finish } from '../store/life-cycle.js';
import { Ticket } from '../store/ticket.js';
import type { Work } from './call.js';
import type { CacheStore } from './stores.js';

/** For a key that the table lacked when it had this count of changes. */
export function miss(store: CacheStore, absentAt: number, key: Key, args: unknown[]): Work {
  const ticket = new Ticket('miss', key, args);
  ticket.absentAt = absentAt;
  return new Load(store, ticket);
}

/** Takes a miss, a set or a refresh through the life cycle. */
export class Load implements Work {
  readonly isHit = false;
  readonly ticket: Ticket;
  readonly watch: TicketWatch | undefined;
  private readonly store: CacheStore;

  constructor(store: CacheStore, ticket: Ticket) {
    this.store = store;
    this.ticket = ticket;
    this.watch = store.policies && new TicketWatch(store.policies, ticket);
    ticket.watch = this.watch;
  }

  /** What the call is to `onEvent`. A control is none. */
  protected get outcome(): CallOutcome | undefined {
    return this.ticket.kind === 'miss' ? 'miss' : undefined;
  }

  begin(): unknown[] {
    const { store, ticket, watch } = this;
    if (ticket.kind === 'miss') store.misses++;
    begin(store, ticket);
    if (watch === undefined) return ticket.args;
    watch.begin(this.outcome);
    const { plan } = store;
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
