import { lruCache } from '../caching/lru-cache.js';
import { EVERYTHING } from './layout.js';
import type { Settings } from './settings.js';
import { Subscription } from './subscription.js';

/**
 * The place of one entry. A call takes it before it asks Redis, and fills it afterwards. If an invalidation
 * comes in between, the slot has left the tier by then, and the old value goes nowhere.
 */
export interface Slot {
  payload: string;
  /** By `performance.now()`. */
  expiresAt: number;
}

/** Payloads in memory, for as long as their invalidation would be heard. */
export class LocalTier {
  readonly subscription: Subscription;
  readonly #slots;

  constructor(settings: Settings, channel: string) {
    this.#slots = lruCache((_id: string): Slot => ({ payload: '', expiresAt: 0 }), {
      maxSize: settings.localSize,
    });
    this.subscription = new Subscription(settings, channel, {
      onMessage: (id) => this.drop(id),
      onGap: () => this.drop(EVERYTHING),
    });
  }

  get size(): number {
    return this.#slots.cacheInfo().currSize;
  }

  slotOf(id: string, now: number): Slot | undefined {
    return now < this.subscription.trustedUntil ? this.#slots(id) : undefined;
  }

  drop(id: string): void {
    if (id === EVERYTHING) this.#slots.cacheClear();
    else this.#slots.cacheDelete(id);
  }
}
