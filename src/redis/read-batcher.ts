import { setImmediate } from 'node:timers';
import type { Entry } from './entry.js';
import { type Address, type Layout, PARTS } from './layout.js';
import type { ReadBudget } from './read-budget.js';

/** A reply shows no progress until it is whole, and Redis serves nobody else while it makes one. */
const MOST_KEYS = 128;

/** Reads entries of one part with one command. */
type ReadPart = (addresses: Address[]) => Promise<Entry[]>;

interface Queue {
  readonly waiting: Read[];
  /** How many of them the last flush had no room for. */
  heldBack: number;
  keysInFlight: number;
}

interface Read {
  readonly address: Address;
  readonly entry: Promise<Entry>;
  resolve(entry: Entry): void;
  reject(cause: unknown): void;
}

/**
 * Merges reads until they are sent: one for each key, and one command for each part. A read that has been
 * sent is never shared, since it may have run before an invalidation that the later call must see.
 */
export class ReadBatcher {
  readonly #layout: Layout;
  readonly #budget: ReadBudget;
  readonly #readPart: ReadPart;
  readonly #unsent = new Map<string, Read>();
  readonly #queues = Array.from(
    { length: PARTS },
    (): Queue => ({ waiting: [], heldBack: 0, keysInFlight: 0 }),
  );
  #batchesInFlight = 0;
  #isScheduled = false;

  constructor(layout: Layout, budget: ReadBudget, readPart: ReadPart) {
    this.#layout = layout;
    this.#budget = budget;
    this.#readPart = readPart;
  }

  read(id: string): Promise<Entry> {
    return (this.#unsent.get(id) ?? this.#add(id)).entry;
  }

  /** Sends what is waiting, as far as `mostInFlight` keys of each part allow. */
  flush(mostInFlight = Infinity): void {
    if (!this.#unsent.size) return;
    const batchSize = Math.min(this.#budget.keys, MOST_KEYS);
    for (const queue of this.#queues) {
      while (queue.waiting.length && queue.keysInFlight < mostInFlight) {
        this.#send(queue, queue.waiting.splice(0, batchSize));
      }
      queue.heldBack = queue.waiting.length;
    }
  }

  #add(id: string): Read {
    const read = pendingRead(this.#layout.addressOf(id));
    this.#unsent.set(id, read);
    this.#queues[read.address.part].waiting.push(read);
    this.#schedule();
    return read;
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    sendSoon(this.#batchesInFlight > 0, () => {
      this.#isScheduled = false;
      this.flush(this.#budget.keys);
    });
  }

  async #send(queue: Queue, batch: Read[]): Promise<void> {
    const addresses = batch.map(({ address }) => address);
    for (const { id } of addresses) this.#unsent.delete(id);
    this.#batchesInFlight++;
    queue.keysInFlight += batch.length;
    try {
      const entries = await this.#readPart(addresses);
      for (let i = 0; i < batch.length; i++) batch[i].resolve(entries[i]);
    } catch (cause) {
      for (const read of batch) read.reject(cause);
      this.#failHeldBack(queue, cause);
    }
    this.#batchesInFlight--;
    queue.keysInFlight -= batch.length;
    if (queue.waiting.length) this.#schedule();
  }

  /** Reads that had no room beside a failed one share its fate, or they would learn it a few at a time. */
  #failHeldBack(queue: Queue, cause: unknown): void {
    for (const read of queue.waiting.splice(0, queue.heldBack)) {
      this.#unsent.delete(read.address.id);
      read.reject(cause);
    }
    queue.heldBack = 0;
  }
}

/** An idle sender sends at once. A busy one waits for the rest of this turn's requests. */
export function sendSoon(isBusy: boolean, send: () => void): void {
  if (isBusy) setImmediate(send);
  else Promise.resolve().then(send);
}

function pendingRead(address: Address): Read {
  let resolve!: Read['resolve'];
  let reject!: Read['reject'];
  const entry = new Promise<Entry>((onEntry, onFailure) => {
    resolve = onEntry;
    reject = onFailure;
  });
  return { address, entry, resolve, reject };
}
