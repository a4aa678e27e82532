import { type Entry, EntryParser } from './entry.js';
import { Lane } from './lane.js';
import { type Address, EVERYTHING, type Layout, PARTS } from './layout.js';
import { ReadBatcher } from './read-batcher.js';
import { ReadBudget } from './read-budget.js';
import { CLAIM, CLEAR, DELETE, READ, RELEASE, RENEW, STORE } from './scripts.js';
import type { Settings } from './settings.js';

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
  readonly #lanes: Lane[];
  readonly #budget = new ReadBudget();
  readonly #plainReads: ReadBatcher;
  readonly #timedReads: ReadBatcher;

  constructor(settings: Settings, layout: Layout) {
    this.#settings = settings;
    this.#layout = layout;
    this.#parser = new EntryParser(settings.payloads, settings.staleMs);
    this.#lanes = Array.from({ length: PARTS }, () => new Lane(settings.link.watchdog, settings.timeoutMs));
    this.#plainReads = new ReadBatcher(layout, this.#budget, (addresses) => this.#readPlain(addresses));
    this.#timedReads = new ReadBatcher(layout, this.#budget, (addresses) => this.#readTimed(addresses));
  }

  read(id: string, withExpiry: boolean): Promise<Entry> {
    return (withExpiry || this.#settings.staleMs ? this.#timedReads : this.#plainReads).read(id);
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
    if (purpose === 'set' || purpose === 'refresh') this.#sendEarlierReads();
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
    this.#budget.note(text.length);
    if (announce) args.push(...this.#announcement(address.id));
    return this.#ask(address, STORE, args);
  }

  release(address: Address, token: string, pauseMs: number): Promise<boolean> {
    return this.#ask(address, RELEASE, [token, `${pauseMs}`]);
  }

  delete(address: Address): Promise<boolean> {
    this.#sendEarlierReads();
    return this.#ask(address, DELETE, this.#announcement(address.id));
  }

  async clear(): Promise<void> {
    this.#sendEarlierReads();
    const args = this.#announcement(EVERYTHING);
    await Promise.all(this.#layout.generationKeys.map((key, part) => this.#write(part, CLEAR, [key], args)));
  }

  #announcement(id: string): string[] {
    return [this.#layout.channel, id];
  }

  /** So that calls and controls reach Redis in the order in which they were made. */
  #sendEarlierReads(): void {
    this.#plainReads.flush();
    this.#timedReads.flush();
  }

  async #readPlain(addresses: Address[]): Promise<Entry[]> {
    const sentAt = performance.now();
    const reply = await this.#readPart(addresses, (keys) => this.#settings.link.driver.mget(keys));
    return this.#parser.ofTexts(reply, sentAt) ?? this.#readTimed(addresses);
  }

  async #readTimed(addresses: Address[]): Promise<Entry[]> {
    const sentAt = performance.now();
    const { driver } = this.#settings.link;
    const reply = await this.#readPart(addresses, (keys) => driver.eval(READ, keys, []) as Promise<string[]>);
    return this.#parser.ofScriptReply(reply, sentAt);
  }

  #readPart<Reply extends unknown[]>(addresses: Address[], send: (keys: string[]) => Promise<Reply>) {
    const { part } = addresses[0];
    const keys = [this.#layout.generationKeys[part]];
    for (const address of addresses) keys.push(address.keys[1]);
    return this.#lanes[part].read(() => {
      const reply = send(keys);
      // A reply that comes too late says the most about sizes.
      reply.then((texts) => this.#budget.note(longestEntryIn(texts))).catch(() => {});
      return reply;
    });
  }

  async #ask({ part, keys }: Address, script: string, args: string[]): Promise<boolean> {
    // A client may be set to return integers as strings.
    return Number(await this.#write(part, script, keys, args)) === 1;
  }

  #write(part: number, script: string, keys: string[], args: string[]): Promise<unknown> {
    return this.#lanes[part].watch(this.#settings.link.driver.eval(script, keys, args));
  }
}

/** 0 if the reply has nothing but a generation, times and leases. */
function longestEntryIn(reply: unknown[]): number {
  let longest = 0;
  for (const text of reply) {
    if (typeof text === 'string' && text.length > longest && text.includes('=')) longest = text.length;
  }
  return longest;
}
