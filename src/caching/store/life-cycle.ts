// The path of every miss, set and refresh: `begin`, then `finish` or `fail`. User code (the function, hooks,
// callbacks) may re-enter at any call, so each step does all its asking first, and then changes the store.
import { plainPromise } from '../promises.js';
import type { Candidate } from './policies.js';
import type { Store } from './store.js';
import type { Ticket } from './ticket.js';

export function begin(store: Store, ticket: Ticket): void {
  store.open(ticket);
  if (ticket.kind === 'set') {
    const rivals = earlierRivals(store, ticket);
    const slot = store.table.find(ticket.key);
    if (ticket.isOpen) displace(store, rivals, slot);
  } else if (ticket.kind === 'refresh' && store.tickets?.mayCompete) {
    // CPython's rules would let the outer call win, although it began earlier.
    displace(store, store.tickets.runningMissesOf(ticket.key), 0);
  }
}

/** Takes what the function has returned, and gives the value, or the promise that all callers share. */
export function finish(store: Store, ticket: Ticket, returned: unknown): unknown {
  const result = plainPromise(returned);
  return result instanceof Promise ? pend(store, ticket, result) : fulfil(store, ticket, result);
}

export function fail(store: Store, ticket: Ticket, error: unknown): void {
  store.close(ticket);
  ticket.watch?.fail(error);
}

function pend(store: Store, ticket: Ticket, result: Promise<unknown>): Promise<unknown> {
  store.expire();
  const slot = slotOf(store, ticket);
  const reject = (error: unknown) => {
    fail(store, ticket, error);
    throw error;
  };
  // Being derived, the promise that callers get settles only after the store has been updated.
  ticket.promise = result.then((value) => {
    try {
      return fulfil(store, ticket, value);
    } catch (error) {
      return reject(error);
    }
  }, reject);
  if (ticket.barredBy !== undefined) store.close(ticket);
  else if (slot === 0) store.hold(ticket);
  // A recursive call has taken the place. A refresh needs none: the old value is served meanwhile.
  else if (ticket.kind !== 'refresh') store.bar(ticket, 'replaced');
  ticket.watch?.pend();
  return ticket.promise;
}

function fulfil(store: Store, ticket: Ticket, value: unknown): unknown {
  const { watch } = ticket;
  const candidate = watch?.appraise(value);
  // The function and the callbacks have taken time.
  store.expire();
  const rivals = earlierRivals(store, ticket);
  const slot = slotOf(store, ticket);
  if (slot !== 0 && yieldsTo(store, ticket, slot)) store.bar(ticket, 'replaced');
  if (watch?.isOutdated) store.bar(ticket, 'deleted');
  else if (ticket.isOpen) commit(store, ticket, rivals, slot, value, candidate);
  store.close(ticket);
  if (candidate === undefined) return value;
  watch?.succeed(candidate);
  return candidate.value;
}

function commit(
  store: Store,
  ticket: Ticket,
  rivals: readonly Ticket[],
  slot: number,
  value: unknown,
  candidate: Candidate | undefined,
): void {
  displace(store, rivals, slot);
  if (candidate?.isWanted !== false) store.put(ticket, ticket.promise ?? value, candidate);
}

/** Bars earlier work for good, whatever becomes of the ticket that does it, and removes the old entry. */
function displace(store: Store, rivals: readonly Ticket[], slot: number): void {
  if (slot !== 0) store.remove(slot, 'replaced');
  for (let i = 0; i < rivals.length; i++) store.bar(rivals[i], 'replaced');
}

const NO_RIVALS: readonly Ticket[] = [];

/** The work on the same key that began earlier. It may run user code. */
function earlierRivals({ tickets }: Store, ticket: Ticket): readonly Ticket[] {
  if (!ticket.isOpen || !tickets?.mayCompete) return NO_RIVALS;
  const earlier = tickets.of(ticket.key, ticket.number);
  return ticket.kind === 'miss' ? earlier.filter(({ kind }) => kind !== 'miss') : earlier;
}

/** Where another entry has the ticket's key, or 0. It may run user code. */
function slotOf({ table }: Store, ticket: Ticket): number {
  if (!ticket.isOpen || ticket.slot !== 0 || ticket.absentAt === table.changes) return 0;
  return table.find(ticket.key);
}

/** Whether the entry that has the ticket's key stays. */
function yieldsTo(store: Store, ticket: Ticket, slot: number): boolean {
  const holder = store.holderOf(slot);
  if (holder !== undefined) return holder.number > ticket.number;
  // A recursive call has stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
  return ticket.kind === 'miss' && store.settings.maxSize < Infinity;
}
