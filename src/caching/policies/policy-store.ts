import { UNSURE } from '../../keys/key-table.js';
import { isObject } from '../../support/objects.js';
import type { PolicySettings } from '../cache-options.js';
import type { CallKey } from '../call-key.js';
import type { Load } from '../calls/load.js';
import type { Plan } from '../calls/plan.js';
import type { EvictionReason } from '../policy-types.js';
import type { Refresh } from '../refreshes.js';
import { Store } from '../store/store.js';
import { Entry } from './entry.js';
import { Evictions } from './evictions.js';
import { isolated, isolatedResult } from './isolation.js';
import { Lifetimes } from './lifetimes.js';
import { guard, report } from './report.js';
import { RETRY_MS, staleCall } from './stale-call.js';
import { Weights } from './weights.js';

/** A store that holds an `Entry` for each key, and tells the policies that are in use what becomes of it. */
export class PolicyStore extends Store {
  private readonly settings: PolicySettings;
  private readonly lifetimes: Lifetimes | undefined;
  private readonly weights: Weights | undefined;
  private readonly evictions: Evictions | undefined;

  constructor(plan: Plan, settings: PolicySettings) {
    super(plan);
    this.settings = settings;
    this.lifetimes = Lifetimes.areUsedBy(settings) ? new Lifetimes(settings) : undefined;
    this.weights = settings.weigh && new Weights(settings, settings.weigh);
    this.evictions = settings.onEvict && new Evictions(settings, settings.onEvict);
  }

  override findAtom(value: unknown): number {
    const slot = this.table.findAtom(value);
    return slot > 0 && this.needsRefresh(slot) ? UNSURE : slot;
  }

  override hit(slot: number): unknown {
    return this.answer(this.use(slot));
  }

  /** Counts a hit. */
  private use(slot: number): Entry {
    const entry = super.hit(slot) as Entry;
    this.weights?.touch(entry);
    return entry;
  }

  protected override found(slot: number, args: unknown[]): number | Load {
    return this.needsRefresh(slot) ? this.refreshStale(slot, args) : slot;
  }

  override argumentsToPass(args: unknown[]): unknown[] {
    return this.settings.isolate ? isolated(args.slice(0, this.plan.visible)) : args;
  }

  private needsRefresh(slot: number): boolean {
    const { lifetimes } = this;
    if (lifetimes === undefined || this.settings.staleMs === 0) return false;
    const entry = this.entryAt(slot);
    return !entry.isPending && entry.staleAt <= lifetimes.now && !entry.refresh?.stands;
  }

  private refreshStale(slot: number, args: unknown[]): Load {
    const entry = this.use(slot);
    const onFailure = (error: unknown) => {
      const wait = () => {
        entry.staleAt = (this.lifetimes?.readClock() ?? 0) + RETRY_MS;
      };
      guard(wait, (clockError) => report(this.settings, clockError));
      report(this.settings, error);
    };
    const key = { exact: this.table.keyAt(slot), loose: this.looseKeys?.keyAt(slot) };
    return staleCall(this, this.beginRefresh(key), args, () => this.answer(entry), onFailure);
  }

  override beginRefresh(key: CallKey): Refresh {
    const refresh = super.beginRefresh(key);
    refresh.deadline = this.lifetimes?.loadDeadline ?? Infinity;
    const slot = this.table.find(key.exact);
    if (slot !== 0) this.entryAt(slot).refresh = refresh;
    return refresh;
  }

  override tidy(): void {
    super.tidy();
    const { lifetimes } = this;
    if (lifetimes === undefined) return;
    const now = lifetimes.readClock();
    for (let entry = lifetimes.expired(now); entry !== undefined; entry = lifetimes.expired(now)) {
      this.remove(entry.slot, 'expired');
    }
    this.refreshes?.endHung(now);
    this.settle();
  }

  override clear(): void {
    const { table, evictions } = this;
    if (evictions)
      for (const slot of table.slots()) evictions.left(this.entryAt(slot), table.keyAt(slot), 'cleared');
    this.lifetimes?.clear();
    this.weights?.clear();
    super.clear();
    this.settle();
  }

  override peek(slot: number): unknown {
    return this.answer(this.entryAt(slot));
  }

