import { type Address, EVERYTHING, type Layout, PARTS } from './layout.js';
import { CLAIM, CLEAR, DELETE, READ, REPLACE_LEASE } from './scripts.js';
import type { Settings } from './settings.js';
import { within } from './within.js';

/** While a reply is overdue, one read in this time is sent all the same, in case that reply never comes. */
const PROBE_INTERVAL_MS = 1000;

/** What an entry holds. It is vacant if it has neither a payload nor a holder. */
export interface Entry {
  readonly payload: string | undefined;
  /** The token of its lease. */
  readonly holder: string | undefined;
  /** By `performance.now()`, and never later than in Redis. 0 if that was not asked. */
  readonly expiresAt: number;
}

/** One cache's entries in Redis. Every method settles within `timeoutMs`. */
export class SharedTier {
  readonly #settings: Settings;
  readonly #layout: Layout;
  /** For each part, since parts may be on different nodes: 0, or the time of the next probe. */
  readonly #stalledUntil = new Float64Array(PARTS);

  constructor(settings: Settings, layout: Layout) {
    this.#settings = settings;
    this.#layout = layout;
  }

  /** Fails at once while the server is stalled, so that neither callers nor commands pile up behind it. */
  read(address: Address, withExpiry: boolean): Promise<Entry> {
    const { part, keys } = address;
    const stalledUntil = this.#stalledUntil[part];
    if (stalledUntil && performance.now() < stalledUntil) {
      return Promise.reject(new Error('an earlier command is still unanswered'));
    }
    const entry = withExpiry
      ? this.#inspect(address, READ, [])
      : this.#await(part, this.#settings.driver.mget(keys)).then(parseEntry);
    if (stalledUntil) {
      this.#stalledUntil[part] = performance.now() + PROBE_INTERVAL_MS;
      entry.then(() => this.#resume(part), ignore);
    }
    return entry;
  }

  /** Takes the lease for `token` if the entry is vacant, and gives the entry as it then is. */
  async claim(address: Address, token: string, ifValue: 'keep' | 'replace'): Promise<Entry> {
    try {
      return await this.#inspect(address, CLAIM, [token, `${this.#settings.leaseMs}`, ifValue]);
    } catch (error) {
      // The claim may yet arrive, and others would wait out a lease that nobody holds.
      this.release(address, token).catch(ignore);
      throw error;
    }
  }

  /** Like `store` and `release`, this tells whether the lease was still held, and otherwise does nothing. */
  renew(address: Address, token: string): Promise<boolean> {
    return this.#ask(address, REPLACE_LEASE, [token, `?${token}`, `${this.#settings.leaseMs}`]);
  }

  store(address: Address, token: string, payload: string): Promise<boolean> {
    return this.#ask(address, REPLACE_LEASE, [token, `=${payload}`, `${this.#settings.ttlMs}`]);
  }

  release(address: Address, token: string): Promise<boolean> {
    return this.#ask(address, REPLACE_LEASE, [token]);
  }

  delete(address: Address): Promise<boolean> {
    return this.#ask(address, DELETE, [this.#layout.channel, address.id]);
  }

  async clear(): Promise<void> {
    const { channel, generationKeys } = this.#layout;
    await Promise.all(
      generationKeys.map((key, part) => this.#run(part, CLEAR, [key], [channel, EVERYTHING])),
    );
  }

  async #inspect({ part, keys }: Address, script: string, args: string[]): Promise<Entry> {
    const sentAt = performance.now();
    const reply = (await this.#run(part, script, keys, args)) as string[];
    return parseEntry(reply, sentAt + Number(reply[2]));
  }

  async #ask({ part, keys }: Address, script: string, args: string[]): Promise<boolean> {
    // A client may be set to return integers as strings.
    return Number(await this.#run(part, script, keys, args)) === 1;
  }

  #run(part: number, script: string, keys: string[], args: string[]): Promise<unknown> {
    return this.#await(part, this.#settings.driver.eval(script, keys, args));
  }

  #await<T>(part: number, reply: Promise<T>): Promise<T> {
    return within(this.#settings.timeoutMs, reply, () => {
      this.#stalledUntil[part] = performance.now() + PROBE_INTERVAL_MS;
      reply.finally(() => this.#resume(part)).catch(ignore);
    });
  }

  #resume(part: number): void {
    this.#stalledUntil[part] = 0;
  }
}

function parseEntry([generation, text]: (string | null)[], expiresAt = 0): Entry {
  if (generation === null || !text?.startsWith(generation))
    return { payload: undefined, holder: undefined, expiresAt };
  const mark = text[generation.length];
  const rest = text.slice(generation.length + 1);
  return { payload: mark === '=' ? rest : undefined, holder: mark === '?' ? rest : undefined, expiresAt };
}

function ignore(): void {}
