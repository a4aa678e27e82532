import { checkArray, checkFunction } from '../support/errors.js';
import type { Callable } from '../support/types.js';
import type { Plan } from './calls/plan.js';
import type { StoreOf } from './calls/stores.js';
import { bypass } from './calls/wrapper.js';
import { finishRefresh, finishSet } from './overwrite.js';
import { report } from './policies/report.js';
import type { Refresh } from './refreshes.js';
import { deleteKey, deleteWhere } from './store/invalidate.js';
import type { Store } from './store/store.js';

/** A program may have put its own functions under these names. */
export const WRITABLE_CONTROLS = ['cacheSet', 'cachePeek', 'cacheRefresh'];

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
] as const;

/** The controls as functions that need no `this`. Bound methods take less memory than closures. */
export function controlsOf(
  plan: Plan,
  storeOf: StoreOf,
  self?: object,
): Record<(typeof NAMES)[number], Callable> {
  const controls = new Controls(plan, storeOf, self);
  const bound = NAMES.map((name) => [name, controls[name].bind(controls)]);
  return Object.fromEntries(bound);
}

/** Each acts on the store that a call on `self` would use at that time. */
class Controls {
  private readonly plan: Plan;
  private readonly storeOf: StoreOf;
  private readonly self: object | undefined;

  constructor(plan: Plan, storeOf: StoreOf, self: object | undefined) {
    this.plan = plan;
    this.storeOf = storeOf;
    this.self = self;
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
    return this.plan.settings.policies?.weigh ? { ...info, weight: store?.weight ?? 0 } : info;
  }

  cacheParameters() {
    const { maxSize, typed } = this.plan.settings;
    return { maxSize: maxSize < Infinity ? maxSize : null, typed };
  }

  cacheClear(): void {
    this.storeOf(this.self)?.clear();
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
    return store ? deleteWhere(store, test) : 0;
  }

  cacheSet(given: unknown[], result: unknown): void {
    checkArray('cacheSet', 'args', given);
    const store = this.keepingStore();
    if (!store) return;
    const { fn, settings } = this.plan;
    // An async function would have made a promise of it.
    const isAsync = Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction';
    const returned = isAsync ? Promise.resolve(result) : result;
    const stored = this.overwrite(store, [...given], (refresh, args) =>
      finishSet(store, refresh, returned, args),
    );
    if (!(stored instanceof Promise)) return;
    // Nobody holds the stored promise yet. A rejection of the given one is for its owner to handle.
    stored.catch(async (error) => {
      const [{ status }] = await Promise.allSettled([result]);
      if (settings.policies && status === 'fulfilled') report(settings.policies, error);
    });
  }

  cachePeek(...args: unknown[]): unknown {
    const store = this.keepingStore();
    const slot = store && this.slotOf(store, args);
    if (!store || !slot) return undefined;
    const result = store.peek(slot);
    // Under `isolate` this is a new promise, which a mere look must not turn into an unhandled rejection.
    if (this.plan.settings.policies?.isolate && result instanceof Promise) result.catch(() => {});
    return result;
  }

  cacheRefresh(...given: unknown[]): unknown {
    const { plan, self } = this;
    const store = this.keepingStore();
    if (!store) {
      const load = bypass(plan, undefined, ...given);
      return load.finish(plan.fn.apply(self, load.args));
    }
    return this.overwrite(store, given, (refresh, args) =>
      finishRefresh(store, refresh, plan.fn.apply(self, store.argumentsToPass(args)), args),
    );
  }

  /** A set or a refresh: it ends those that began earlier, and whatever begins later ends it. */
  private overwrite(
    store: Store,
    given: unknown[],
    finish: (refresh: Refresh, args: unknown[]) => unknown,
  ): unknown {
    const args = this.plan.argumentsOf(given);
    const key = this.plan.keyOf(this.self, args);
    store.tidy();
    const refresh = store.beginRefresh(key);
    try {
      return finish(refresh, args);
    } catch (error) {
      refresh.end();
      throw error;
    }
  }

  /** The slot that a call would hit, or 0. */
  private slotOf(store: Store, args: unknown[]): number {
    const values = this.plan.keyValues(this.self, args);
    store.tidy();
    const tape = this.plan.write(values);
    const slot = store.table.find(tape.key);
    tape.release();
    return slot;
  }

  /** A cache that keeps nothing makes no keys either. */
  private keepingStore(): Store | undefined {
    return this.plan.settings.maxSize === 0 ? undefined : this.storeOf(this.self);
  }
}
