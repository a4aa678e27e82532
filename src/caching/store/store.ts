import { KeyTable } from '../../keys/key-table.js';
import type { Key } from '../../keys/tape.js';
import type { CacheSettings } from '../cache-options.js';
import type { EvictionReason } from '../policy-types.js';
import type { Candidate, Policies } from './policies.js';
import { Recency } from './recency.js';
import type { Ticket } from './ticket.js';
import { Tickets } from './tickets.js';

/** With more, the list of tickets is worth keeping: each new one would have to grow to the size of the table. */
const FEW_ENTRIES = 16;

/**
 * The entries of one cache, their order of use, and the work in flight. A row of the table is either the place of
 * a pending ticket, and holds its promise, or else ready. No user code runs while this class changes anything.
 */
export class Store<P extends Policies = Policies> {
  hits = 0;
  misses = 0;
  readonly settings: CacheSettings;
  readonly table: KeyTable;
  /** The count of `clearAllCaches` calls that the table has seen. */
  epoch: number;
  policies: P | undefined = undefined;
  /** A store with few entries, such as most instances have, lets go of this while nothing is in flight. */
  tickets: Tickets | undefined = undefined;
  /** Only a bounded store keeps the order of use, and only from its second entry on. */
  private recency: Recency | undefined = undefined;

  constructor(settings: CacheSettings) {
    this.settings = settings;
    this.table = new KeyTable(settings.rules, false);
    this.epoch = settings.epoch.count;
  }

  /** Before each use: drops what should be gone by now, and tells the user. */
  tidy(): void {
    this.expire();
    this.policies?.report();
  }

  expire(): void {
    if (this.epoch !== this.settings.epoch.count) this.clear();
    this.policies?.expire();
  }

  hit(slot: number): unknown {
    this.hits++;
    this.recency?.touch(slot);
    return this.table.valueAt(slot);
  }

  touch(slot: number): void {
    this.recency?.touch(slot);
  }

  /** The least recently used first, if the store keeps that order. */
  slotsByUse(): number[] | undefined {
    return this.recency?.slots();
  }

  /** The ticket whose place this is, unless the entry is ready. */
  holderOf(slot: number): Ticket | undefined {
    return this.tickets?.holderOf(slot);
  }

  open(ticket: Ticket): void {
    this.tickets ??= new Tickets(this.settings.rules);
    this.tickets.add(ticket);
    ticket.isOpen = true;
  }

  /** Gives a pending ticket the place of its key, which is absent. */
  hold(ticket: Ticket): void {
    this.beginUpdate();
    const slot = this.add(ticket.key, ticket.promise);
    this.tickets?.hold(ticket, slot);
    this.endUpdate();
  }

  /** Stores a ticket's result, in its own place or else under its key, which is absent. */
  put(ticket: Ticket, result: unknown, candidate: Candidate | undefined): void {
    this.beginUpdate();
    let { slot } = ticket;
    if (candidate) this.policies?.makeRoomFor(candidate);
    if (slot === 0) slot = this.add(ticket.key, candidate ?? result);
    else {
      this.tickets?.letGo(ticket);
      this.table.setValue(slot, candidate ?? result);
    }
    if (candidate) this.policies?.enter(slot, candidate);
    this.endUpdate();
  }

  /** Keeps a ticket's result out. */
  bar(ticket: Ticket, reason: EvictionReason): void {
    if (ticket.isOpen) ticket.barredBy ??= reason;
    // As in CPython, a function that empties its own cache is still stored.
    const isSpared = ticket.isOpen && ticket.isRunningMiss && reason !== 'replaced';
    if (!isSpared) this.close(ticket);
  }

  /** Ends a ticket's part in the store, and frees its place if it still holds one. */
  close(ticket: Ticket): void {
    const { tickets } = this;
    const { slot } = ticket;
    ticket.isOpen = false;
    if (tickets === undefined || ticket.chain === undefined) return;
    this.beginUpdate();
    if (slot !== 0) {
      tickets.letGo(ticket);
      this.dropRow(slot);
    }
    tickets.delete(ticket);
    if (tickets.count === 0 && this.table.size < FEW_ENTRIES) this.tickets = undefined;
    ticket.watch?.close();
    this.endUpdate();
  }

  remove(slot: number, reason: EvictionReason): void {
    this.beginUpdate();
    this.leave(slot, reason);
    this.dropRow(slot);
    this.endUpdate();
  }

  /** It trusts only the table's rows, so it also mends a store whose update was cut short. */
  clear(): void {
    this.beginUpdate();
    for (const ticket of this.tickets?.all() ?? []) {
      this.tickets?.letGo(ticket);
      this.bar(ticket, 'cleared');
    }
    this.policies?.clear();
    this.table.clear();
    this.recency = undefined;
    this.hits = 0;
    this.misses = 0;
    this.epoch = this.settings.epoch.count;
  }

  /** The store lags an epoch behind during an update. If a stack overflow cuts that short, its next use clears it. */
  private beginUpdate(): void {
    this.epoch--;
  }

  private endUpdate(): void {
    this.epoch++;
  }

  /** The one way out, for a value and for a pending ticket. The row is still there afterwards. */
  private leave(slot: number, reason: EvictionReason): void {
    const holder = this.holderOf(slot);
    if (holder === undefined) this.policies?.leave(slot, reason);
    else {
      this.tickets?.letGo(holder);
      this.bar(holder, reason);
    }
  }

  private add(key: Key, held: unknown): number {
    const { table } = this;
    const { maxSize } = this.settings;
    if (table.size >= maxSize) {
      // Without an order there is just one entry, in the first slot.
      const oldest = this.recency?.oldest ?? 1;
      this.leave(oldest, 'size');
      table.replace(oldest, key, held);
      this.recency?.touch(oldest);
      return oldest;
    }
    if (maxSize < Infinity && table.size === 1 && this.recency === undefined) {
      this.recency = new Recency();
      this.recency.push(1);
    }
    const slot = table.add(key, held);
    this.recency?.push(slot);
    return slot;
  }

  private dropRow(slot: number): void {
    this.table.remove(slot);
    if (this.table.size === 0) this.recency = undefined;
    else this.recency?.remove(slot);
  }
}
