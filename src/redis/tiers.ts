import type { CacheInfo } from '../caching/types.js';
import { snapshot } from '../protocol/snapshot.js';
import { isObject } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import type { Entry } from './entry.js';
import { keyText } from './key-text.js';
import { Layout } from './layout.js';
import { type Answer, Loader } from './loader.js';
import { LocalTier } from './local-tier.js';
import { type Result, resultOf } from './result.js';
import { Revalidator } from './revalidator.js';
import { type Job, Run } from './run.js';
import type { Settings } from './settings.js';
import { SharedTier } from './shared-tier.js';
import { Writer } from './writer.js';

/** One shared cache. A call tries memory, then Redis, then the function; an invalidation goes to all three. */
export class Tiers {
  #hits = 0;
  #misses = 0;
  readonly #fn: Callable;
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #shared: SharedTier;
  readonly #local: LocalTier | undefined;
  readonly #loader: Loader;
  readonly #revalidator: Revalidator;
  readonly #writer: Writer;

  constructor(fn: Callable, settings: Settings) {
    this.#fn = fn;
    this.#settings = settings;
    this.#layout = new Layout(settings.name);
    this.#shared = new SharedTier(settings, this.#layout);
    this.#local = settings.local && new LocalTier(settings, settings.local, this.#layout.channel);
    this.#loader = new Loader(settings, this.#shared);
    this.#revalidator = new Revalidator(settings, this.#shared);
    this.#writer = new Writer(settings, this.#layout, this.#shared, {
      forgetLoads: (id) => this.#loader.forget(id),
      dropValues: (id) => this.#local?.drop(id),
    });
  }

  async call(given: unknown[]): Promise<unknown> {
    const id = this.#idOf(given);
    const now = this.#local ? performance.now() : 0;
    const slot = this.#local?.slotOf(id, now);
    if (slot && now < slot.expiresAt) return this.#hitInMemory(slot.text);

    const args = this.#argumentsToKeep(given);
    let found: Entry;
    try {
      found = await this.#shared.read(id, slot !== undefined);
    } catch (cause) {
      return this.#callWithoutRedis(id, args, cause);
    }
    this.#local?.onRead(id);

    if (found.staleSince) found = this.#revalidator.latest(id, found);
    let answer = this.#loader.read(found);
    if (answer) {
      this.#hits++;
      if (this.#revalidator.isDue(id, found)) this.#revalidator.refresh(this.#jobOf(id, args), found);
    } else {
      answer = await this.#answerMiss(id, args, found);
    }
    if (slot) {
      slot.text = answer.expiresAt > now ? answer.payload.text : '';
      slot.expiresAt = answer.expiresAt;
    }
    return answer.value;
  }

  async peek(given: unknown[]): Promise<unknown> {
    const id = this.#idOf(given);
    let text = this.#local?.peek(id, 'subscribed');
    if (text === undefined) {
      try {
        const found = await this.#shared.read(id, false);
        return this.#loader.read(this.#revalidator.latest(id, found))?.value;
      } catch (cause) {
        this.#settings.report('could not read from Redis', cause);
        text = this.#local?.peek(id, 'outage');
      }
    }
    return text === undefined ? undefined : this.#settings.payloads.from(text).decode();
  }

  async set(given: unknown[], value: unknown): Promise<void> {
    const address = this.#layout.addressOf(this.#idOf(given));
    const args = this.#argumentsToKeep(given);
    const prepare = async (settled: unknown): Promise<Result> => resultOf(this.#settings, settled, args);
    // A plain value is encoded at once, since the caller may go on to change it.
    const isPending = isObject(value) && typeof (value as Fields).then === 'function';
    return this.#writer.set(address, isPending ? Promise.resolve(value).then(prepare) : prepare(value));
  }

  async refresh(given: unknown[]): Promise<unknown> {
    const run = await this.#writer.refresh(this.#jobOf(this.#idOf(given), this.#argumentsToKeep(given)));
    return (await run.result).value;
  }

  async delete(given: unknown[]): Promise<boolean> {
    return this.#writer.delete(this.#layout.addressOf(this.#idOf(given)));
  }

  clear(): Promise<void> {
    this.#hits = this.#misses = 0;
    return this.#writer.clear();
  }

  info(): CacheInfo {
    const maxSize = this.#settings.local?.maxSize ?? 0;
    return { hits: this.#hits, misses: this.#misses, maxSize, currSize: this.#local?.size ?? 0 };
  }

  async close(): Promise<void> {
    this.#local?.close();
  }

  #counted(given: unknown[]): unknown[] {
    const { arity } = this.#settings;
    return given.length > arity ? given.slice(0, arity) : given;
  }

  #idOf(given: unknown[]): string {
    const { key } = this.#settings;
    const args = this.#counted(given);
    return keyText(key ? [key(...args)] : args);
  }

  /** The function runs only after Redis has replied, and by then the caller may have changed its objects. */
  #argumentsToKeep(given: unknown[]): unknown[] {
    const args = this.#counted(given);
    return this.#settings.key || !args.some(isObject) ? args : args.map((argument) => snapshot(argument));
  }

  #jobOf(id: string, args: unknown[]): Job {
    const compute = async () => resultOf(this.#settings, await this.#fn.apply(undefined, args), args);
    return {
      address: this.#layout.addressOf(id),
      keyHolds: () => !this.#settings.key || this.#stillGives(id, args),
      run: () => new Run(this.#settings, compute),
    };
  }

  /** Arguments behind `key` need not be data, so they are not copied, and may have changed. */
  #stillGives(id: string, args: unknown[]): boolean {
    try {
      return this.#idOf(args) === id;
    } catch {
      return false;
    }
  }

  #hitInMemory(text: string): unknown {
    this.#hits++;
    return this.#settings.payloads.from(text).decode();
  }

  async #callWithoutRedis(id: string, args: unknown[], cause: unknown): Promise<unknown> {
    const { local, report } = this.#settings;
    const slot = this.#local?.outageSlotOf(id);
    if (slot && performance.now() < slot.expiresAt) {
      report('could not read from Redis, so the value comes from memory', cause);
      return this.#hitInMemory(slot.text);
    }
    report('could not read from Redis, so the value is computed here', cause);
    const { value, payload, ttlMs } = await this.#answerMiss(id, args, undefined);
    if (local && slot && ttlMs) {
      slot.text = payload.text;
      slot.expiresAt = performance.now() + Math.min(ttlMs, local.outageMs);
    }
    return value;
  }

  async #answerMiss(id: string, args: unknown[], found: Entry | undefined): Promise<Answer> {
    const job = this.#jobOf(id, args);
    let ranHere = false;
    const run = () => {
      ranHere = true;
      this.#misses++;
      return job.run();
    };
    const answer = await this.#loader.answer({ ...job, run, found });
    if (!ranHere) this.#hits++;
    return answer;
  }
}
