import type { Watch } from '../store/policies.js';
import { nextNumber, type Ticket } from '../store/ticket.js';
import { Entry } from './entry.js';
import { isolatedResult } from './isolation.js';
import type { Limited } from './lifetimes.js';
import type { PolicySet } from './policy-set.js';

/** Tells each policy of a store what becomes of one ticket. */
export class TicketWatch implements Watch, Limited {
  isLimited = false;
  deadline = 0;
  position = -1;
  /** Hears when `pendingTtlMs` is over. It must run no user code. */
  onOverdue: ((error: Error) => void) | undefined = undefined;
  private closedAt = 0;
  private readonly policies: PolicySet;
  private readonly ticket: Ticket;

  constructor(policies: PolicySet, ticket: Ticket) {
    this.policies = policies;
    this.ticket = ticket;
  }

  begin(): void {
    // A miss has no time limit until it is pending, since a plain function's result is always stored.
    if (this.ticket.kind !== 'miss') this.policies.lifetimes?.limit(this);
  }

  pend(): void {
    this.policies.lifetimes?.limit(this);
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
    this.policies.evictions?.resume(this.ticket);
  }

  succeed({ value, isWanted }: Entry): void {
    const { key, number, promise, barredBy } = this.ticket;
    // A plain result that is barred goes to its one caller, and the cache has never had it.
    if (barredBy !== undefined && promise !== undefined && isWanted) {
      this.policies.evictions?.add({ value, key, reason: barredBy, leftAt: this.closedAt, ownedAt: number });
    }
    this.end();
  }

  fail(): void {
    this.end();
  }

  giveUp(error: Error): void {
    this.policies.store.bar(this.ticket, 'expired');
    this.onOverdue?.(error);
  }

  private end(): void {
    this.policies.lifetimes?.lift(this);
    this.policies.report();
  }
}
