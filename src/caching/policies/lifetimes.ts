import { typeName } from '../../support/errors.js';
import type { PolicySettings } from '../cache-options.js';
import { Deadlines } from './deadlines.js';
import type { Entry } from './entry.js';

/** `ttlMs`, `staleMs` and `pendingTtlMs`: when each entry's time is up. */
export class Lifetimes extends Deadlines {
  /** The time that was read last. */
  now = -Infinity;
  private readonly settings: PolicySettings;

  constructor(settings: PolicySettings) {
    super();
    this.settings = settings;
  }

  static areUsedBy({ ttlMs, pendingTtlMs }: PolicySettings): boolean {
    return ttlMs !== Infinity || pendingTtlMs < Infinity;
  }

  readClock(): number {
    const now = this.settings.now.call(undefined);
    if (typeof now !== 'number' || !Number.isFinite(now)) {
      throw new TypeError("the cache's now option must return a number of milliseconds");
    }
    this.now = now;
    return now;
  }

  /** How long a value is to be fresh. It runs user code. */
  lifetimeOf(value: unknown, args: unknown[]): number {
    const { api, ttlMs } = this.settings;
    const lifetime = typeof ttlMs === 'number' ? ttlMs : ttlMs(value, ...args);
    if (typeof lifetime === 'number' && !Number.isNaN(lifetime)) return lifetime;
    const found = typeof lifetime === 'number' ? 'NaN' : typeName(lifetime);
    throw new TypeError(`${api}: ttlMs must return a number of milliseconds, not '${found}'`);
  }

  /** Until when a load that begins now may be pending. */
  get loadDeadline(): number {
    return this.now + this.settings.pendingTtlMs;
  }

  /** Starts the entry's time: as a load, or else as a value. */
  start(entry: Entry): void {
    this.delete(entry);
    if (entry.isPending) entry.deadline = this.loadDeadline;
    else {
      entry.staleAt = this.now + entry.lifetime;
      entry.deadline = entry.staleAt + this.settings.staleMs;
    }
    this.add(entry);
  }
}
