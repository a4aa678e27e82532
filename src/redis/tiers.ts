import type { CacheInfo } from '../caching/types.js';
import { snapshot } from '../protocol/snapshot.js';
import type { Callable } from '../support/types.js';
import { keyText } from './key-text.js';
import { EVERYTHING, Layout } from './layout.js';
import { Loader, type Miss } from './loader.js';
import { LocalTier } from './local-tier.js';
import { Payloads } from './payloads.js';
import { failure } from './report.js';
import type { Settings } from './settings.js';
import { type Entry, SharedTier } from './shared-tier.js';

/** One shared cache. A call tries memory, then Redis, then the function; an invalidation goes to all three. */
export class Tiers {
  #hits = 0;
  #misses = 0;
  readonly #fn: Callable;
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #shared: SharedTier;
  readonly #local: LocalTier | undefined;
  readonly #payloads: Payloads;
  readonly #loader: Loader;

  constructor(fn: Callable, settings: Settings) {
    this.#fn = fn;
    this.#settings = settings;
    this.#layout = new Layout(settings.name);
    this.#shared = new SharedTier(settings, this.#layout);
    this.#local = settings.localSize ? new LocalTier(settings, this.#layout.channel) : undefined;
    this.#payloads = new Payloads(settings.name, settings.codec);
    this.#loader = new Loader(settings, this.#shared, this.#payloads);
  }

  async call(given: unknown[]): Promise<unknown> {
    const startedAt = performance.now();
    const id = this.#idOf(given);
    const slot = this.#local?.slotOf(id, startedAt);
    if (slot && startedAt < slot.expiresAt) {
      this.#hits++;
      return this.#payloads.decode(slot.payload);
    }

    // The function runs only after Redis has replied, and by then the caller may have changed its objects.
    const args = this.#settings.key ? given : given.map((argument) => snapshot(argument));
    const address = this.#layout.addressOf(id);
    let found: Entry | undefined;
    try {
      found = await this.#shared.read(address, slot !== undefined);
      // Not sooner, so that defining a cache connects nothing, and a cluster has found its nodes.
      this.#local?.subscription.open();
    } catch (cause) {
      this.#settings.report('could not read from Redis, so the value is computed here', cause);
    }

    let answer = found && this.#loader.read(found);
    if (answer) this.#hits++;
    else answer = await this.#answerMiss(args, { address, startedAt, found });
    if (slot && found) {
      slot.payload = answer.expiresAt ? answer.payload : '';
      slot.expiresAt = answer.expiresAt;
    }
    return answer.value;
  }

  info(): CacheInfo {
    const maxSize = this.#settings.localSize;
    return { hits: this.#hits, misses: this.#misses, maxSize, currSize: this.#local?.size ?? 0 };
  }

  async delete(args: unknown[]): Promise<boolean> {
    const id = this.#idOf(args);
    return this.#invalidate(id, () => this.#shared.delete(this.#layout.addressOf(id)));
  }

  clear(): Promise<void> {
    this.#hits = this.#misses = 0;
    return this.#invalidate(EVERYTHING, () => this.#shared.clear());
  }

  async close(): Promise<void> {
    this.#local?.subscription.close();
  }

  #idOf(args: unknown[]): string {
    const { key } = this.#settings;
    return keyText(key ? [key(...args)] : args);
  }

  async #answerMiss(args: unknown[], miss: Omit<Miss, 'keyHolds' | 'compute'>) {
    let ranHere = false;
    const answer = await this.#loader.answer({
      ...miss,
      keyHolds: () => !this.#settings.key || this.#stillGives(miss.address.id, args),
      compute: () => {
        ranHere = true;
        this.#misses++;
        return this.#fn.apply(undefined, args);
      },
    });
    if (!ranHere) this.#hits++;
    return answer;
  }

  /** Arguments behind `key` need not be data, so they are not copied, and may have changed. */
  #stillGives(id: string, args: unknown[]): boolean {
    try {
      return this.#idOf(args) === id;
    } catch {
      return false;
    }
  }

  async #invalidate<T>(id: string, inRedis: () => Promise<T>): Promise<T> {
    this.#loader.forget(id);
    this.#local?.drop(id);
    try {
      return await inRedis();
    } catch (cause) {
      throw failure(this.#settings.name, 'could not confirm the invalidation, so try it again', cause);
    } finally {
      // A read may have overtaken the command, and our own message may still be on its way.
      this.#local?.drop(id);
    }
  }
}
