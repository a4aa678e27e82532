import type { CacheInfo } from '../caching/types.js';
import { snapshot } from '../protocol/snapshot.js';
import { isObject } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import type { Entry } from './entry.js';
import { keyText } from './key-text.js';
import { Layout } from './layout.js';
import { type Answer, Loader } from './loader.js';
import { isUsable, LocalTier, type Slot } from './local-tier.js';
import { Observer } from './observer.js';
import { Refreshes } from './refreshes.js';
import { type Result, resultOf } from './result.js';
import { Revalidator } from './revalidator.js';
import { type Job, Run } from './run.js';
import type { Settings } from './settings.js';
import { SharedTier } from './shared-tier.js';
import { heardSoFar } from './tags/heard.js';
import { Writer } from './writer.js';

/** A call that goes to Redis. */
interface Call {
  readonly id: string;
  /** The arguments that count, as the caller gave them. */
  readonly own: unknown[];
  /** Those that the function gets. */
  readonly kept: unknown[];
  /** As in `Miss`. */
  readonly heardAt: number;
}

/** One shared cache. A call tries memory, then Redis, then the function; an invalidation goes to all three. */
export class Tiers {
  readonly #fn: Callable;
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #shared: SharedTier;
  readonly #local: LocalTier | undefined;
  readonly #loader: Loader;
  readonly #revalidator: Revalidator;
  readonly #writer: Writer;
  readonly #observer: Observer;
  readonly #refreshes = new Refreshes();

  constructor(fn: Callable, settings: Settings) {
    this.#fn = fn;
    this.#settings = settings;
    this.#layout = new Layout(settings.name);
    this.#shared = new SharedTier(settings, this.#layout);
    this.#local = settings.local && new LocalTier(settings, settings.local, this.#layout.channel);
    this.#observer = new Observer(settings);
    this.#loader = new Loader(settings, this.#shared, this.#observer);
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
    if (slot && isUsable(slot, now)) return this.#hitInMemory(slot.text, this.#counted(given));

    const call = this.#callOf(given, id);
    let found: Entry;
    try {
      found = await this.#shared.read(id, slot !== undefined);
      if (found.staleSince) found = await this.#revalidator.latest(id, found);
    } catch (cause) {
      return this.#callWithoutRedis(call, cause);
    }
    this.#local?.onRead(id);

    const answer = this.#hitInRedis(call, found) ?? (await this.#answerMiss(call, found));
    if (slot) fill(slot, call, answer, answer.expiresAt);
    return answer.value;
  }

  async peek(given: unknown[]): Promise<unknown> {
    const id = this.#idOf(given);
    let text = this.#local?.peek(id, 'subscribed');
    if (text === undefined) {
      try {
        const found = await this.#shared.read(id, false);
        return this.#loader.read(await this.#revalidator.latest(id, found))?.value;
      } catch (cause) {
        this.#settings.report('could not read from Redis', cause);
        text = this.#local?.peek(id, 'outage');
      }
    }
    return text === undefined ? undefined : this.#settings.payloads.from(text).decode();
  }

