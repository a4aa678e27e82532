import { lruCache } from '../caching/lru-cache.js';
import type { Entry } from './entry.js';
import type { Payload } from './payloads.js';
import type { Job, Run } from './run.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';
import type { Position, Stamp } from './tags/stamp.js';
import { RETRY_PAUSE_MS, Ticket } from './ticket.js';

const STAND_IN_BYTES = 16 * 2 ** 20;
const BYTES_BESIDE_TEXT = 1000;

/** A refresh that Redis would not take. It counts while Redis holds the same stale value, so a delete ends it. */
interface StandIn {
  readonly staleSince: number;
  /** By `performance.now()`. */
  readonly retryAt: number;
  readonly value: { readonly payload: Payload; readonly stamp: Stamp | undefined } | undefined;
}

const newStandIns = () =>
  lruCache((_id: string): StandIn | undefined => undefined, {
    maxWeight: STAND_IN_BYTES,
    weigh: (standIn) =>
      Math.min(BYTES_BESIDE_TEXT + (standIn?.value?.payload.text.length ?? 0), STAND_IN_BYTES),
  });

/** Refreshes stale values behind the calls that got them: for the fleet, or if Redis refuses, for this process. */
export class Revalidator {
  readonly #settings: Settings;
  readonly #shared: SharedTier;
  /** The entries whose ticket is being asked for. Once it is given, the entry itself says so. */
  readonly #beginning = new Set<string>();
  #standIns: ReturnType<typeof newStandIns> | undefined;

  constructor(settings: Settings, shared: SharedTier) {
    this.#settings = settings;
    this.#shared = shared;
  }

  /** The entry, with this process's newer value in place of a stale one. */
  async latest(id: string, entry: Entry): Promise<Entry> {
    const value = this.#standInFor(id, entry)?.value;
    if (!value || (value.stamp && !(await this.#shared.tagLog?.holds(value.stamp)))) return entry;
    return { ...entry, ...value };
  }

  isDue(id: string, entry: Entry): boolean {
    if (!entry.needsRefresh || this.#beginning.has(id)) return false;
    return performance.now() >= (this.#standInFor(id, entry)?.retryAt ?? 0);
  }

  /** Settles when the result is stored or given up. It never rejects. */
  async refresh(job: Job, entry: Entry): Promise<void> {
    const { id } = job.address;
    const ticket = new Ticket(this.#settings, this.#shared, job.address, 'stale');
    this.#beginning.add(id);
    try {
      if (!(await ticket.begin())) return;
    } catch (cause) {
      this.#settings.report('could not refresh a stale value in Redis, so it is computed here', cause);
      return this.#standIn(id, entry, () => (job.keyHolds() ? job.run() : undefined));
    } finally {
      this.#beginning.delete(id);
    }
    if (!job.keyHolds()) return ticket.release();
    const run = job.run();
    const outcome = await ticket.redeem(run);
    if (outcome.type === 'committed') this.#standIns?.cacheDelete(id);
    else if (outcome.type !== 'barred') this.#reportFailure(outcome.cause);
    if (outcome.type === 'unconfirmed') await this.#standIn(id, entry, () => run, ticket.position);
  }

  /** A run that has already started comes with the position at which it did. */
  async #standIn(id: string, entry: Entry, start: () => Run | undefined, began?: Position): Promise<void> {
    const { staleSince } = entry;
    let value = this.#standInFor(id, entry)?.value;
    this.#standIns ??= newStandIns();
    this.#standIns.cacheSet([id], { staleSince, retryAt: Infinity, value });
    try {
      const position = began ?? (await this.#shared.tagLog?.position());
      const result = await start()?.timely;
      const stamp = position && result && { ...position, tags: result.tags };
      if (result) value = result.ttlMs ? { payload: result.payload, stamp } : undefined;
    } catch (cause) {
      this.#reportFailure(cause);
    }
    this.#standIns.cacheSet([id], { staleSince, retryAt: performance.now() + RETRY_PAUSE_MS, value });
  }

  #standInFor(id: string, { staleSince }: Entry): StandIn | undefined {
    const standIn = this.#standIns?.cachePeek(id);
    return standIn?.staleSince === staleSince ? standIn : undefined;
  }

  #reportFailure(cause: unknown): void {
    this.#settings.report('could not refresh a stale value', cause);
  }
}