  override get weight(): number | undefined {
    return this.weights?.total;
  }

  private entryAt(slot: number): Entry {
    return this.table.valueAt(slot) as Entry;
  }

  private answer({ result }: Entry): unknown {
    if (!this.settings.isolate) return result;
    return result instanceof Promise ? result.then(isolated) : isolated(result);
  }

  override hold(result: unknown, args: unknown[]): Entry {
    const entry = new Entry(result);
    if (result instanceof Promise) entry.args = args;
    else {
      entry.value = this.valueToKeep(result);
      entry.result = entry.value;
      this.appraise(entry, args);
    }
    // The function and the callbacks have taken time.
    this.tidy();
    return entry;
  }

  override holdFulfilled(value: unknown, args: unknown[]): Entry {
    const entry = this.hold(value, args);
    entry.result = Promise.resolve(entry.value);
    return entry;
  }

  private valueToKeep(value: unknown): unknown {
    return this.settings.isolate ? isolatedResult(this.settings.api, value) : value;
  }

  /** Asks the user's callbacks about a value that is ready. */
  private appraise(entry: Entry, args: unknown[]): void {
    const { lifetimes, weights } = this;
    if (lifetimes) entry.lifetime = lifetimes.lifetimeOf(entry.value, args);
    if (weights && this.hasLifetime(entry)) entry.weight = weights.weightOf(entry.value, args);
  }

  private isWanted(entry: Entry): boolean {
    return this.hasLifetime(entry) && entry.weight <= this.settings.maxWeight;
  }

  private hasLifetime(entry: Entry): boolean {
    return this.lifetimes === undefined || entry.lifetime > 0;
  }

  override put(key: CallKey, entry: Entry, old: number): unknown {
    const isWanted = entry.isPending || this.isWanted(entry);
    if (old !== 0) {
      const stays = isWanted && isObject(entry.value) && entry.value === this.entryAt(old).value;
      this.remove(old, stays ? undefined : 'replaced');
    }
    if (isWanted) {
      if (entry.isPending) entry.result = this.share(entry);
      else this.makeRoomFor(entry);
      entry.slot = this.add(key, entry);
      this.start(entry);
    }
    this.settle();
    return this.answer(entry);
  }

  private makeRoomFor(entry: Entry): void {
    const { weights } = this;
    while (weights !== undefined && !weights.hasRoomFor(entry)) this.remove(weights.oldest, 'size');
  }

  /** For an entry that has just been stored, or has just got its value. */
  private start(entry: Entry): void {
    this.lifetimes?.start(entry);
    if (!entry.isPending) this.weights?.add(entry);
  }

  /** The promise that every caller gets. Being derived, it rejects only after the entry is gone. */
  private share(entry: Entry): Promise<unknown> {
    return (entry.result as Promise<unknown>)
      .then((value) => this.fulfil(entry, value))
      .catch((error) => {
        if (this.isAt(entry.slot, entry)) this.remove(entry.slot, undefined);
        throw error;
      });
  }

  private fulfil(entry: Entry, value: unknown): unknown {
    entry.value = this.valueToKeep(value);
    this.appraise(entry, entry.args ?? []);
    this.tidy();
    if (!this.isAt(entry.slot, entry)) {
      if (this.isWanted(entry)) this.evictions?.fulfilled(entry);
    } else if (!this.isWanted(entry)) this.remove(entry.slot, undefined);
    else {
      this.makeRoomFor(entry);
      entry.args = undefined;
      this.start(entry);
    }
    this.settle();
    return entry.value;
  }

  protected override release(slot: number, reason: EvictionReason | undefined): void {
    const entry = this.entryAt(slot);
    this.lifetimes?.delete(entry);
    if (!entry.isPending) this.weights?.delete(entry);
    if (reason !== undefined) this.evictions?.left(entry, this.table.keyAt(slot), reason);
    super.release(slot, reason);
  }

  override overtaken({ key, endedBy = 'expired' }: Refresh, entry: Entry): void {
    if (this.isWanted(entry)) this.evictions?.left(entry, key.exact, endedBy);
    this.settle();
  }

  override settle(): void {
    this.evictions?.tell();
  }
}
