import { lruCache } from '../caching/lru-cache.js';
import { EVERYTHING, partOf } from './layout.js';
import type { LocalSettings, Settings } from './settings.js';
import type { Listener } from './subscriber-connection.js';
import { hear, heardSoFar, wasHeardSince } from './tags/heard.js';
import { SEPARATOR, TAG_CHANNEL } from './tags/stamp.js';

/**
 * The place of one entry. A call takes it before it asks Redis or computes, and fills it afterwards. If an
 * invalidation comes in between, the slot has left the tier by then, and the old value goes nowhere.
 */
export interface Slot {
  /** The text of a payload. */
  text: string;
  /** By `performance.now()`. */
  expiresAt: number;
  tags: readonly string[];
  /** A count of heard tags, of which none affects the text. Tags are checked at each use, and evict nothing. */
  heardAt: number;
}

export function isUsable(slot: Slot, now: number): boolean {
  if (now >= slot.expiresAt || wasHeardSince(slot.heardAt, slot.tags)) return false;
  // So a slot that is in use never falls off the log.
  slot.heardAt = heardSoFar();
  return true;
}

const slotsOf = (maxSize: number) =>
  lruCache((_id: string): Slot => ({ text: '', expiresAt: 0, tags: [], heardAt: 0 }), { maxSize });

/** Payloads in memory: those of Redis while their invalidation would be heard, and those of an outage. */
export class LocalTier {
  readonly #settings: Settings;
  readonly #local: LocalSettings;
  /** By channel. The tier is on while all of them are trusted. */
  readonly #listeners = new Map<string, Listener & { trustedUntil: number }>();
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
    this.#listen(channel, (id) => this.drop(id));
    if (settings.tags) this.#listen(TAG_CHANNEL, (tags) => hear(tags.split(SEPARATOR)));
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
    return slot && isUsable(slot, now) ? slot.text : undefined;
  }

  /** Redis has answered a read of this entry. */
  onRead(id: string): void {
    if (this.#partsAway.size) this.#endOutageOf(partOf(id));
    // Not sooner, so that defining a cache connects nothing, and a cluster has found its nodes.
    if (this.#state !== 'new') return;
    this.#state = 'open';
    for (const [channel, listener] of this.#listeners) this.#local.subscriptions.add(channel, listener);
  }

  drop(id: string): void {
    for (const slots of [this.#slots, this.#outageSlots]) {
      if (id === EVERYTHING) slots.cacheClear();
      else slots.cacheDelete(id);
    }
  }

  close(): void {
    if (this.#state === 'open') {
      for (const [channel, listener] of this.#listeners) this.#local.subscriptions.remove(channel, listener);
    }
    this.#state = 'closed';
    this.#trustedUntil = 0;
    this.drop(EVERYTHING);
  }

  #listen(channel: string, onMessage: Listener['onMessage']): void {
    const listener = {
      trustedUntil: 0,
      onMessage,
      onTrust: (until: number) => {
        listener.trustedUntil = until;
        this.#renewTrust();
      },
      onGap: (cause: unknown) => {
        this.#trustedUntil = listener.trustedUntil = 0;
        this.#slots.cacheClear();
        const what = `has no subscription to the channel '${channel}', so the local tier is off until it is back`;
        this.#settings.report(what, cause);
      },
    };
    this.#listeners.set(channel, listener);
  }

  #renewTrust(): void {
    const until = Math.min(...Array.from(this.#listeners.values(), ({ trustedUntil }) => trustedUntil));
    // A subscriber that is back speaks for one node only.
    const isBack = until > 0 && this.#trustedUntil === 0 && !this.#settings.link.driver.isCluster;
    if (isBack) this.#endOutage();
    this.#trustedUntil = until;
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
