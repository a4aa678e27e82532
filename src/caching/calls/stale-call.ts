// `staleMs`: a call that finds a stale value gets it, and starts a refresh unless one is under way.
import { readClock } from '../policies/clock.js';
import type { Entry } from '../policies/entry.js';
import type { PolicySet } from '../policies/policy-set.js';
import type { TicketWatch } from '../policies/watch.js';
import { fail, finish } from '../store/life-cycle.js';
import { Ticket } from '../store/ticket.js';
import type { Work } from './call.js';
import { Load } from './load.js';
import type { CacheStore } from './stores.js';

/** How long after a failed refresh the next may begin. */
const RETRY_MS = 1000;

/** The refresh that a call is to run for a stale entry, if any. It may run user code. */
export function refreshBehind(
  store: CacheStore,
  policies: PolicySet,
  entry: Entry,
  args: unknown[],
): Work | undefined {
  const { lifetimes } = policies;
  const { renewal } = entry;
  if (renewal?.ticket?.isOpen || (lifetimes?.now ?? 0) < (renewal?.retryAt ?? -Infinity)) return undefined;
  const key = store.table.keyAt(entry.slot);
  const underWay = store.tickets?.latestOf(key);
  const ticket = underWay ?? new Ticket('refresh', key, args);
  entry.renewal = { ticket };
  return underWay ? undefined : new StaleCall(store, policies, ticket, entry);
}

class StaleCall extends Load {
  private readonly policies: PolicySet;
  private readonly old: Entry;

  constructor(store: CacheStore, policies: PolicySet, ticket: Ticket, old: Entry) {
    super(store, ticket);
    this.policies = policies;
    this.old = old;
    (this.watch as TicketWatch).onOverdue = (error) => {
      this.pause(policies.lifetimes?.now ?? 0);
      policies.outbox?.post(() => policies.reporter.report('a refresh', error));
    };
  }

  protected override get outcome() {
    return 'stale' as const;
  }

  override finish(returned: unknown): unknown {
    const { policies, ticket } = this;
    const result = finish(policies.store, ticket, returned);
    if (ticket.promise === undefined || this.isOldInvalid) return policies.copy(result);
    ticket.promise.catch((error) => this.failQuietly(error));
    return policies.answer(this.old);
  }

  override fail(error: unknown): unknown {
    fail(this.policies.store, this.ticket, error);
    if (this.isOldInvalid) throw error;
    this.failQuietly(error);
    return this.policies.answer(this.old);
  }

  /** If the function itself has invalidated the old value, the caller gets the new outcome, whatever it is. */
  private get isOldInvalid(): boolean {
    return this.ticket.barredBy !== undefined && this.ticket.barredBy !== 'expired';
  }

  private failQuietly(error: unknown): void {
    const { settings, reporter } = this.policies;
    reporter.guard('now', () => this.pause(readClock(settings)));
    reporter.report('a refresh', error);
  }

  /** Once for each refresh: a late failure must not hold back its successor. */
  private pause(now: number): void {
    if (this.old.renewal?.ticket === this.ticket) this.old.renewal = { retryAt: now + RETRY_MS };
  }
}
