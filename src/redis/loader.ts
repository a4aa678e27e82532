import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from './entry.js';
import { EVERYTHING } from './layout.js';
import type { Observer } from './observer.js';
import type { Payload } from './payloads.js';
import type { Job, Run } from './run.js';
import type { Settings } from './settings.js';
import type { SharedTier } from './shared-tier.js';
import { wasHeardSince } from './tags/heard.js';
import { Ticket } from './ticket.js';

const FIRST_POLL_MS = 4;
const LONGEST_POLL_MS = 100;
/** Loads that throw or are not kept leave no value. Without a limit, a whole fleet would take turns at them. */
const MOST_HOLDERS_AWAITED = 2;
/** A ticket is refused when the entry has changed since it was read. */
const MOST_REFUSALS = 4;

/** A call that found no value that it could use. */
export interface Miss extends Job {
  /** What it did find; `undefined` if Redis failed. */
  readonly found: Entry | undefined;
  /** How many invalidated tags this process had heard of when the call was made. Always 0 without `tags`. */
  readonly heardAt: number;
}

export interface Answer {
  readonly value: unknown;
  readonly payload: Payload;
  readonly tags: readonly string[];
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
  /** The ticket under which it is computed. */
  readonly ticket?: Ticket;
  /** It is computed because Redis failed. Calls for which Redis fails as well may share it, however old. */
  readonly isBlind?: boolean;
  readonly answer: Answer | Promise<Answer>;
  /** Settles when its own run is stored or given up, which may be before the answer is there. */
  readonly work?: Promise<unknown>;
}

/** A flight that later calls may join. It settles when the wait for other processes is over. */
interface Listing {
  readonly flight: Promise<Flight>;
  /** That of the miss which started it. */
  readonly heardAt: number;
}

/** Answers misses, with one load for a key among all processes, and one waiter for it in this process. */
export class Loader {
  readonly #settings: Settings;
  readonly #shared: SharedTier;
  readonly #observer: Observer;
  /** Each is listed until its answer is there. */
  readonly #flights = new Map<string, Listing>();

  constructor(settings: Settings, shared: SharedTier, observer: Observer) {
    this.#settings = settings;
    this.#shared = shared;
    this.#observer = observer;
  }

