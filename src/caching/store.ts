import { KeyTable } from '../keys/key-table.js';
import { Reader } from '../keys/reader.js';
import type { Key } from '../keys/tape.js';
import { type CallKey, keepCallKey } from './call-key.js';
import { type Load, Miss } from './load.js';
import { LooseKeys } from './loose-keys.js';
import { Overrides } from './overrides.js';
import type { Plan } from './plan.js';
import type { EvictionReason } from './policy-types.js';
import { plainPromise } from './promises.js';
import { Recency } from './recency.js';
import { type Refresh, Refreshes } from './refreshes.js';

/** What most stores never need. */
class Rarities {
  readonly looseKeys = new LooseKeys();
  readonly refreshes = new Refreshes();
  readonly overrides = new Overrides();
}

/**
 * The entries of one cache. A hit is `lookUp` and `hit`; a miss is `lookUp`, the function, `keep` and `put`.
 * User code (the function, `key`, hooks, callbacks) may re-enter at any call, so none runs while links are
 * half changed, and the table is searched again afterwards. The protected methods are where `PolicyStore`
 * steps in.
 */
export class Store {
  hits = 0;
  misses = 0;
  readonly plan: Plan;
  readonly table: KeyTable;
  /** The count of `clearAllCaches` calls that the table has seen. */
  epoch: number;
  /** Only a bounded store keeps the order of use, and only from its second entry on. */
  private recency: Recency | undefined = undefined;
  private rarities: Rarities | undefined = undefined;

  constructor(plan: Plan) {
    this.plan = plan;
    this.table = new KeyTable(plan.settings.rules, false);
    this.epoch = plan.epoch.count;
  }

  /** The slot of a hit, or else what the wrapper must run. */
  lookUp(self: unknown, given: unknown[]): number | Load {
    const { plan, table } = this;
    const args = plan.argumentsOf(given);
    const values = plan.keyValues(self, args);
    this.tidy();
    const slot = values.length === 1 ? table.findAtom(values[0]) : 0;
    return slot !== 0 ? this.found(slot, args) : this.lookUpOnTape(values, args);
  }

  private lookUpOnTape(values: unknown[], args: unknown[]): number | Load {
    const { plan, table } = this;
    const tape = plan.write(values);
    const slot = table.find(tape.key);
    if (slot !== 0) {
      tape.release();
      return this.found(slot, args);
    }
    const { changes } = table;
    const key = keepCallKey(tape, values, plan.settings.rules);
    this.endRefreshes(key.exact, 'replaced');
    this.misses++;
    return new Miss(this, key, args, changes, this.sets);
  }

  hit(slot: number): unknown {
    this.countHit(slot);
    return this.resultAt(slot);
  }

  plainHit(slot: number): unknown {
    this.hits++;
    this.recency?.touch(slot);
    return this.table.valueAt(slot);
  }

  countHit(slot: number): void {
    this.hits++;
    if (this.recency !== undefined) this.recency.touch(slot);
  }

  /** Stores what a miss gave, and returns what its caller gets. */
  keep(key: CallKey, returned: unknown, args: unknown[], changes: number, sets: number): unknown {
    const result = plainPromise(returned);
    const held = this.hold(result, args);
    const rival = changes === this.table.changes ? 0 : this.table.find(key.exact);
    // A recursive call stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
    if (rival !== 0 && this.plan.settings.maxSize < Infinity) return result;
    if (sets !== this.sets && (rival !== 0 || this.rare.overrides.hasSince(sets, key.exact))) return result;
    return this.put(key, held, rival);
  }

  /** The slot that a call would hit, or 0. */
  slotOf(self: unknown, args: unknown[]): number {
    const values = this.plan.keyValues(self, args);
    this.tidy();
    const tape = this.plan.write(values);
    const slot = this.table.find(tape.key);
    tape.release();
    return slot;
  }

  /** Whether there was an entry. */
  delete({ exact, loose }: CallKey): boolean {
    this.tidy();
    let deleted = false;
    for (const key of loose ? [exact, loose] : [exact]) {
      this.endRefreshes(key, 'deleted');
      const slot = this.table.find(key);
      if (slot === 0) continue;
      this.remove(slot, 'deleted');
      deleted = true;
    }
    for (const slot of this.rarities?.looseKeys.find(loose ?? exact, this.plan.settings.rules) ?? []) {
      this.remove(slot, 'deleted');
      deleted = true;
    }
    this.settle();
    return deleted;
  }

  deleteWhere(test: (args: unknown[]) => unknown): number {
    const { table } = this;
    const passes = ({ tokens }: Key) => test(new Reader(tokens).rebuildAll());
    this.tidy();
    // The refreshes of entries that are still there end with those entries.
    for (const refresh of this.rarities?.refreshes.all() ?? []) {
      const { exact } = refresh.key;
      if (table.find(exact) === 0 && passes(exact)) this.rare.refreshes.end(refresh, 'deleted');
    }
    let count = 0;
    for (const slot of table.slots()) {
      if (!table.isInUse(slot)) continue;
      const key = table.keyAt(slot);
      if (!passes(key)) continue;
      this.endRefreshes(key, 'deleted');
      if (!table.stillHolds(slot, key)) continue;
      this.remove(slot, 'deleted');
      count++;
    }
    this.settle();
    return count;
  }

  clear(): void {
    this.hits = 0;
    this.misses = 0;
    this.epoch = this.plan.epoch.count;
    this.table.clear();
    this.recency = undefined;
    this.rarities?.looseKeys.clear();
    for (const refresh of this.rarities?.refreshes.all() ?? []) this.rare.refreshes.end(refresh, 'cleared');
  }

