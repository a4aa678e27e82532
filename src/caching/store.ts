import { KeyTable } from '../keys/key-table.js';
import { Reader } from '../keys/reader.js';
import type { Key } from '../keys/tape.js';
import { type CallKey, keepCallKey } from './call-key.js';
import { type Load, Miss } from './load.js';
import { LooseKeys } from './loose-keys.js';
import type { Plan } from './plan.js';
import type { EvictionReason } from './policy-types.js';
import { plainPromise } from './promises.js';
import { type Refresh, Refreshes } from './refreshes.js';

/** What most stores never need. */
class Rarities {
  readonly looseKeys = new LooseKeys();
  readonly refreshes = new Refreshes();
  /** Counts the calls of `set` and `refresh`. */
  sets = 0;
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
  private epoch: number;
  private rarities: Rarities | undefined = undefined;

  constructor(plan: Plan) {
    const { rules, maxSize, policies } = plan.settings;
    this.plan = plan;
    this.table = new KeyTable(rules, maxSize < Infinity || policies?.weigh ? 'use' : 'none');
    this.epoch = plan.epoch.count;
  }

  /** The slot of a hit, or else what the wrapper must run. */
  lookUp(self: unknown, args: unknown[]): number | Load {
    const { plan, table } = this;
    const values = plan.keyValues(self, args);
    this.tidy();
    const slot = values.length === 1 ? table.findAtom(values[0]) : 0;
    return slot !== 0 ? slot : this.lookUpOnTape(values, args);
  }

  private lookUpOnTape(values: unknown[], args: unknown[]): number | Load {
    const { plan, table } = this;
    const tape = plan.write(values);
    const slot = table.find(tape.key);
    if (slot !== 0) {
      tape.release();
      return slot;
    }
    const { changes } = table;
    const key = keepCallKey(tape, values, plan.settings.rules);
    this.endRefreshes(key.exact, 'replaced');
    this.misses++;
    return new Miss(this, key, args, changes, this.sets);
  }

  hit(slot: number): unknown {
    this.hits++;
    this.table.touch(slot);
    return this.resultAt(slot);
  }

  /** Stores what a miss gave, and returns what its caller gets. */
  keep(key: CallKey, returned: unknown, args: unknown[], changes: number, sets: number): unknown {
    const result = plainPromise(returned);
    const held = this.hold(result, args);
    const rival = changes === this.table.changes ? 0 : this.table.find(key.exact);
    // A recursive call stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
    if (rival !== 0 && (this.plan.settings.maxSize < Infinity || sets !== this.sets)) return result;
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

  set(key: CallKey, result: unknown, args: unknown[]): unknown {
    this.tidy();
    const held = this.hold(plainPromise(result), args);
    this.rare.sets++;
    this.endRefreshes(key.exact, 'replaced');
    return this.put(key, held, this.table.find(key.exact));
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
    this.rarities?.looseKeys.clear();
    for (const refresh of this.rarities?.refreshes.all() ?? []) this.rare.refreshes.end(refresh, 'cleared');
  }

  beginRefresh(key: CallKey): Refresh {
    this.rare.sets++;
    this.endRefreshes(key.exact, 'replaced');
    return this.rare.refreshes.begin(key);
  }

  /** Stores what a refresh gave, unless something has ended it, and returns what its caller gets. */
  finishRefresh(refresh: Refresh, returned: unknown, args: unknown[]): unknown {
    const result = plainPromise(returned);
    // With no old value to serve meanwhile, calls may as well join this one.
    if (!(result instanceof Promise) || this.table.find(refresh.key.exact) === 0) {
      const held = this.hold(result, args);
      const old = this.table.find(refresh.key.exact);
      return this.endRefresh(refresh) ? this.put(refresh.key, held, old) : result;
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

  /** Whether the table can be trusted as it is, or `clearAllCaches` has run since the last use. */
  get isCurrent(): boolean {
    return this.epoch === this.plan.epoch.count;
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
    return this.rarities === undefined ? 0 : this.rarities.sets;
  }

  /** Before each use: drops what should be gone by now. */
  tidy(): void {
    if (!this.isCurrent) this.clear();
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
  protected add({ exact, loose }: CallKey, held: unknown): number {
    const { table } = this;
    if (table.size >= this.plan.settings.maxSize) this.remove(table.oldest, 'size');
    const slot = table.add(exact, held);
    if (loose !== undefined) this.rare.looseKeys.add(slot, loose);
    return slot;
  }

  protected isAt(slot: number, held: unknown): boolean {
    return this.table.isInUse(slot) && this.table.valueAt(slot) === held;
  }

  /** It runs no user code. There is no `reason` for a load that gave nothing to keep. */
  protected remove(slot: number, _reason: EvictionReason | undefined): void {
    this.rarities?.looseKeys.delete(slot);
    this.table.remove(slot);
  }

  /** A refresh has fulfilled too late to be stored. */
  protected overtaken(_refresh: Refresh, _held: unknown): void {}

  /** After a change, when the cache is whole again. */
  protected settle(): void {}
}
