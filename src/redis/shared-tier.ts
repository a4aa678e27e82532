import { type Entry, EntryParser } from './entry.js';
import { type Address, EVERYTHING, type Layout, PARTS } from './layout.js';
import { ReadBatcher } from './read-batcher.js';
import { CLAIM, CLEAR, DELETE, READ, RELEASE, RENEW, STORE } from './scripts.js';
import type { Settings } from './settings.js';

/** While a reply is overdue, one read in this time is sent all the same, in case that reply never comes. */
const PROBE_INTERVAL_MS = 1000;

/**
 * Why a lease is wanted, which decides whether it is given and what becomes of the value:
 * - `missing`: unless there is a usable value or another lease.
 * - `undecodable`: unless there is another lease. The value goes.
 * - `stale`: only if the value needs a refresh. It stays meanwhile.
 * - `refresh`: always, ending any other lease. The value stays meanwhile.
 * - `set`: always, ending any other lease. The value goes, and that is announced.
 */
export type Purpose = 'missing' | 'undecodable' | 'stale' | 'refresh' | 'set';

/** One cache's entries in Redis. Every method rejects if Redis stays silent for `timeoutMs`. */
export class SharedTier {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #parser: EntryParser;
  readonly #batcher: ReadBatcher;
  /** For each part, since parts may be on different nodes: 0, or the time of the next probe. */
  readonly #stalledUntil = new Float64Array(PARTS);

  constructor(settings: Settings, layout: Layout) {
    this.#settings = settings;
    this.#layout = layout;
    this.#parser = new EntryParser(settings.payloads, settings.staleMs);
    this.#batcher = new ReadBatcher(layout, (addresses, withExpiry) => this.#readPart(addresses, withExpiry));
  }

  read(id: string, withExpiry: boolean): Promise<Entry> {
    return this.#batcher.read(id, withExpiry);
  }

  /** Gives the lease to `token`, or the entry that stands in its way. The lease of `overdueHolder` does not. */
  async claim(
    address: Address,
    token: string,
    purpose: Purpose,
    overdueHolder = '',
  ): Promise<'granted' | Entry> {
    const { leaseMs, staleMs } = this.#settings;
    const args = [token, `${leaseMs}`, purpose, `${staleMs}`, overdueHolder];
    if (purpose === 'set') args.push(...this.#announcement(address.id));
    const sentAt = performance.now();
    const reply = await this.#write(address.part, CLAIM, address.keys, args);
    return Array.isArray(reply) ? this.#parser.ofScriptReply(reply, sentAt)[0] : 'granted';
  }

  /** Like `store` and `release`, this tells whether the lease was still held, and otherwise changes nothing. */
  renew(address: Address, token: string): Promise<boolean> {
    return this.#ask(address, RENEW, [token, `${this.#settings.leaseMs}`]);
  }

  /** With a `ttlMs` of 0, the entry is left vacant. */
  store(address: Address, token: string, text: string, ttlMs: number, announce: boolean): Promise<boolean> {
    const args = [token, ttlMs ? text : '', `${ttlMs}`, `${this.#settings.staleMs}`];
    if (announce) args.push(...this.#announcement(address.id));
    return this.#ask(address, STORE, args);
  }

  release(address: Address, token: string, pauseMs: number): Promise<boolean> {
    return this.#ask(address, RELEASE, [token, `${pauseMs}`]);
  }

  delete(address: Address): Promise<boolean> {
    return this.#ask(address, DELETE, this.#announcement(address.id));
  }

  async clear(): Promise<void> {
    const args = this.#announcement(EVERYTHING);
    await Promise.all(this.#layout.generationKeys.map((key, part) => this.#write(part, CLEAR, [key], args)));
  }

  #announcement(id: string): string[] {
    return [this.#layout.channel, id];
  }

  /** Fails at once while the server is stalled, so that neither callers nor commands pile up behind it. */
  async #readPart(addresses: Address[], withExpiry: boolean): Promise<Entry[]> {
    const { link, staleMs } = this.#settings;
    const { part } = addresses[0];
    const isProbe = this.#stalledUntil[part] !== 0;
    if (isProbe) {
      if (performance.now() < this.#stalledUntil[part])
        throw new Error('an earlier command is still unanswered');
      this.#stall(part);
    }
    const keys = [this.#layout.generationKeys[part]];
    for (const address of addresses) keys.push(address.keys[1]);
    const needsTimes = withExpiry || staleMs > 0;
    let entries: Entry[] | undefined;
    if (!needsTimes) {
      const sentAt = performance.now();
      entries = this.#parser.ofTexts(await this.#await(part, link.driver.mget(keys)), sentAt);
    }
    entries ??= await this.#readWithTimes(part, keys);
    if (isProbe) this.#resume(part);
    return entries;
  }

  async #readWithTimes(part: number, keys: string[]): Promise<Entry[]> {
    const sentAt = performance.now();
    const reply = await this.#await(part, this.#settings.link.driver.eval(READ, keys, []));
    return this.#parser.ofScriptReply(reply as string[], sentAt);
  }

  async #ask({ part, keys }: Address, script: string, args: string[]): Promise<boolean> {
    // A client may be set to return integers as strings.
    return Number(await this.#write(part, script, keys, args)) === 1;
  }

  #write(part: number, script: string, keys: string[], args: string[]): Promise<unknown> {
    // Commands leave in the order of the calls.
    this.#batcher.flush();
    return this.#await(part, this.#settings.link.driver.eval(script, keys, args));
  }

  #await<T>(part: number, reply: Promise<T>): Promise<T> {
    const { link, timeoutMs } = this.#settings;
    return link.watchdog.watch(reply, timeoutMs, () => {
      const resume = () => this.#resume(part);
      this.#stall(part);
      reply.then(resume, resume);
    });
  }

  #stall(part: number): void {
    this.#stalledUntil[part] = performance.now() + PROBE_INTERVAL_MS;
  }

  #resume(part: number): void {
    this.#stalledUntil[part] = 0;
  }
}