  beginRefresh(key: CallKey): Refresh {
    this.rare.overrides.add(key.exact);
    this.endRefreshes(key.exact, 'replaced');
    return this.rare.refreshes.begin(key);
  }

  /** Stores what a refresh gave, unless something has ended it, and returns what its caller gets. */
  finishRefresh(refresh: Refresh, returned: unknown, args: unknown[]): unknown {
    const result = plainPromise(returned);
    // With no old value to serve meanwhile, calls may as well join this one.
    if (!(result instanceof Promise) || this.table.find(refresh.key.exact) === 0) {
      return this.commit(refresh, result, args);
    }
    return result
      .then((value) => {
        const held = this.holdFulfilled(value, args);
        const old = this.table.find(refresh.key.exact);
        if (this.endRefresh(refresh)) return this.put(refresh.key, held, old);
        this.overtaken(refresh, held);
        return value;
      })
      .catch((error) => {
        this.endRefresh(refresh);
        throw error;
      });
  }

  /** Stores a result at once, a pending one too, unless something has ended the refresh. */
  commit(refresh: Refresh, result: unknown, args: unknown[]): unknown {
    const held = this.hold(result, args);
    const old = this.table.find(refresh.key.exact);
    return this.endRefresh(refresh) ? this.put(refresh.key, held, old) : result;
  }

  stands(refresh: Refresh | undefined): boolean {
    return this.rare.refreshes.stands(refresh);
  }

  /** Ends a refresh, and tells whether it stood until now. */
  endRefresh(refresh: Refresh): boolean {
    const stood = this.stands(refresh);
    this.rare.refreshes.end(refresh);
    return stood;
  }

  private endRefreshes(key: Key, reason: EvictionReason): void {
    this.rarities?.refreshes.endAllOf(key, this.plan.settings.rules, reason);
  }

  keyAt(slot: number): CallKey {
    return { exact: this.table.keyAt(slot), loose: this.rarities?.looseKeys.keyAt(slot) };
  }

  /** Whether nothing but the table knows of the entries. */
  get isSimple(): boolean {
    return this.rarities === undefined;
  }

  private get rare(): Rarities {
    this.rarities ??= new Rarities();
    return this.rarities;
  }

  private get sets(): number {
    return this.rarities === undefined ? 0 : this.rarities.overrides.count;
  }

  /** Before each use: drops what should be gone by now. */
  tidy(): void {
    if (this.epoch !== this.plan.epoch.count) this.clear();
  }

  /** What `lookUp` gives for an entry that is there. */
  protected found(slot: number, _args: unknown[]): number | Load {
    return slot;
  }

  /** What the function gets for the arguments of a call. */
  argumentsToPass(args: unknown[]): unknown[] {
    return args;
  }

  /** What a hit returns. */
  resultAt(slot: number): unknown {
    return this.table.valueAt(slot);
  }

  /** The sum of the weights, if there are any. */
  get weight(): number | undefined {
    return undefined;
  }

  /** What the table is to hold for a result. It may run user code. */
  protected hold(result: unknown, _args: unknown[]): unknown {
    return result;
  }

  protected holdFulfilled(value: unknown, _args: unknown[]): unknown {
    return Promise.resolve(value);
  }

  /** Stores what `hold` gave, in place of the entry at `old` if there is one. Returns what a hit would. */
  protected put(key: CallKey, held: unknown, old: number): unknown {
    if (old !== 0) this.remove(old, 'replaced');
    if (!(held instanceof Promise)) {
      this.add(key, held);
      return held;
    }
    // Being derived, the promise that every caller gets rejects only after the entry is gone.
    const shared = held.catch((error) => {
      if (this.isAt(slot, shared)) this.remove(slot, undefined);
      throw error;
    });
    const slot = this.add(key, shared);
    return shared;
  }

  /** Makes room, and adds a key that is absent. */
  add({ exact, loose }: CallKey, held: unknown): number {
    const { table } = this;
    const { maxSize, isBounded } = this.plan.settings;
    let slot: number;
    if (table.size >= maxSize) {
      slot = this.oldest;
      this.release(slot, 'size');
      table.replace(slot, exact, held);
      this.recency?.touch(slot);
    } else {
      if (isBounded && table.size === 1) this.recency ??= new Recency(this.oldest);
      slot = table.add(exact, held);
      this.recency?.push(slot);
    }
    if (loose !== undefined) this.rare.looseKeys.add(slot, loose);
    return slot;
  }

  /** The entry that was used longest ago. Without an order there is just one, in the first slot. */
  protected get oldest(): number {
    return this.recency === undefined ? 1 : this.recency.oldest;
  }

  protected touch(slot: number): void {
    this.recency?.touch(slot);
  }

  protected isAt(slot: number, held: unknown): boolean {
    return this.table.isInUse(slot) && this.table.valueAt(slot) === held;
  }

  /** It runs no user code. There is no `reason` for a load that gave nothing to keep. */
  protected remove(slot: number, reason: EvictionReason | undefined): void {
    this.release(slot, reason);
    this.table.remove(slot);
    if (this.table.size === 0) this.recency = undefined;
    else this.recency?.remove(slot);
  }

  /** Takes an entry out of everything but the table and the order of use. */
  protected release(slot: number, _reason: EvictionReason | undefined): void {
    this.rarities?.looseKeys.delete(slot);
  }

  /** A refresh has fulfilled too late to be stored. */
  protected overtaken(_refresh: Refresh, _held: unknown): void {}

  /** After a change, when the cache is whole again. */
  protected settle(): void {}
}
