import type { PolicySettings } from '../cache-options.js';
import type { EvictionReason } from '../policy-types.js';
import type { Policies } from '../store/policies.js';
import type { Store } from '../store/store.js';
import { nextNumber, type Ticket } from '../store/ticket.js';
import { Entry } from './entry.js';
import { announce } from './events.js';
import { Evictions } from './evictions.js';
import { isolated } from './isolation.js';
import { Lifetimes } from './lifetimes.js';
import { Outbox } from './outbox.js';
import type { Reporter } from './reporter.js';
import { Tags } from './tags.js';
import { Weights } from './weights.js';

/** The policies that one store uses. It tells each of them what becomes of an entry. */
export class PolicySet implements Policies {
  readonly store: Store;
  readonly settings: PolicySettings;
  readonly reporter: Reporter;
  readonly lifetimes: Lifetimes | undefined;
  readonly weights: Weights | undefined;
  readonly tags: Tags | undefined;
  readonly outbox: Outbox | undefined;
  readonly evictions: Evictions | undefined;

  constructor(store: Store, reporter: Reporter) {
    const { settings } = reporter;
    const { api, weigh, tags, onEvict, pendingTtlMs } = settings;
    const outbox = onEvict || pendingTtlMs < Infinity ? new Outbox(reporter) : undefined;
    this.store = store;
    this.settings = settings;
    this.reporter = reporter;
    this.lifetimes = Lifetimes.areUsedBy(settings) ? new Lifetimes(settings) : undefined;
    this.weights = weigh && new Weights(settings, weigh);
    this.tags = tags && new Tags(api, tags, store.settings.key !== undefined);
    this.outbox = outbox;
    this.evictions = outbox && onEvict && new Evictions(store, outbox, onEvict);
  }

  /** Whether a call can be answered from this slot without its arguments. */
  isPlainHit(slot: number): boolean {
    return !this.settings.onEvent && !this.doubtedHolderOf(slot) && !this.staleEntryAt(slot);
  }

  /** The pending load at this slot, if a call may not simply join it: see `joinLate`. */
  doubtedHolderOf(slot: number): Ticket | undefined {
    const holder = this.tags && this.store.holderOf(slot);
    return holder?.watch?.isInDoubt ? holder : undefined;
  }

  staleEntryAt(slot: number): Entry | undefined {
    const { lifetimes } = this;
    if (lifetimes === undefined || this.settings.staleMs === 0) return undefined;
    const held = this.store.table.valueAt(slot);
    return held instanceof Entry && held.staleAt <= lifetimes.now ? held : undefined;
  }

  hit(slot: number): unknown {
    return this.answer(this.use(slot));
  }

  announcedHit(slot: number, args: unknown[]): unknown {
    const type = this.staleEntryAt(slot) ? 'stale' : 'hit';
    const held = this.use(slot);
    announce(this.reporter, type, args);
    return this.answer(held);
  }

  /** Counts a hit, and returns what the table holds: an entry, or the promise of a pending ticket. */
  use(slot: number): unknown {
    const held = this.store.hit(slot);
    if (this.weights !== undefined && held instanceof Entry) this.weights.touch(held);
    return held;
  }

  /** What a caller gets for what the table holds. */
  answer(held: unknown): unknown {
    return this.copy(held instanceof Entry ? held.result : held);
  }

  copy(result: unknown): unknown {
    if (!this.settings.isolate) return result;
    return result instanceof Promise ? result.then(isolated) : isolated(result);
  }

  expire(): void {
    this.tags?.expire(this.store);
    this.lifetimes?.expire(this.store);
  }

  makeRoomFor(entry: Entry): void {
    const { weights } = this;
    while (weights !== undefined && !weights.hasRoomFor(entry)) this.store.remove(weights.oldest, 'size');
  }

  enter(slot: number, entry: Entry): void {
    entry.slot = slot;
    this.lifetimes?.start(entry);
    this.weights?.add(entry);
    this.tags?.add(entry);
  }

  leave(slot: number, reason: EvictionReason): void {
    const entry = this.store.table.valueAt(slot) as Entry;
    this.lifetimes?.delete(entry);
    this.weights?.delete(entry);
    this.tags?.delete(entry);
    this.depart(entry, reason);
  }

  clear(): void {
    const { table } = this.store;
    for (const slot of this.evictions ? table.slots() : []) {
      const held = table.valueAt(slot);
      if (held instanceof Entry && held.slot !== 0) this.depart(held, 'cleared');
    }
    this.lifetimes?.clear();
    this.weights?.clear();
    this.tags?.clear();
  }

  report(): void {
    this.outbox?.send();
  }

  private depart(entry: Entry, reason: EvictionReason): void {
    this.evictions?.add(entry.value, this.store.table.keyAt(entry.slot), reason, nextNumber());
    entry.slot = 0;
  }
}
