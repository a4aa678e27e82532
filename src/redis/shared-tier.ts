import { type Entry, EntryParser } from './entry.js';
import { Lane } from './lane.js';
import { type Address, EVERYTHING, type Layout, PARTS } from './layout.js';
import { ReadBatcher } from './read-batcher.js';
import { ReadBudget } from './read-budget.js';
import { CLEAR, DELETE, READ } from './scripts.js';
import type { Settings } from './settings.js';
import { SharedTagLog } from './tags/shared-log.js';

/** One cache's entries in Redis. Every method rejects if Redis stays silent for `timeoutMs`. */
export class SharedTier {
  readonly budget = new ReadBudget();
  /** Only a cache with tags has one. */
  readonly tagLog: SharedTagLog | undefined;
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #parser: EntryParser;
  readonly #lanes: Lane[];
  readonly #plainReads: ReadBatcher;
  readonly #timedReads: ReadBatcher;

  constructor(settings: Settings, layout: Layout) {
    this.#settings = settings;
    this.#layout = layout;
    this.#parser = new EntryParser(settings);
    this.tagLog = settings.tags && new SharedTagLog(settings);
    this.#lanes = Array.from({ length: PARTS }, () => new Lane(settings.link.watchdog, settings.timeoutMs));
    this.#plainReads = new ReadBatcher(layout, this.budget, (addresses) => this.#readPlain(addresses));
    this.#timedReads = new ReadBatcher(layout, this.budget, (addresses) => this.#readTimed(addresses));
  }

  read(id: string, withExpiry: boolean): Promise<Entry> {
    const entry = (withExpiry || this.#settings.staleMs ? this.#timedReads : this.#plainReads).read(id);
    const { tagLog } = this;
    return tagLog ? entry.then((found) => tagLog.review(found)) : entry;
  }

  /** Runs a script on one entry. A client may be set to return its integer as a string. */
  async run({ part, keys }: Address, script: string, args: string[]): Promise<number> {
    return Number(await this.#write(part, script, keys, args));
  }

  async delete(address: Address): Promise<boolean> {
    this.sendEarlierReads();
    return (await this.run(address, DELETE, this.announcement(address.id))) === 1;
  }

  async clear(): Promise<void> {
    this.sendEarlierReads();
    const args = this.announcement(EVERYTHING);
    await Promise.all(this.#layout.generationKeys.map((key, part) => this.#write(part, CLEAR, [key], args)));
  }

  /** The channel and message that drop an entry from every local tier. */
  announcement(id: string): string[] {
    return [this.#layout.channel, id];
  }

  /** So that calls and controls reach Redis in the order in which they were made. */
  sendEarlierReads(): void {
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
      reply.then(this.#noteSizes, () => {});
      return reply;
    });
  }

  readonly #noteSizes = (reply: unknown[]): void => this.budget.note(longestEntryIn(reply));

  #write(part: number, script: string, keys: string[], args: string[]): Promise<unknown> {
    return this.#lanes[part].watch(this.#settings.link.driver.eval(script, keys, args));
  }
}

/** 0 if the reply has nothing but a generation, times and leases. */
function longestEntryIn(reply: unknown): number {
  let longest = 0;
  for (const text of Array.isArray(reply) ? reply : []) {
    if (typeof text === 'string' && text.length > longest && text.includes('=')) longest = text.length;
  }
  return longest;
}
