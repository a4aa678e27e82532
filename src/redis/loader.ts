import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from './entry.js';
import { type Address, EVERYTHING } from './layout.js';
import { Lease } from './lease.js';
import type { Payload } from './payloads.js';
import type { Result } from './result.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';

const FIRST_POLL_MS = 4;
const LONGEST_POLL_MS = 100;
/** Loads that throw or are not kept leave no value. Without a limit, a whole fleet would take turns at them. */
const MOST_HOLDERS_AWAITED = 2;

/** A run of the function that may be wanted. */
export interface Job {
  readonly address: Address;
  /** Whether the arguments still give the key that they gave when the call was made. */
  keyHolds(): boolean;
  compute(): Promise<Result>;
}

/** A call that found no value that it could use. */
export interface Miss extends Job {
  /** What it did find; `undefined` if Redis failed. */
  readonly found: Entry | undefined;
}

export interface Answer {
  readonly value: unknown;
  readonly payload: Payload;
  /** Until when it is fresh in Redis; 0 if it is not known to be there. */
  readonly expiresAt: number;
  /** Its lifetime, if it was computed in this process for the key that the call had. */
  readonly ttlMs?: number;
}

/** An answer that has been read, or is being computed. */
interface Flight {
  /** No invalidation before this time affects the answer. `undefined` if the answer suits no other call. */
  readonly freshAt: number | undefined;
  /** When `pendingTtlMs` is over. */
  readonly overdueAt: number;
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
  /** Each settles when the wait for other processes is over, and is listed until its answer is there. */
  readonly #flights = new Map<string, Promise<Flight>>();

  constructor(settings: Settings, shared: SharedTier) {
    this.#settings = settings;
    this.#shared = shared;
  }

  async answer(miss: Miss): Promise<Answer> {
    const { id } = miss.address;
    let fallback: Flight | undefined;
    for (let listed = this.#flights.get(id); listed; listed = this.#flights.get(id)) {
      const flight = await listed;
      if (mayJoin(miss, flight)) return join(flight);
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
    if (!payload) return;
    try {
      return { value: payload.decode(), payload, expiresAt };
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

  #unlist(id: string, flight: Promise<Flight>): void {
    if (this.#flights.get(id) === flight) this.#flights.delete(id);
  }

  /** Waits until there is a value, or the lease is ours, or waiting is of no more use. */
  async #takeOff(miss: Miss, fallback: Flight | undefined): Promise<Flight> {
    const lease = new Lease(this.#settings, this.#shared, miss.address);
    const firstSeen = new Map<string, number>();
    let entry = miss.found;
    for (let pollMs = FIRST_POLL_MS; entry && firstSeen.size <= MOST_HOLDERS_AWAITED; ) {
      const freshAt = performance.now();
      const outcome = await this.#claim(lease, entry, firstSeen);
      if (outcome === 'granted') return this.#load(miss, freshAt, lease);
      entry = outcome;
      const answer = entry && this.read(entry);
      if (answer) return { freshAt, overdueAt: Infinity, answer };
      if (entry?.holder === undefined) continue;
      if (!firstSeen.has(entry.holder)) firstSeen.set(entry.holder, performance.now());
      await sleep(pollMs);
      pollMs = Math.min(pollMs * 1.5, LONGEST_POLL_MS);
    }
    const isBlind = !entry;
    const freshAt = performance.now();
    if (isBlind && fallback && freshAt < fallback.overdueAt) {
      return { freshAt, overdueAt: fallback.overdueAt, isBlind, answer: join(fallback) };
    }
    if (!miss.keyHolds()) return solitary(miss.compute());
    const overdueAt = freshAt + this.#settings.pendingTtlMs;
    return { freshAt, overdueAt, isBlind, answer: computeUnstored(miss, overdueAt) };
  }

  async #claim(lease: Lease, { payload, holder }: Entry, firstSeen: Map<string, number>) {
    const { pendingTtlMs, report } = this.#settings;
    // The holder may be a process without `pendingTtlMs`, which would renew its lease for ever.
    const seenAt = holder === undefined ? undefined : firstSeen.get(holder);
    const isOverdue = seenAt !== undefined && performance.now() >= seenAt + pendingTtlMs;
    try {
      // A payload that is still in hand here is one that could not be decoded.
      return await lease.claim(payload ? 'undecodable' : 'missing', isOverdue ? holder : undefined);
    } catch (cause) {
      report('could not ask for a lease, so the value is computed here', cause);
      return;
    }
  }

  #load(miss: Miss, freshAt: number, lease: Lease): Flight {
    if (!miss.keyHolds()) return solitary(lease.release().then(miss.compute));
    const overdueAt = performance.now() + this.#settings.pendingTtlMs;
    return { freshAt, overdueAt, token: lease.token, answer: this.#computeAndStore(miss, lease) };
  }

  async #computeAndStore(miss: Miss, lease: Lease): Promise<Answer> {
    const result = await lease.hold(miss.compute());
    try {
      return { ...result, expiresAt: await lease.store(result) };
    } catch (cause) {
      this.#settings.report('could not store a result', cause);
      return { ...result, expiresAt: 0 };
    }
  }
}

/** A call must not get an answer that was invalidated before the call was made. */
function mayJoin({ found }: Miss, { freshAt, overdueAt, token }: Flight): boolean {
  if (freshAt === undefined || performance.now() >= overdueAt) return false;
  // Without Redis there is no telling, and a load for each call would swamp the source just when it is exposed.
  if (!found) return true;
  return freshAt >= found.askedAt || (token !== undefined && token === found.holder);
}

/** Each caller gets a value of its own to change. */
async function join(flight: Flight): Promise<Answer> {
  const answer = await flight.answer;
  return { ...answer, value: answer.payload.decode() };
}

async function computeUnstored(miss: Miss, overdueAt: number): Promise<Answer> {
  const result = await miss.compute();
  return { ...result, expiresAt: 0, ttlMs: performance.now() < overdueAt ? result.ttlMs : 0 };
}

/** For arguments that have changed since the call: the answer belongs to no key, so nobody else may get it. */
function solitary(result: Promise<Result>): Flight {
  const answer = result.then(({ value, payload }) => ({ value, payload, expiresAt: 0 }));
  return { freshAt: undefined, overdueAt: Infinity, answer };
}
