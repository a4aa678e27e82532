import { Reader } from '../keys/reader.js';
import { checkArray, checkFunction } from '../support/errors.js';
import { INSPECTABLE, type Inspectable, type Inspection } from '../support/inspection.js';
import { defineHidden, isObject } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import { perform } from './calls/call.js';
import { Load } from './calls/load.js';
import type { Plan } from './calls/plan.js';
import type { CacheStore, StoreOf } from './calls/stores.js';
import { Uncached } from './calls/uncached.js';
import { deleteKey, deleteWhere } from './store/invalidate.js';
import { Ticket, type TicketKind } from './store/ticket.js';

/** A program may have put its own functions under these names. */
export const WRITABLE_CONTROLS = ['cacheSet', 'cachePeek', 'cacheRefresh', 'cacheEntries'];

const NAMES = [
  'cacheInfo',
  'cacheParameters',
  'cacheClear',
  'cacheHas',
  'cacheDelete',
  'cacheDeleteWhere',
  'cacheSet',
  'cachePeek',
  'cacheRefresh',
  'cacheEntries',
] as const;

/** Each acts on the store that a call on `self` would use at that time. */
export class Controls implements Inspectable {
  private readonly plan: Plan;
  private readonly storeOf: StoreOf;
  private readonly self: object | undefined;

  constructor(plan: Plan, storeOf: StoreOf, self: object | undefined) {
    this.plan = plan;
    this.storeOf = storeOf;
    this.self = self;
  }

  /** The controls as functions that need no `this`. Bound methods take less memory than closures. */
  bound(): Record<string, Callable> {
    return Object.fromEntries(NAMES.map((name) => [name, (this[name] as Callable).bind(this)]));
  }

  /** Lets `explainMiss` find its way here from what the user holds. */
  attachTo<Owner extends object>(owner: Owner): Owner {
    defineHidden(owner, INSPECTABLE, this);
    return owner;
  }

  cacheInfo() {
    const store = this.storeOf(this.self);
    store?.tidy();
    const { maxSize } = this.cacheParameters();
    const info = {
      hits: store?.hits ?? 0,
      misses: store?.misses ?? 0,
      maxSize,
      currSize: store?.table.size ?? 0,
    };
    const weight = store?.policies?.weights?.total ?? 0;
    return this.plan.settings.policies?.weigh ? { ...info, weight } : info;
  }

  cacheParameters() {
    const { maxSize, typed } = this.plan.settings;
    return { maxSize: maxSize < Infinity ? maxSize : null, typed };
  }

  cacheClear(): void {
    const store = this.storeOf(this.self);
    store?.clear();
    store?.policies?.report();
  }

  cacheHas(...args: unknown[]): boolean {
    const store = this.keepingStore();
    return !!store && this.slotOf(store, args) !== 0;
  }

  cacheDelete(...args: unknown[]): boolean {
    const store = this.keepingStore();
    return !!store && deleteKey(store, this.plan.keyOf(this.self, args));
  }

  cacheDeleteWhere(test: (args: unknown[]) => unknown): number {
    checkFunction('cacheDeleteWhere', 'test', test);
    const store = this.keepingStore();
    return store ? deleteWhere(store, (args) => verdictOf(test(args))) : 0;
  }

  cacheSet(given: unknown[], result: unknown): void {
    checkArray('cacheSet', 'args', given);
    const store = this.keepingStore();
    if (!store) return;
    const { fn, reporter } = this.plan;
    // An async function would have made a promise of it.
    const isAsync = Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';
    const returned = isAsync ? Promise.resolve(result) : result;
    const stored = perform(this.write(store, 'set', [...given]), () => returned, undefined);
    if (!(stored instanceof Promise)) return;
    // Nobody holds the stored promise yet. A rejection of the given one is for its owner to handle.
    stored.catch(async (error) => {
      const [{ status }] = await Promise.allSettled([result]);
      if (status === 'fulfilled') reporter?.report('cacheSet', error);
    });
  }

  cachePeek(...args: unknown[]): unknown {
    const store = this.keepingStore();
    const slot = store && this.slotOf(store, args);
    if (!store || !slot) return undefined;
    const held = store.table.valueAt(slot);
    const result = store.policies ? store.policies.answer(held) : held;
    // Under `isolate` this is a new promise, which a mere look must not turn into an unhandled rejection.
    if (this.plan.settings.policies?.isolate && result instanceof Promise) result.catch(() => {});
    return result;
  }

  cacheRefresh(...given: unknown[]): unknown {
    const { plan, self } = this;
    const store = this.keepingStore();
    const work = store
      ? this.write(store, 'refresh', given)
      : new Uncached(plan, undefined, 'refresh', given);
    return perform(work, plan.fn, self);
  }

  cacheEntries(): [unknown[], unknown][] {
    const store = this.keepingStore();
    if (!store) return [];
    store.tidy();
    const { table, policies } = store;
    // A load counts as used from when it begins for `maxSize`, and from when it fulfils for `maxWeight`.
    const byWeight = table.size < store.settings.maxSize ? policies?.weights?.slots() : undefined;
    return (byWeight ?? store.slotsByUse() ?? table.slots())
      .filter((slot) => store.holderOf(slot) === undefined)
      .map((slot) => ({ key: table.keyAt(slot), held: table.valueAt(slot) }))
      .map(({ key, held }) => [new Reader(key.tokens).rebuildAll(), policies ? policies.answer(held) : held]);
  }

  inspect(args: unknown[]): Inspection | undefined {
    const { maxSize, rules, typed, key } = this.plan.settings;
    const store = this.keepingStore();
    if (!store) return maxSize === 0 ? 'no room' : 'no scope';
    const given = this.plan.keyValues(this.self, args);
    const slot = this.find(store, given);
    if (slot !== 0) return store.policies?.doubtedHolderOf(slot) ? 'tags unknown' : undefined;
    const keys = store.table.slots().map((each) => store.table.keyAt(each));
    const stored = keys.map(({ tokens }) => new Reader(tokens).rebuildAll());
    return { by: rules.by, typed, hasKeyOption: key !== undefined, given, stored };
  }

  private write(store: CacheStore, kind: TicketKind, given: unknown[]): Load {
    const { plan } = this;
    const args = plan.argumentsOf(given);
    const key = plan.keyOf(this.self, args);
    store.tidy();
    return new Load(store, new Ticket(kind, key, args));
  }

  /** The slot that a call would hit, or 0. */
  private slotOf(store: CacheStore, args: unknown[]): number {
    const slot = this.find(store, this.plan.keyValues(this.self, args));
    return slot !== 0 && store.policies?.doubtedHolderOf(slot) ? 0 : slot;
  }

  private find(store: CacheStore, values: unknown[]): number {
    store.tidy();
    const tape = this.plan.write(values);
    const slot = store.table.find(tape.key);
    tape.release();
    return slot;
  }

  /** A cache that keeps nothing makes no keys either. */
  private keepingStore(): CacheStore | undefined {
    return this.plan.settings.maxSize === 0 ? undefined : this.storeOf(this.self);
  }
}

/** A promise is truthy, so an async test would delete everything. */
function verdictOf(result: unknown): boolean {
  if (!isObject(result) || typeof (result as Fields).then !== 'function') return !!result;
  throw new TypeError(
    'cacheDeleteWhere: test must return a boolean, not a promise; await what it needs before the call',
  );
}
