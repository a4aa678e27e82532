import type { Watch } from '../store/policies.js';
import { nextNumber, type Ticket } from '../store/ticket.js';
import { Entry } from './entry.js';
import { isolatedResult } from './isolation.js';
import type { Limited } from './lifetimes.js';
import type { PolicySet } from './policy-set.js';

/** Tells each policy of a store what becomes of one ticket. */
export class TicketWatch implements Watch, Limited {
  deadline = 0;
  position = -1;
  /** Hears when `pendingTtlMs` is over. It must run no user code. */
  onOverdue: ((error: Error) => void) | undefined = undefined;
  private isInFlight = false;
  private closedAt = 0;
  private readonly policies: PolicySet;
  private readonly ticket: Ticket;

  constructor(policies: PolicySet, ticket: Ticket) {
    this.policies = policies;
    this.ticket = ticket;
  }

  begin(): void {
    // A miss that returns no promise is always stored, and nothing waits for it.
    if (this.ticket.kind !== 'miss') this.takeOff();
  }

  pend(): void {
    if (this.ticket.kind === 'miss') this.takeOff();
    this.policies.report();
  }

  appraise(value: unknown): Entry {
    const { settings, lifetimes, weights } = this.policies;
    const { args, promise } = this.ticket;
    const entry = new Entry(settings.isolate ? isolatedResult(settings.api, value) : value, promise);
    if (lifetimes !== undefined) {
      entry.lifetime = lifetimes.lifetimeOf(entry.value, args);
      entry.isWanted = entry.lifetime > 0;
    }
    if (weights !== undefined && entry.isWanted) {
      entry.weight = weights.weightOf(entry.value, args);
      entry.isWanted = entry.weight <= settings.maxWeight;
    }
    return entry;
  }

  close(): void {
    this.closedAt = nextNumber();
    this.policies.lifetimes?.lift(this);
    this.policies.evictions?.resume(this.ticket);
  }

  succeed({ value, isWanted }: Entry): void {
    const { ticket } = this;
    // A plain result that is barred goes to its one caller, and the cache has never had it.
    if (ticket.barredBy !== undefined && ticket.promise !== undefined && isWanted) {
      this.policies.evictions?.add(value, ticket.key, ticket.barredBy, this.closedAt, ticket);
    }
    this.land();
  }

  fail(): void {
    this.land();
  }

  giveUp(error: Error): void {
    this.policies.store.bar(this.ticket, 'expired');
    this.onOverdue?.(error);
  }

  private takeOff(): void {
    const { lifetimes, evictions } = this.policies;
    this.isInFlight = true;
    if (evictions !== undefined) evictions.inFlight++;
    if (this.ticket.isOpen) lifetimes?.limit(this);
  }

  private land(): void {
    const { evictions } = this.policies;
    if (this.isInFlight && evictions !== undefined) evictions.inFlight--;
    this.isInFlight = false;
    this.policies.report();
  }
}