  async answer(miss: Miss): Promise<Answer> {
    const { id } = miss.address;
    let fallback: Flight | undefined;
    for (let listed = this.#flights.get(id); listed; listed = this.#flights.get(id)) {
      const flight = await listed.flight;
      const joined = mayJoin(miss, flight) && (await this.#joinUnlessOutdated(miss, flight, listed.heardAt));
      if (joined) return joined;
      const isShareable = flight.freshAt !== undefined && miss.heardAt <= listed.heardAt;
      fallback = flight.isBlind && isShareable ? flight : undefined;
      this.#unlist(id, listed);
    }
    const own = { flight: this.#takeOff(miss, fallback), heardAt: miss.heardAt };
    this.#flights.set(id, own);
    // From here on and not only from the run, since later calls wait for this one.
    if (this.#settings.waitUntil) this.#observer.keepAlive(own.flight.then(({ work }) => work));
    try {
      return await (await own.flight).answer;
    } finally {
      this.#unlist(id, own);
    }
  }

  /** The stored value, unless there is none or it cannot be decoded. */
  read({ payload, expiresAt, stamp }: Entry): Answer | undefined {
    if (!payload) return;
    try {
      return { value: payload.decode(), payload, expiresAt, tags: stamp?.tags ?? [] };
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

  #unlist(id: string, listing: Listing): void {
    if (this.#flights.get(id) === listing) this.#flights.delete(id);
  }

  /** A fixed list of tags is known before the answer is, and a read has already checked it against the log. */
  async #joinUnlessOutdated(miss: Miss, flight: Flight, heardAt: number): Promise<Answer | undefined> {
    const { tags, report } = this.#settings;
    const wasHeard = (known: readonly string[]) => miss.heardAt > heardAt && wasHeardSince(heardAt, known);
    if (typeof tags !== 'function') return tags && wasHeard(tags) ? undefined : join(flight);
    const answer = await join(flight);
    if (wasHeard(answer.tags)) return;
    const position = flight.ticket?.position;
    if (!position || !miss.found || beganAfter(flight, miss.found)) return answer;
    try {
      return (await this.#shared.tagLog?.holds({ ...position, tags: answer.tags })) ? answer : undefined;
    } catch (cause) {
      report('could not ask the log of tags, so a load in flight is shared', cause);
      return answer;
    }
  }

  /** Waits until there is a value, or the ticket is ours, or waiting is of no more use. */
  async #takeOff(miss: Miss, fallback: Flight | undefined): Promise<Flight> {
    const firstSeen = new Map<string, number>();
    let entry = miss.found;
    let refusals = 0;
    for (let pollMs = FIRST_POLL_MS; entry && refusals < MOST_REFUSALS; ) {
      if (this.#isWorthWaitingFor(entry.holder, firstSeen)) {
        if (firstSeen.size > MOST_HOLDERS_AWAITED) break;
        await sleep(pollMs);
        pollMs = Math.min(pollMs * 1.5, LONGEST_POLL_MS);
      } else {
        const freshAt = performance.now();
        const ticket = await this.#begin(miss, entry);
        if (ticket === 'failed') return this.#loadBlind(miss, fallback);
        if (ticket !== 'refused') return this.#load(miss, freshAt, ticket);
        refusals++;
      }
      entry = await this.#poll(miss);
      const answer = entry && this.read(entry);
      if (entry && answer) return { freshAt: entry.askedAt, overdueAt: Infinity, answer };
    }
    return entry ? loadUnstored(miss) : this.#loadBlind(miss, fallback);
  }

  /** The holder may be a process without `pendingTtlMs`, which would renew its lease for ever. */
  #isWorthWaitingFor(holder: string | undefined, firstSeen: Map<string, number>): boolean {
    if (holder === undefined) return false;
    const seenAt = firstSeen.get(holder) ?? performance.now();
    firstSeen.set(holder, seenAt);
    return performance.now() < seenAt + this.#settings.pendingTtlMs;
  }

  async #poll({ address }: Miss): Promise<Entry | undefined> {
    try {
      return await this.#shared.read(address.id, true);
    } catch (cause) {
      this.#settings.report('could not read from Redis, so the value is computed here', cause);
      return;
    }
  }

  async #begin(miss: Miss, entry: Entry): Promise<Ticket | 'refused' | 'failed'> {
    const ticket = new Ticket(this.#settings, this.#shared, miss.address, 'miss');
    try {
      // A payload that is still in hand here is one that could not be decoded.
      const payload = entry.payload ? '' : entry.unusable;
      return (await ticket.begin({ holder: entry.holder ?? entry.outdatedHolder, payload }))
        ? ticket
        : 'refused';
    } catch (cause) {
      this.#settings.report('could not ask for a lease, so the value is computed here', cause);
      return 'failed';
    }
  }

  #load(miss: Miss, freshAt: number, ticket: Ticket): Flight {
    if (!miss.keyHolds()) {
      ticket.release();
      return solitary(miss.run());
    }
    const run = miss.run();
    const stored = this.#store(ticket, run);
    const answer = stored.then(async (expiresAt) => ({ ...(await run.result), expiresAt }));
    return { freshAt, overdueAt: run.overdueAt, ticket, answer, work: stored };
  }

  /** Gives the time until which the result is fresh in Redis, or 0. */
  async #store(ticket: Ticket, run: Run): Promise<number> {
    const outcome = await ticket.redeem(run);
    if (outcome.type === 'unconfirmed' || (outcome.type === 'late' && !run.isOverdue)) {
      this.#settings.report('could not store a result', outcome.cause);
    }
    return outcome.type === 'committed' ? outcome.expiresAt : 0;
  }

  #loadBlind(miss: Miss, fallback: Flight | undefined): Flight {
    const freshAt = performance.now();
    if (!fallback || freshAt >= fallback.overdueAt) return { ...loadUnstored(miss), isBlind: true };
    return { freshAt, overdueAt: fallback.overdueAt, isBlind: true, answer: join(fallback) };
  }
}

/** A call must not get an answer that was invalidated before the call was made. */
function mayJoin({ found }: Miss, flight: Flight): boolean {
  const { freshAt, overdueAt, ticket } = flight;
  if (freshAt === undefined || performance.now() >= overdueAt) return false;
  // Without Redis there is no telling, and a load for each call would swamp the source just when it is exposed.
  if (!found) return true;
  return beganAfter(flight, found) || (ticket !== undefined && ticket.id === found.holder);
}

function beganAfter({ freshAt }: Flight, { askedAt }: Entry): boolean {
  return freshAt !== undefined && freshAt >= askedAt;
}

/** Each caller gets a value of its own to change. */
async function join(flight: Flight): Promise<Answer> {
  const answer = await flight.answer;
  return { ...answer, value: answer.payload.decode() };
}

function loadUnstored(miss: Miss): Flight {
  if (!miss.keyHolds()) return solitary(miss.run());
  const freshAt = performance.now();
  const { result, timely, overdueAt } = miss.run();
  const answer = result.then((made) => {
    return { ...made, expiresAt: 0, ttlMs: performance.now() < overdueAt ? made.ttlMs : 0 };
  });
  return { freshAt, overdueAt, answer, work: timely };
}

/** For arguments that have changed since the call: the answer belongs to no key, so nobody else may get it. */
function solitary({ result, timely }: Run): Flight {
  const answer = result.then(({ value, payload, tags }) => ({ value, payload, tags, expiresAt: 0 }));
  return { freshAt: undefined, overdueAt: Infinity, answer, work: timely };
}
