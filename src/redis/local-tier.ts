import { lruCache } from '../caching/lru-cache.js';
import { EVERYTHING, partOf } from './layout.js';
import type { LocalSettings, Settings } from './settings.js';
import type { Listener } from './subscriber-connection.js';

/**
 * The place of one entry. A call takes it before it asks Redis or computes, and fills it afterwards. If an
 * invalidation comes in between, the slot has left the tier by then, and the old value goes nowhere.
 */
export interface Slot {
  /** The text of a payload. */
  text: string;
  /** By `performance.now()`. */
  expiresAt: number;
}

const slotsOf = (maxSize: number) =>
  lruCache((_id: string): Slot => ({ text: '', expiresAt: 0 }), { maxSize });

/** Payloads in memory: those of Redis while their invalidation would be heard, and those of an outage. */
export class LocalTier implements Listener {
  readonly #settings: Settings;
  readonly #local: LocalSettings;
  readonly #channel: string;
  readonly #slots: ReturnType<typeof slotsOf>;
  readonly #outageSlots: ReturnType<typeof slotsOf>;
  /** The parts that have outage slots. In a cluster, one node may be away while the others answer. */
  readonly #partsAway = new Set<number>();
  #state: 'new' | 'open' | 'closed' = 'new';
  /** By `performance.now()`. A time and not a flag, so that it also lapses while the process is paused. */
  #trustedUntil = 0;

  constructor(settings: Settings, local: LocalSettings, channel: string) {
    this.#settings = settings;
    this.#local = local;
    this.#channel = channel;
    this.#slots = slotsOf(local.maxSize);
    this.#outageSlots = slotsOf(local.maxSize);
  }

  get size(): number {
    return this.#slots.cacheInfo().currSize + this.#outageSlots.cacheInfo().currSize;
  }

  slotOf(id: string, now: number): Slot | undefined {
    return now < this.#trustedUntil ? this.#slots(id) : undefined;
  }

  /** For a call whose read has failed. */
  outageSlotOf(id: string): Slot | undefined {
    if (!this.#local.outageMs || this.#state === 'closed') return;
    this.#partsAway.add(partOf(id));
    return this.#outageSlots(id);
  }

  /** The text that a call would get from memory, without a change to the order of eviction. */
  peek(id: string, when: 'subscribed' | 'outage'): string | undefined {
    const now = performance.now();
    if (when === 'subscribed' && now >= this.#trustedUntil) return;
    const slots = when === 'outage' ? this.#outageSlots : this.#slots;
    const slot = slots.cachePeek(id);
    return slot && now < slot.expiresAt ? slot.text : undefined;
  }

  /** Redis has answered a read of this entry. */
  onRead(id: string): void {
    if (this.#partsAway.size) this.#endOutageOf(partOf(id));
    // Not sooner, so that defining a cache connects nothing, and a cluster has found its nodes.
    if (this.#state !== 'new') return;
    this.#state = 'open';
    this.#local.subscriptions.add(this.#channel, this);
  }

  onMessage(id: string): void {
    this.drop(id);
  }

  onTrust(until: number): void {
    // A subscriber that is back speaks for one node only.
    const isBack = this.#trustedUntil === 0 && !this.#settings.link.driver.isCluster;
    if (isBack) this.#endOutage();
    this.#trustedUntil = until;
  }

  onGap(cause: unknown): void {
    this.#trustedUntil = 0;
    this.#slots.cacheClear();
    const what = `has no subscription to the channel '${this.#channel}', so the local tier is off until it is back`;
    this.#settings.report(what, cause);
  }

  drop(id: string): void {
    for (const slots of [this.#slots, this.#outageSlots]) {
      if (id === EVERYTHING) slots.cacheClear();
      else slots.cacheDelete(id);
    }
  }

  close(): void {
    if (this.#state === 'open') this.#local.subscriptions.remove(this.#channel, this);
    this.#state = 'closed';
    this.#trustedUntil = 0;
    this.drop(EVERYTHING);
  }

  #endOutageOf(part: number): void {
    if (!this.#settings.link.driver.isCluster) this.#endOutage();
    else if (this.#partsAway.delete(part)) this.#outageSlots.cacheDeleteWhere(([id]) => partOf(id) === part);
  }

  #endOutage(): void {
    this.#partsAway.clear();
    this.#outageSlots.cacheClear();
  }
}
