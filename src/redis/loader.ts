import { Buffer } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { clearInterval, setInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Address, EVERYTHING } from './layout.js';
import type { Payloads } from './payloads.js';
import type { Settings } from './settings.js';
import type { Entry, SharedTier } from './shared-tier.js';

/** Redis serves one command at a time, so a huge value stalls everything else that uses it. */
const LARGEST_PAYLOAD_BYTES = 4 * 2 ** 20;
const FIRST_POLL_MS = 4;
const LONGEST_POLL_MS = 100;
/** Loads that throw or are too large leave no value. Without a limit, a whole fleet would take turns at them. */
const MOST_HOLDERS_AWAITED = 2;

/** A call that found no value that it could use. */
export interface Miss {
  readonly address: Address;
  /** By `performance.now()`. */
  readonly startedAt: number;
  /** What it did find; `undefined` if Redis failed. */
  readonly found: Entry | undefined;
  /** Whether the arguments still give the key that they gave when the call was made. */
  keyHolds(): boolean;
  compute(): unknown;
}

export interface Answer {
  readonly value: unknown;
  readonly payload: string;
  /** 0 if the payload is not known to be in Redis. */
  readonly expiresAt: number;
}

/** An answer that has been read, or is being computed. */
interface Flight {
  /** No invalidation before this time affects the answer. `undefined` if the answer suits no other call. */
  readonly freshAt: number | undefined;
  /** The lease under which it is computed. */
  readonly token?: string;
  /** It is computed because Redis failed. Calls for which Redis fails as well may share it, however old. */
  readonly isBlind?: boolean;
  readonly answer: Answer | Promise<Answer>;
}

/** Answers misses, with one load for a key among all processes, and one waiter for it in this process. */
export class Loader {
  readonly #settings: Settings;
  readonly #shared: SharedTier;
  readonly #payloads: Payloads;
  /** Each settles when the wait for other processes is over, and is listed until its answer is there. */
  readonly #flights = new Map<string, Promise<Flight>>();

  constructor(settings: Settings, shared: SharedTier, payloads: Payloads) {
    this.#settings = settings;
    this.#shared = shared;
    this.#payloads = payloads;
  }

  async answer(miss: Miss): Promise<Answer> {
    const { id } = miss.address;
    let fallback: Flight | undefined;
    for (let listed = this.#flights.get(id); listed; listed = this.#flights.get(id)) {
      const flight = await listed;
      if (mayJoin(miss, flight)) return this.#join(flight);
      fallback = flight.isBlind ? flight : undefined;
      this.#unlist(id, listed);
    }
    const own = this.#takeOff(miss, fallback);
    this.#flights.set(id, own);
    try {
      return await (await own).answer;
    } finally {
      this.#unlist(id, own);
    }
  }

  /** The stored value, unless there is none or it cannot be decoded. */
  read({ payload, expiresAt }: Entry): Answer | undefined {
    if (payload === undefined) return;
    try {
      return { value: this.#payloads.decode(payload), payload, expiresAt };
    } catch (cause) {
      this.#settings.report('could not decode a stored value, which counts as a miss', cause);
      return;
    }
  }

  /** Keeps later calls from joining the loads under way, even if Redis cannot tell them not to. */
  forget(id: string): void {
    if (id === EVERYTHING) this.#flights.clear();
    else this.#flights.delete(id);
  }

  /** Each caller gets a value of its own to change. */
  async #join(flight: Flight): Promise<Answer> {
    const { payload, expiresAt } = await flight.answer;
    return { value: this.#payloads.decode(payload), payload, expiresAt };
  }

  #unlist(id: string, flight: Promise<Flight>): void {
    if (this.#flights.get(id) === flight) this.#flights.delete(id);
  }

  /** Waits until there is a value, or the lease is ours, or waiting is of no more use. */
  async #takeOff(miss: Miss, fallback: Flight | undefined): Promise<Flight> {
    const token = randomUUID();
    const holders = new Set<string>();
    let entry = miss.found;
    for (let pollMs = FIRST_POLL_MS; entry && holders.size <= MOST_HOLDERS_AWAITED; ) {
      const freshAt = performance.now();
      // A payload that is still in hand here is one that could not be decoded.
      entry = await this.#claim(miss.address, token, entry.payload === undefined ? 'keep' : 'replace');
      if (entry?.holder === token) return this.#load(miss, freshAt, token);
      const answer = entry && this.read(entry);
      if (answer) return { freshAt, answer };
      if (entry?.holder === undefined) continue;
      holders.add(entry.holder);
      await sleep(pollMs);
      pollMs = Math.min(pollMs * 1.5, LONGEST_POLL_MS);
    }
    const isBlind = !entry;
    const freshAt = performance.now();
    if (isBlind && fallback) return { freshAt, isBlind, answer: this.#join(fallback) };
    if (miss.keyHolds()) return { freshAt, isBlind, answer: this.#compute(miss) };
    return { freshAt: undefined, answer: this.#compute(miss) };
  }

  #load(miss: Miss, freshAt: number, token: string): Flight {
    if (miss.keyHolds()) return { freshAt, token, answer: this.#computeAndStore(miss, token) };
    return { freshAt: undefined, answer: this.#release(miss.address, token).then(() => this.#compute(miss)) };
  }

  async #compute(miss: Miss): Promise<Answer> {
    return { ...this.#payloads.encode(await miss.compute()), expiresAt: 0 };
  }

  async #computeAndStore(miss: Miss, token: string): Promise<Answer> {
    const { address } = miss;
    const { report, ttlMs } = this.#settings;
    const stopRenewing = this.#keepLease(address, token);
    let answer: Answer;
    try {
      answer = await this.#compute(miss).finally(stopRenewing);
    } catch (error) {
      await this.#release(address, token);
      throw error;
    }
    const bytes = Buffer.byteLength(answer.payload);
    if (bytes > LARGEST_PAYLOAD_BYTES) {
      report(`did not store a result of ${bytes} bytes; the limit is ${LARGEST_PAYLOAD_BYTES}`);
      await this.#release(address, token);
      return answer;
    }
    const expiresAt = performance.now() + ttlMs;
    const isStored = await this.#shared
      .store(address, token, answer.payload)
      .catch((cause) => report('could not store a result', cause));
    return isStored ? { ...answer, expiresAt } : answer;
  }

  /** Renews the lease often enough that one renewal may fail. Returns the function that stops it. */
  #keepLease(address: Address, token: string): () => void {
    const { leaseMs, report } = this.#settings;
    const stop = () => clearInterval(timer);
    const timer = setInterval(() => {
      this.#shared.renew(address, token).then(
        (isHeld) => isHeld || stop(),
        (cause) => report('could not renew a lease', cause),
      );
    }, leaseMs / 3).unref();
    return stop;
  }

  async #claim(address: Address, token: string, ifValue: 'keep' | 'replace'): Promise<Entry | undefined> {
    try {
      return await this.#shared.claim(address, token, ifValue);
    } catch (cause) {
      this.#settings.report('could not ask for a lease, so the value is computed here', cause);
      return;
    }
  }

  async #release(address: Address, token: string): Promise<void> {
    await this.#shared
      .release(address, token)
      .catch((cause) => this.#settings.report('could not release a lease', cause));
  }
}

/** A call must not get an answer that was invalidated before the call was made. */
function mayJoin({ startedAt, found }: Miss, { freshAt, token }: Flight): boolean {
  if (freshAt === undefined) return false;
  // Without Redis there is no telling, and a load for each call would swamp the source just when it is exposed.
  if (!found) return true;
  return freshAt >= startedAt || (token !== undefined && token === found.holder);
}
