import { atomKey, KeyTable } from '../../keys/key-table.js';
import { type CallKey, keepCallKey } from '../call-key.js';
import { type Load, Miss } from '../calls/load.js';
import type { Plan } from '../calls/plan.js';
import { LooseKeys } from '../loose-keys.js';
import type { EvictionReason } from '../policy-types.js';
import { plainPromise } from '../promises.js';
import { type Refresh, Refreshes } from '../refreshes.js';
import { Recency } from './recency.js';

/**
 * The entries of one cache. A call is `tidy` and `lookUp`, and then `hit`, or else the function and `keep`.
 * User code (the function, `key`, hooks, callbacks) may re-enter at any call, so none runs while links are
 * half changed, and the table is searched again afterwards.
 */
export class Store {
  hits = 0;
  misses = 0;
  readonly plan: Plan;
  readonly table: KeyTable;
  /** The count of `clearAllCaches` calls that the table has seen. */
  epoch: number;
  /** These two are made when they are first needed, which for most stores is never. */
  looseKeys: LooseKeys | undefined = undefined;
  refreshes: Refreshes | undefined = undefined;
  /** Only a bounded store keeps the order of use, and only from its second entry on. */
  private recency: Recency | undefined = undefined;

  constructor(plan: Plan) {
    this.plan = plan;
    this.table = new KeyTable(plan.settings.rules, false);
    this.epoch = plan.settings.epoch.count;
  }

  /** Before each use: drops what should be gone by now. */
  tidy(): void {
    if (this.epoch !== this.plan.settings.epoch.count) this.clear();
  }

  /** The slot of a hit whose key is one string or number. Otherwise 0 or `UNSURE`, for `lookUp` to go on from. */
  findAtom(value: unknown): number {
    return this.table.findAtom(value);
  }

  /**
   * The slot of a hit, or else what the wrapper must run. `lone` is the first argument, or what `key` gave,
   * and `known` is what `findAtom` said of it.
   */
  lookUp(lone: unknown, known: number, ...given: unknown[]): number | Load {
    const { plan, table } = this;
    const args = plan.argumentsOf(given);
    if (known === 0) return this.miss({ exact: atomKey(lone), loose: undefined }, args, table.changes);
    const values = plan.settings.key === undefined ? plan.counted(args) : [lone];
    const tape = plan.write(values);
    const slot = table.find(tape.key);
    if (slot === 0) {
      const { changes } = table;
      return this.miss(keepCallKey(tape, values, plan.settings.rules), args, changes);
    }
    tape.release();
    return this.found(slot, args);
  }

  hit(slot: number): unknown {
    this.hits++;
    this.recency?.touch(slot);
    return this.table.valueAt(slot);
  }

  private miss(key: CallKey, args: unknown[], changes: number): Load {
    this.refreshes?.endAllOf(key.exact, 'replaced');
    this.misses++;
    return new Miss(this, key, args, changes, this.refreshes?.begun ?? 0);
  }

  /** Stores what a miss gave, and returns what its caller gets. The two counts are from when it began. */
  keep(key: CallKey, returned: unknown, args: unknown[], changes: number, refreshesBegun: number): unknown {
    const result = plainPromise(returned);
    const held = this.hold(result, args);
    const rival = changes === this.table.changes ? 0 : this.table.find(key.exact);
    // A recursive call stored this key meanwhile. CPython keeps that entry, unless the cache is unbounded.
    if (rival !== 0 && this.plan.settings.maxSize < Infinity) return result;
    if (this.refreshes?.anyBegunSince(refreshesBegun, key.exact)) return result;
    return this.put(key, held, rival);
  }

  /** Stores what `hold` gave, in place of the entry at `old` if there is one. Returns what a hit would. */
  put(key: CallKey, held: unknown, old: number): unknown {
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
    const { maxSize, rules } = this.plan.settings;
    let slot: number;
    if (table.size >= maxSize) {
      // Without an order there is just one entry, in the first slot.
      slot = this.recency?.oldest ?? 1;
      this.release(slot, 'size');
      table.replace(slot, exact, held);
      this.recency?.touch(slot);
    } else {
      if (maxSize < Infinity && table.size === 1 && this.recency === undefined) {
        this.recency = new Recency();
        this.recency.push(1);
      }
      slot = table.add(exact, held);
      this.recency?.push(slot);
    }
    if (loose === undefined) return slot;
    this.looseKeys ??= new LooseKeys(rules);
    this.looseKeys.add(slot, loose);
    return slot;
  }

  /** It runs no user code, so `settle` must follow. There is no `reason` for a load that gave nothing to keep. */
  remove(slot: number, reason: EvictionReason | undefined): void {
    this.release(slot, reason);
    this.table.remove(slot);
    if (this.table.size === 0) this.recency = undefined;
    else this.recency?.remove(slot);
  }

  clear(): void {
    this.hits = 0;
    this.misses = 0;
    this.epoch = this.plan.settings.epoch.count;
    this.table.clear();
    this.recency = undefined;
    this.looseKeys?.clear();
    this.refreshes?.endWhere(() => true, 'cleared');
  }

  /** Whether the slot still has this value, whatever has happened since it did. */
  isAt(slot: number, held: unknown): boolean {
    return this.table.isInUse(slot) && this.table.valueAt(slot) === held;
  }

  // The rest is where `PolicyStore` steps in.

  /** What `lookUp` gives for an entry that is there. */
  protected found(slot: number, _args: unknown[]): number | Load {
    return slot;
  }

  /** What a hit would return. */
  peek(slot: number): unknown {
    return this.table.valueAt(slot);
  }

  /** What the function gets for the arguments of a call. */
  argumentsToPass(args: unknown[]): unknown[] {
    return args;
  }

  /** What the table is to hold for a result. It may run user code. */
  hold(result: unknown, _args: unknown[]): unknown {
    return result;
  }

  /** The same for a promise that has fulfilled with this value. */
  holdFulfilled(value: unknown, _args: unknown[]): unknown {
    return Promise.resolve(value);
  }

  /** Takes an entry out of everything but the table and the order of use. */
  protected release(slot: number, _reason: EvictionReason | undefined): void {
    this.looseKeys?.delete(slot);
  }

  beginRefresh(key: CallKey): Refresh {
    this.refreshes ??= new Refreshes(this.plan.settings.rules);
    return this.refreshes.begin(key);
  }

  /** A refresh has fulfilled too late to be stored. */
  overtaken(_refresh: Refresh, _held: unknown): void {}

  /** After a change, when the cache is whole again. */
  settle(): void {}

  /** The sum of the weights, if there are any. */
  get weight(): number | undefined {
    return undefined;
  }
}
