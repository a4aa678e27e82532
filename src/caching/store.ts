import { KeyTable } from '../collections/key-table.js';
import type { Callable } from '../support/types.js';
import type { CacheSettings } from './cache-options.js';
import { argumentsOf, callWith, cellsOf } from './key-rules.js';
import { plainPromise } from './promises.js';
import { Shortcuts, spell } from './shortcuts.js';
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
  readonly shortcuts = new Shortcuts();
  /** By last use. An unbounded cache keeps no such order. */
  private recency: SlotQueue | undefined;
  /** By deadline. Every entry gets the same lifetime, so that is the order in which they became ready. */
  private expiry: SlotQueue | undefined;
  private deadlines!: number[];
  private vacant!: number[];
  /** How many arguments count. */
  private readonly visible: number;

  constructor(settings: CacheSettings, visible: number) {
    this.settings = settings;
    this.visible = visible;
    this.table = new KeyTable(settings.rules);
    this.clear();
  }

  clear(): void {
    const { maxSize, ttlMs } = this.settings;
    this.hits = this.misses = 0;
    this.table.clear();
    this.recency = maxSize < Infinity ? new SlotQueue() : undefined;
    this.expiry = ttlMs < Infinity ? new SlotQueue() : undefined;
    this.deadlines = [];
    this.vacant = [];
    this.shortcuts.clear();
  }

  /** The cached result of `fn.apply(self, args)`. */
  apply(fn: Callable, self: unknown, args: unknown[]): unknown {
    const cells = this.keyOf(self, args);
    return this.call(this.settings.key ? () => fn.apply(self, args) : fn, self, cells[0], cells[1]);
  }

  /** The plain path: the cached result of `fn`, for the arguments in these cells. */
  call(fn: Callable, self: unknown, first: unknown, second: unknown): unknown {
    const { rules, maxSize, byValue } = this.settings;
    if (!maxSize) return this.compute(fn, self, first, second);
    const spelling = byValue ? spell(first, second) : undefined;
    this.dropExpired();
    let slot = spelling ? this.shortcuts.find(spelling) : 0;
    if (slot === 0) {
      const hash = rules.hash(first, second);
      slot = this.table.find(hash, first, second);
      if (!slot)
        return this.load(fn, self, first, second, hash, rules.copy(first, second), rules.copy(second));
      // Only a key that has been hit gets a shortcut, so that one-off keys take no more memory.
      if (spelling) this.shortcuts.add(spelling, slot);
    }
    return this.hit(slot);
  }

  hit(slot: number): unknown {
    this.hits++;
    if (this.recency !== undefined) this.recency.touch(slot);
    return this.table.cells[slot * 3 + 2];
  }

  private compute(fn: Callable, self: unknown, first: unknown, second: unknown): unknown {
    this.misses++;
    return plainPromise(callWith(fn, self, first, second));
  }

  /** A miss. `a` and `b` are the cells to store, which were copied before `fn` could change them. */
  load(fn: Callable, self: unknown, first: unknown, second: unknown, hash: number, a: unknown, b: unknown) {
    const { table } = this;
    const { changes } = table;
    const result = this.compute(fn, self, first, second);
    const { recency } = this;
    // The usual miss of a full cache: the oldest slot only changes hands.
    if (
      changes === table.changes &&
      recency !== undefined &&
      table.size === this.settings.maxSize &&
      this.expiry === undefined &&
      typeof result !== 'object' &&
      this.shortcuts.slots.size === 0
    ) {
      const slot = recency.oldest;
      table.put(slot, hash, a, b, result);
      recency.touch(slot);
      return result;
    }
    return this.keep(hash, a, b, result, changes);
  }

  private keep(hash: number, a: unknown, b: unknown, result: unknown, changes: number): unknown {
    const { table, settings } = this;
    const now = this.dropExpired();
    const rival = changes !== table.changes && table.find(hash, a, b);
    if (rival) {
      // A recursive call stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
      if (this.recency) return result;
      this.remove(rival);
    }
    const pending = result instanceof Promise;
    if (!pending && !settings.ttlMs) return result;
    const slot =
      table.size < settings.maxSize
        ? (this.vacant.pop() ?? table.end)
        : this.release((this.recency as SlotQueue).oldest);
    if (pending) result = this.share(result as Promise<unknown>, slot);
    table.put(slot, hash, a, b, result);
    this.recency?.push(slot);
    if (this.expiry) this.setDeadline(slot, pending ? Infinity : now);
    return result;
  }

  /** The slot that a call with these arguments would hit, or 0. */
  slotOf(self: unknown, args: unknown[]): number {
    const { rules, maxSize } = this.settings;
    if (!maxSize) return 0;
    const [first, second] = this.keyOf(self, args);
    this.dropExpired();
    return this.table.find(rules.hash(first, second), first, second);
  }

  remove(slot: number): void {
    this.table.remove(this.release(slot));
    this.vacant.push(slot);
  }

  /** Takes a slot out of everything but the table. */
  private release(slot: number): number {
    this.shortcuts.remove(slot);
    this.recency?.remove(slot);
    if (this.expiry && this.deadlines[slot] < Infinity) this.expiry.remove(slot);
    return slot;
  }

  removeWhere(test: (args: unknown[]) => unknown): number {
    this.dropExpired();
    const { table } = this;
    const { cells, end } = table;
    const { copy } = this.settings.rules;
    let count = 0;
    for (let slot = 1; slot < end && cells === table.cells; slot++) {
      if (table.isVacant(slot)) continue;
      const first = cells[slot * 3];
      const second = cells[slot * 3 + 1];
      if (test(argumentsOf(copy(first, second), copy(second))) && table.holds(slot, first, second)) {
        this.remove(slot);
        count++;
      }
    }
    return count;
  }

  /** Drops the entries whose time is up, and returns the time. */
  dropExpired(): number {
    if (!this.expiry) return 0;
    const now = this.settings.now.call(undefined);
    if (!Number.isFinite(now))
      throw new TypeError("the cache's now option must return a number of milliseconds");
    const expiry = this.expiry;
    while (expiry.oldest && this.deadlines[expiry.oldest] <= now) this.remove(expiry.oldest);
    return now;
  }

  private keyOf(self: unknown, args: unknown[]) {
    const { key, maxSize } = this.settings;
    if (key && maxSize) return cellsOf([key.apply(self, args)]);
    return cellsOf(args.length > this.visible ? args.slice(0, this.visible) : args);
  }

  /** The promise that every caller gets. Being derived, it rejects only after the entry is gone. */
  private share(load: Promise<unknown>, slot: number): Promise<unknown> {
    const isCurrent = () => this.table.cells[slot * 3 + 2] === shared;
    let ready = load;
    if (this.expiry) {
      ready = ready.then((value) => {
        const now = this.dropExpired();
        if (isCurrent()) this.setDeadline(slot, now);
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

  private setDeadline(slot: number, readyAt: number): void {
    this.deadlines[slot] = readyAt + this.settings.ttlMs;
    if (readyAt < Infinity) this.expiry?.push(slot);
  }
}
