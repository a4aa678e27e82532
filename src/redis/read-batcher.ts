import { setImmediate } from 'node:timers';
import type { Entry } from './entry.js';
import type { Address, Layout } from './layout.js';

/** A reply shows no progress until it is whole, and Redis serves nobody else while it makes one. */
const MOST_KEYS = 128;
const MOST_BYTES = 2 * 2 ** 20;

/** Reads entries of one part with one command. */
type ReadPart = (addresses: Address[], withExpiry: boolean) => Promise<Entry[]>;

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
  readonly #readPart: ReadPart;
  #unsent = new Map<string, Read>();
  #wantsExpiry = false;
  #batchesInFlight = 0;
  /** As many values as fit `MOST_BYTES`, going by the last reply that had any. */
  #batchSize = MOST_KEYS;

  constructor(layout: Layout, readPart: ReadPart) {
    this.#layout = layout;
    this.#readPart = readPart;
  }

  read(id: string, withExpiry: boolean): Promise<Entry> {
    if (withExpiry) this.#wantsExpiry = true;
    return (this.#unsent.get(id) ?? this.#add(id)).entry;
  }

  /** Sends what is waiting. */
  flush(): void {
    if (!this.#unsent.size) return;
    const reads = this.#unsent.values();
    const withExpiry = this.#wantsExpiry;
    this.#unsent = new Map();
    this.#wantsExpiry = false;
    const batches: Read[][] = [];
    const lastOfPart: Read[][] = [];
    for (const read of reads) {
      const { part } = read.address;
      if (!lastOfPart[part] || lastOfPart[part].length >= this.#batchSize) {
        lastOfPart[part] = [];
        batches.push(lastOfPart[part]);
      }
      lastOfPart[part].push(read);
    }
    for (const batch of batches) this.#send(batch, withExpiry);
  }

  #add(id: string): Read {
    if (!this.#unsent.size) this.#scheduleFlush();
    const read = pendingRead(this.#layout.addressOf(id));
    this.#unsent.set(id, read);
    return read;
  }

  /** An idle cache sends at once. A busy one waits for the rest of this turn's requests. */
  #scheduleFlush(): void {
    if (this.#batchesInFlight) setImmediate(() => this.flush());
    else Promise.resolve().then(() => this.flush());
  }

  async #send(batch: Read[], withExpiry: boolean): Promise<void> {
    this.#batchesInFlight++;
    try {
      const addresses = batch.map(({ address }) => address);
      const entries = await this.#readPart(addresses, withExpiry);
      for (let i = 0; i < batch.length; i++) batch[i].resolve(entries[i]);
      this.#fitBatchSize(entries);
    } catch (cause) {
      for (const read of batch) read.reject(cause);
    } finally {
      this.#batchesInFlight--;
    }
  }

  #fitBatchSize(entries: Entry[]): void {
    let largest = 0;
    for (const { payload } of entries) largest = Math.max(largest, payload?.text.length ?? 0);
    if (largest) this.#batchSize = Math.min(Math.ceil(MOST_BYTES / largest), MOST_KEYS);
  }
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
