import { KeyTable } from '../collections/key-table.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { argumentsOf, firstCell, secondCell } from './key-rules.js';
import { isPromise } from './promises.js';
import { SlotQueue } from './slot-queue.js';

/**
 * The entries of one cache. User code (the function, `key`, hooks, the clock) may re-enter at any call,
 * so none runs while links are half changed, and the table is searched again afterwards.
 */
export class Store {
  hits = 0;
  misses = 0;
  readonly table: KeyTable;
  readonly settings: CacheSettings;
  /** By last use. An unbounded cache keeps no such order. */
  #recency: SlotQueue | undefined;
  /** By deadline. Every entry gets the same lifetime, so that is the order in which they became ready. */
  #expiry: SlotQueue | undefined;
  #deadlines: number[] = [];
  #vacant: number[] = [];

  constructor(settings: CacheSettings) {
    this.settings = settings;
    this.table = new KeyTable(settings.rules.matches);
    this.clear();
  }

  clear(): void {
    const { maxSize, ttlMs } = this.settings;
    this.hits = this.misses = 0;
    this.table.clear();
    this.#recency = maxSize < Infinity ? new SlotQueue() : undefined;
    this.#expiry = ttlMs < Infinity ? new SlotQueue() : undefined;
    this.#deadlines = [];
    this.#vacant = [];
  }

  /** The cached result of `fn.apply(self, args)`. */
  call(fn: Callable, self: unknown, args: unknown[]): unknown {
    const { table, settings } = this;
    if (!settings.maxSize) {
      this.misses++;
      const result = fn.apply(self, args);
      return isPromise(result) ? Promise.resolve(result) : result;
    }
    const key = this.#keyOf(self, args);
    const hash = settings.rules.hash(key);
    const slot = this.#find(hash, key);
    if (slot) return this.hit(slot);

    const { changes } = table;
    const stored = key.map(settings.rules.copy);
    this.misses++;
    const result = fn.apply(self, args);
    const now = this.dropExpired();
    const rival = changes !== table.changes && table.find(hash, firstCell(stored), secondCell(stored));
    if (rival) {
      // A recursive call stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
      if (this.#recency) return isPromise(result) ? Promise.resolve(result) : result;
      this.remove(rival);
    }
    return this.#add(hash, stored, result, now);
  }

  hit(slot: number): unknown {
    this.hits++;
    this.#recency?.touch(slot);
    return this.table.cells[slot * 3 + 2];
  }

  /** The slot that a call with these arguments would hit, or 0. */
  slotOf(self: unknown, args: unknown[]): number {
    if (!this.settings.maxSize) return 0;
    const key = this.#keyOf(self, args);
    return this.#find(this.settings.rules.hash(key), key);
  }

  remove(slot: number): void {
    this.table.remove(slot);
    this.#recency?.remove(slot);
    if (this.#expiry && this.#deadlines[slot] < Infinity) this.#expiry.remove(slot);
    this.#vacant.push(slot);
  }

  removeWhere(test: (args: unknown[]) => unknown): number {
    this.dropExpired();
    const { table } = this;
    const { cells, end } = table;
    let count = 0;
    for (let slot = 1; slot < end && cells === table.cells; slot++) {
      if (table.isVacant(slot)) continue;
      const first = cells[slot * 3];
      const second = cells[slot * 3 + 1];
      if (
        test(argumentsOf(first, second).map(this.settings.rules.copy)) &&
        table.holds(slot, first, second)
      ) {
        this.remove(slot);
        count++;
      }
    }
    return count;
  }

  /** Drops the entries whose time is up, and returns the time. */
  dropExpired(): number {
    if (!this.#expiry) return 0;
    const now = this.settings.now.call(undefined);
    if (!Number.isFinite(now))
      throw new TypeError("the cache's now option must return a number of milliseconds");
    const expiry = this.#expiry;
    while (expiry.oldest && this.#deadlines[expiry.oldest] <= now) this.remove(expiry.oldest);
    return now;
  }

  #keyOf(self: unknown, args: unknown[]): unknown[] {
    const { key } = this.settings;
    return key ? [key.apply(self, args)] : args;
  }

  #find(hash: number, key: unknown[]): number {
    this.dropExpired();
    return this.table.find(hash, firstCell(key), secondCell(key));
  }

  #add(hash: number, key: unknown[], result: unknown, now: number): unknown {
    const { table, settings } = this;
    const pending = isPromise(result);
    if (!pending && !settings.ttlMs) return result;
    if (table.size >= settings.maxSize) this.remove((this.#recency as SlotQueue).oldest);
    const slot = this.#vacant.pop() ?? table.end;
    const value = pending ? this.#share(result, slot) : result;
    table.insert(slot, hash, firstCell(key), secondCell(key), value);
    this.#recency?.push(slot);
    if (this.#expiry) this.#setDeadline(slot, pending ? Infinity : now);
    return value;
  }

  /** The promise that every caller gets. Being derived, it rejects only after the entry is gone. */
  #share(load: Promise<unknown>, slot: number): Promise<unknown> {
    const isCurrent = () => this.table.cells[slot * 3 + 2] === shared;
    let ready = Promise.resolve(load);
    if (this.#expiry) {
      ready = ready.then((value) => {
        const now = this.dropExpired();
        if (isCurrent()) this.#setDeadline(slot, now);
        this.dropExpired();
        return value;
      });
    }
    const shared: Promise<unknown> = ready.catch((error) => {
      if (isCurrent()) this.remove(slot);
      throw error;
    });
    return shared;
  }

  #setDeadline(slot: number, readyAt: number): void {
    this.#deadlines[slot] = readyAt + this.settings.ttlMs;
    if (readyAt < Infinity) this.#expiry?.push(slot);
  }
}
