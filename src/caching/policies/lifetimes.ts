import { typeName } from '../../support/errors.js';
import type { PolicySettings } from '../cache-options.js';
import type { Store } from '../store/store.js';
import { readClock } from './clock.js';
import { DeadlineQueue } from './deadline-queue.js';
import { Deadlines, type Timed } from './deadlines.js';
import type { Entry } from './entry.js';

/** Work in flight that `pendingTtlMs` limits. */
export interface Limited extends Timed {
  deadline: number;
  giveUp(error: Error): void;
}

/** `ttlMs`, `staleMs` and `pendingTtlMs`: when the time of each value, and of each load, is up. */
export class Lifetimes {
  /** The time that was read last. */
  now = -Infinity;
  private readonly settings: PolicySettings;
  private queue = new DeadlineQueue<Entry>();
  /** The entries that are due before one that came earlier. */
  private outOfOrder: Deadlines<Entry> | undefined = undefined;
  private readonly loads: Deadlines<Limited> | undefined;

  constructor(settings: PolicySettings) {
    this.settings = settings;
    this.loads = settings.pendingTtlMs < Infinity ? new Deadlines() : undefined;
  }

  static areUsedBy({ ttlMs, pendingTtlMs }: PolicySettings): boolean {
    return ttlMs !== Infinity || pendingTtlMs < Infinity;
  }

  expire(store: Store): void {
    const now = readClock(this.settings);
    this.now = now;
    for (let entry = this.expired(now); entry !== undefined; entry = this.expired(now)) {
      store.remove(entry.slot, 'expired');
    }
    const { loads } = this;
    if (loads === undefined) return;
    for (let load = loads.takeExpired(now); load !== undefined; load = loads.takeExpired(now)) {
      const { api, pendingTtlMs } = this.settings;
      load.giveUp(new Error(`${api}: there was no result within pendingTtlMs (${pendingTtlMs} ms)`));
    }
  }

  /** How long a value is to be fresh. It runs user code. */
  lifetimeOf(value: unknown, args: unknown[]): number {
    const { api, ttlMs } = this.settings;
    const lifetime = typeof ttlMs === 'number' ? ttlMs : ttlMs(value, ...args);
    if (typeof lifetime === 'number' && !Number.isNaN(lifetime)) return lifetime;
    const found = typeof lifetime === 'number' ? 'NaN' : typeName(lifetime);
    throw new TypeError(`${api}: ttlMs must return a number of milliseconds, not '${found}'`);
  }

  start(entry: Entry): void {
    entry.staleAt = this.now + entry.lifetime;
    entry.deadline = entry.staleAt + this.settings.staleMs;
    if (entry.deadline === Infinity || this.queue.offer(entry)) return;
    this.outOfOrder ??= new Deadlines();
    this.outOfOrder.add(entry);
  }

  delete(entry: Entry): void {
    if (!this.queue.delete(entry)) this.outOfOrder?.delete(entry);
  }

  clear(): void {
    this.queue = new DeadlineQueue();
    this.outOfOrder = undefined;
  }

  /** The entry whose time was up first, if there is one. */
  private expired(now: number): Entry | undefined {
    const { first } = this.queue;
    const isDue = first !== undefined && first.deadline <= now;
    return this.outOfOrder?.expired(isDue ? first.deadline : now) ?? (isDue ? first : undefined);
  }

  limit(load: Limited): void {
    if (this.loads === undefined) return;
    load.deadline = this.now + this.settings.pendingTtlMs;
    this.loads.add(load);
  }

  lift(load: Limited): void {
    this.loads?.delete(load);
  }
}
