// The one specialised entry: a cached function's calls with one or two integers need no list and no tape.
import { combine } from '../keys/key-rules.js';
import { keyOf } from '../keys/tape.js';
import { hashInt32, seed } from '../protocol/hash-primitives.js';
import { isObject } from '../support/objects.js';
import type { Callable } from '../support/types.js';
import type { Load } from './load.js';
import type { Plan } from './plan.js';
import { Store } from './store.js';

export function suitsIntegers({ settings, visible, fn }: Plan): boolean {
  const { maxSize, key, scope, policies } = settings;
  const expected = visible < Infinity ? visible : Math.max(fn.length, 1);
  return maxSize > 0 && !key && !scope && !policies && (expected === 1 || expected === 2);
}

/** Answers as `wrapperOf` does. A lone string needs no list either, since the table can find it as it is. */
export function integerWrapperOf(store: Store): Callable {
  const { visible, fn } = store.plan;
  return (visible < Infinity ? visible : fn.length) === 2 ? withTwo(store) : withOne(store);
}

/**
 * V8 inlines the calls that it can see through, until its budget is spent. It cannot see through this list,
 * so the whole budget goes to the hit.
 */
const OUT_OF_LINE = [load, lookUp, Store.prototype.hit] as const;

function withOne(store: Store): Callable {
  const { table } = store;
  const { fn, visible, epoch } = store.plan;
  const start = seed();
  return function (argument: unknown) {
    let found: number | Load = 0;
    if ((visible === 1 || arguments.length === 1) && store.epoch === epoch.count) {
      if (typeof argument === 'string') found = table.findText(argument);
      else if (typeof argument === 'number' && (argument | 0) === argument) {
        const hash = hashInt32(start, argument);
        found = table.firstWith(hash);
        if (found === 0) return OUT_OF_LINE[0].call(store, hash, argument);
        if (!table.holdsOne(found, argument)) found = 0;
      }
    }
    if (found === 0) {
      found = OUT_OF_LINE[1].apply(store, arguments as never);
      if (typeof found !== 'number') return found.finish(fn.apply(undefined, found.args));
    }
    return store.plainHit(found);
  };
}

function withTwo(store: Store): Callable {
  const { table } = store;
  const { fn, visible, epoch } = store.plan;
  const start = seed();
  return function (first: unknown, second: unknown) {
    const hasTwo = visible === 2 || arguments.length === 2;
    if (hasTwo && isInt32(first) && isInt32(second) && store.epoch === epoch.count) {
      const hash = combine(hashInt32(start, first), hashInt32(start, second));
      const slot = table.firstWith(hash);
      if (slot === 0) return OUT_OF_LINE[0].call(store, hash, first, second);
      if (table.holdsTwo(slot, first, second)) return store.plainHit(slot);
    }
    const found = OUT_OF_LINE[1].apply(store, arguments as never);
    return typeof found === 'number' ? OUT_OF_LINE[2].call(store, found) : found.finish(fn.apply(undefined, found.args));
  };
}

/** The list of arguments is made here, and so only when it is needed. */
function lookUp(this: Store, ...args: unknown[]): number | Load {
  return this.lookUp(undefined, args);
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Filled in for each miss that no user code can come between. */
const SCRATCH = { exact: { tokens: [undefined, undefined] as unknown[], length: 0, hash: 0 }, loose: undefined };

function load(this: Store, hash: number, first: number, second?: number): unknown {
  const { table } = this;
  const { changes } = table;
  const { fn } = this.plan;
  this.misses++;
  const result = second === undefined ? fn(first) : fn(first, second);
  if (isObject(result) || (changes !== table.changes && table.firstWith(hash) !== 0)) {
    const tokens = second === undefined ? [first] : [first, second];
    return this.keep({ exact: keyOf(tokens, hash), loose: undefined }, result, tokens, changes, 0);
  }
  const { exact } = SCRATCH;
  exact.tokens[0] = first;
  exact.tokens[1] = second;
  exact.length = second === undefined ? 1 : 2;
  exact.hash = hash;
  this.add(SCRATCH, result);
  return result;
}
