import { type Address, EVERYTHING, type Layout } from './layout.js';
import { failure, unconfirmed } from './report.js';
import type { Result } from './result.js';
import { type Job, Run } from './run.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';
import { Ticket } from './ticket.js';

/** What this process has in memory of an entry, or of `EVERYTHING`. */
interface Memory {
  forgetLoads(id: string): void;
  dropValues(id: string): void;
}

/** The controls that change entries. Each rejects unless Redis confirms it. */
export class Writer {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #shared: SharedTier;
  readonly #memory: Memory;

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

  /** Even a value that is at hand takes two commands, so that one which arrives late brings nothing back. */
  async set(address: Address, pending: Promise<Result>): Promise<void> {
    // It may reject while Redis is being asked, and is awaited only after that.
    pending.catch(() => {});
    const ticket = new Ticket(this.#settings, this.#shared, address, 'set');
    await this.#invalidate(address.id, 'new value', () => ticket.begin());
    // As for a load, `pendingTtlMs` starts with the ticket.
    const run = new Run(this.#settings, () => pending);
    const outcome = await this.#redeem(address.id, 'new value', ticket, run);
    await run.result;
    if (outcome.type === 'late')
      throw failure(this.#settings.name, 'did not store the new value', outcome.cause);
  }

  /** Settles when the result is stored or given up. The run may then still be pending. */
  async refresh(job: Job): Promise<Run> {
    const ticket = new Ticket(this.#settings, this.#shared, job.address, 'refresh');
    await this.#confirm('refresh', ticket.begin());
    if (!job.keyHolds()) {
      ticket.release();
      const unstored = job.run();
      await Promise.allSettled([unstored.timely]);
      return unstored;
    }
    const run = job.run();
    const outcome = await this.#redeem(job.address.id, 'refresh', ticket, run);
    if (outcome.type === 'late') this.#settings.report('did not store a refresh', outcome.cause);
    return run;
  }

  async #redeem(id: string, what: string, ticket: Ticket, run: Run) {
    const outcome = await ticket.redeem(run);
    if (outcome.type !== 'failed') this.#forget(id);
    if (outcome.type === 'unconfirmed') throw this.#unconfirmed(what, outcome.cause);
    return outcome;
  }

  async #invalidate<T>(id: string, what: string, inRedis: () => Promise<T>): Promise<T> {
    this.#forget(id);
    try {
      return await this.#confirm(what, inRedis());
    } finally {
      // A read may have overtaken the command, and our own message may still be on its way.
      this.#memory.dropValues(id);
    }
  }

  #forget(id: string): void {
    this.#memory.forgetLoads(id);
    this.#memory.dropValues(id);
  }

  #confirm<T>(what: string, reply: Promise<T>): Promise<T> {
    return reply.catch((cause) => {
      throw this.#unconfirmed(what, cause);
    });
  }

  #unconfirmed(what: string, cause: unknown): Error {
    return failure(this.#settings.name, unconfirmed(what, this.#layout.channel, cause), cause);
  }
}