  async set(given: unknown[], value: unknown): Promise<void> {
    const { id, kept } = this.#callOf(given);
    const prepare = async (settled: unknown): Promise<Result> => resultOf(this.#settings, settled, kept);
    // A plain value is encoded at once, since the caller may go on to change it.
    const isPending = isObject(value) && typeof (value as Fields).then === 'function';
    const result = isPending ? Promise.resolve(value).then(prepare) : prepare(value);
    return this.#writer.set(this.#layout.addressOf(id), result);
  }

  async refresh(given: unknown[]): Promise<unknown> {
    const run = await this.#track(this.#writer.refresh(this.#jobOf(this.#callOf(given), true)));
    return (await run.result).value;
  }

  async delete(given: unknown[]): Promise<boolean> {
    return this.#writer.delete(this.#layout.addressOf(this.#idOf(given)));
  }

  clear(): Promise<void> {
    this.#observer.hits = this.#observer.misses = 0;
    return this.#writer.clear();
  }

  info(): CacheInfo {
    const { hits, misses } = this.#observer;
    return { hits, misses, maxSize: this.#settings.local?.maxSize ?? 0, currSize: this.#local?.size ?? 0 };
  }

  close(): Promise<void> {
    this.#local?.close();
    return this.#refreshes.finish(this.#settings.leaseMs);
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
  #callOf(given: unknown[], id = this.#idOf(given)): Call {
    const own = this.#counted(given);
    return { id, own, kept: this.#copyOf(own), heardAt: this.#settings.tags ? heardSoFar() : 0 };
  }

  #copyOf(args: unknown[]): unknown[] {
    return this.#settings.key || !args.some(isObject) ? args : args.map((argument) => snapshot(argument));
  }

  #jobOf({ id, own, kept }: Call, isRefresh: boolean): Job {
    const keyHolds = () => !this.#settings.key || this.#stillGives(id, kept);
    const compute = async () => {
      // The arguments may change during the run, and the tags must fit the key.
      const tagsSeeArguments = typeof this.#settings.tags === 'function';
      const argsForTags = tagsSeeArguments ? this.#copyOf(kept) : kept;
      const result = resultOf(this.#settings, await this.#fn.apply(undefined, kept), kept, argsForTags);
      return tagsSeeArguments && !keyHolds() ? { ...result, ttlMs: 0 } : result;
    };
    return {
      address: this.#layout.addressOf(id),
      keyHolds,
      run: () => this.#observer.watch(new Run(this.#settings, compute), own, isRefresh),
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

  /** Has `close()` and the host wait for a refresh. */
  #track<T>(refresh: Promise<T>): Promise<T> {
    this.#refreshes.add(refresh);
    this.#observer.keepAlive(refresh);
    return refresh;
  }

  #hitInMemory(text: string, args: unknown[]): unknown {
    this.#observer.hit('hit', args, 'local');
    return this.#settings.payloads.from(text).decode();
  }

  #hitInRedis(call: Call, found: Entry): Answer | undefined {
    const answer = this.#loader.read(found);
    if (!answer) return;
    this.#observer.hit(found.staleSince ? 'stale' : 'hit', call.own, 'redis');
    if (this.#revalidator.isDue(call.id, found)) {
      this.#track(this.#revalidator.refresh(this.#jobOf(call, true), found));
    }
    return answer;
  }

  async #callWithoutRedis(call: Call, cause: unknown): Promise<unknown> {
    const { local, report } = this.#settings;
    const slot = this.#local?.outageSlotOf(call.id);
    if (slot && isUsable(slot, performance.now())) {
      report('could not read from Redis, so the value comes from memory', cause);
      return this.#hitInMemory(slot.text, call.own);
    }
    report('could not read from Redis, so the value is computed here', cause);
    const answer = await this.#answerMiss(call, undefined);
    const keptMs = Math.min(answer.ttlMs ?? 0, local?.outageMs ?? 0);
    if (slot && keptMs) fill(slot, call, answer, performance.now() + keptMs);
    return answer.value;
  }

  async #answerMiss(call: Call, found: Entry | undefined): Promise<Answer> {
    const job = this.#jobOf(call, false);
    let ranHere = false;
    const run = () => {
      ranHere = true;
      this.#observer.miss(call.own);
      return job.run();
    };
    try {
      return await this.#loader.answer({ ...job, run, found, heardAt: call.heardAt });
    } finally {
      if (!ranHere) this.#observer.hit('hit', call.own);
    }
  }
}

function fill(slot: Slot, { heardAt }: Call, { payload, tags }: Answer, expiresAt: number): void {
  slot.text = expiresAt > performance.now() ? payload.text : '';
  slot.expiresAt = expiresAt;
  slot.tags = tags;
  slot.heardAt = heardAt;
}
