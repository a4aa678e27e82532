import { isOutdated, tagLog } from '../../support/tag-log.js';
import type { Watch } from '../store/policies.js';
import { nextNumber, type Ticket } from '../store/ticket.js';
import { Entry } from './entry.js';
import { announce, type CallOutcome, Run } from './events.js';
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
  private run: Run | undefined = undefined;
  /** The count of invalidated tags when it began, and its own tags once they are known. */
  private readonly tagCount: number;
  private tags: readonly string[] | undefined = undefined;
  private readonly policies: PolicySet;
  private readonly ticket: Ticket;

  constructor(policies: PolicySet, ticket: Ticket) {
    this.policies = policies;
    this.ticket = ticket;
    this.tagCount = policies.tags?.log.count ?? 0;
  }

  get isInDoubt(): boolean {
    return !!this.policies.tags?.isInDoubt(this.tagCount);
  }

  get isOutdated(): boolean {
    return this.tags !== undefined && isOutdated(tagLog(), this.tags, this.tagCount);
  }

  begin(outcome: CallOutcome | undefined): void {
    const { reporter } = this.policies;
    // A miss that returns no promise is always stored, and nothing waits for it.
    if (this.ticket.kind !== 'miss') this.takeOff();
    if (outcome !== undefined) announce(reporter, outcome, this.ticket.args);
    this.run = Run.begin(reporter, this.ticket);
  }

  pend(): void {
    if (this.ticket.kind === 'miss') this.takeOff();
    this.run?.pend();
    this.policies.report();
  }

  appraise(value: unknown): Entry {
    const { settings, lifetimes, weights, tags } = this.policies;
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
    this.tags = tags?.tagsOf(entry.value, this.ticket);
    entry.tags = this.tags;
    return entry;
  }

  close(): void {
    this.closedAt = nextNumber();
    // The outcome of a run is still awaited.
    if (this.run === undefined) this.policies.lifetimes?.lift(this);
    this.policies.evictions?.resume(this.ticket);
  }

  succeed({ value, isWanted }: Entry): void {
    const { ticket } = this;
    // A plain result that is barred goes to its one caller, and the cache has never had it.
    if (ticket.barredBy !== undefined && ticket.promise !== undefined && isWanted) {
      this.policies.evictions?.add(value, ticket.key, ticket.barredBy, this.closedAt, ticket);
    }
    this.run?.succeed();
    this.land();
  }

  fail(error: unknown): void {
    this.run?.fail(error);
    this.land();
  }

  giveUp(error: Error): void {
    const { run, ticket, policies } = this;
    run?.giveUp(error);
    if (run) policies.outbox?.post(() => run.fail(error));
    if (!ticket.isOpen) return;
    policies.store.bar(ticket, 'expired');
    this.onOverdue?.(error);
  }

  private takeOff(): void {
    const { lifetimes, evictions } = this.policies;
    this.isInFlight = true;
    if (evictions !== undefined) evictions.inFlight++;
    if (this.ticket.isOpen || this.run) lifetimes?.limit(this);
  }

  private land(): void {
    const { evictions, lifetimes } = this.policies;
    lifetimes?.lift(this);
    if (this.isInFlight && evictions !== undefined) evictions.inFlight--;
    this.isInFlight = false;
    this.policies.report();
  }
}
