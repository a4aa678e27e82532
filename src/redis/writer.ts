import { type Address, EVERYTHING, type Layout } from './layout.js';
import { Lease } from './lease.js';
import type { Job } from './loader.js';
import { failure, reasonOf } from './report.js';
import type { Result } from './result.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';

/** What this process has in memory of an entry, or of `EVERYTHING`. */
interface Memory {
  forgetLoads(id: string): void;
  dropValues(id: string): void;
}

/**
 * Every change to an entry but the load after a miss. A set or a refresh takes the lease when it begins and
 * stores under it. So the change that began last wins, and a command that arrives late brings back no value.
 */
export class Writer {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #shared: SharedTier;
  readonly #memory: Memory;
  /** The stale entries whose lease is being asked for. Once it is given, the entry itself says so. */
  readonly #claiming = new Set<string>();

  constructor(settings: Settings, layout: Layout, shared: SharedTier, memory: Memory) {
    this.#settings = settings;
    this.#layout = layout;
    this.#shared = shared;
    this.#memory = memory;
  }

  delete(address: Address): Promise<boolean> {
    return this.#invalidate(address.id, 'invalidation', () => this.#shared.delete(address));
  }

  clear(): Promise<void> {
    return this.#invalidate(EVERYTHING, 'invalidation', () => this.#shared.clear());
  }

  async set(address: Address, pending: Promise<Result>): Promise<void> {
    // It may reject while Redis is being asked, and is awaited only after that.
    pending.catch(() => {});
    const lease = new Lease(this.#settings, this.#shared, address);
    await this.#invalidate(address.id, 'new value', () => lease.claim('set'));
    const result = await lease.hold(pending);
    await this.#confirm('new value', lease.store(result));
  }

  async refresh(job: Job): Promise<unknown> {
    const { id } = job.address;
    const lease = new Lease(this.#settings, this.#shared, job.address);
    this.#memory.forgetLoads(id);
    await this.#confirm('refresh', lease.claim('refresh'));
    if (!job.keyHolds()) {
      await lease.release();
      return (await job.compute()).value;
    }
    const result = await lease.hold(job.compute());
    try {
      await this.#confirm('refresh', lease.store(result));
    } finally {
      this.#memory.dropValues(id);
    }
    return result.value;
  }

  /** Refreshes a stale value, unless another call or process does. It never rejects. */
  async refreshBehind(job: Job): Promise<void> {
    const { id } = job.address;
    if (this.#claiming.has(id)) return;
    this.#claiming.add(id);
    const lease = new Lease(this.#settings, this.#shared, job.address);
    try {
      const outcome = await lease.claim('stale').finally(() => this.#claiming.delete(id));
      if (outcome !== 'granted') return;
      if (job.keyHolds()) await lease.store(await lease.hold(job.compute()));
      else await lease.release();
    } catch (cause) {
      this.#settings.report('could not refresh a stale value', cause);
    }
  }

  async #invalidate<T>(id: string, what: string, inRedis: () => Promise<T>): Promise<T> {
    this.#memory.forgetLoads(id);
    this.#memory.dropValues(id);
    try {
      return await this.#confirm(what, inRedis());
    } finally {
      // A read may have overtaken the command, and our own message may still be on its way.
      this.#memory.dropValues(id);
    }
  }

  async #confirm<T>(what: string, reply: Promise<T>): Promise<T> {
    try {
      return await reply;
    } catch (cause) {
      // Redis does not say which channel it refused, and words the refusal differently in each version.
      const remedy = /can't publish|permissions? to access .*channel/i.test(reasonOf(cause))
        ? `let the ACL user publish to the channel '${this.#layout.channel}', which takes no keyPrefix`
        : 'try it again';
      throw failure(this.#settings.name, `could not confirm the ${what}, so ${remedy}`, cause);
    }
  }
}
