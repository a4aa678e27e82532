// The one specialised entry: a cached function's calls with one or two integers need no list and no tape.
import { combine } from '../keys/key-rules.js';
import { takeTape } from '../keys/tape.js';
import { hashInt32, seed } from '../protocol/hash-primitives.js';
import type { Callable } from '../support/types.js';
import type { Load } from './load.js';
import type { Plan } from './plan.js';
import type { Store } from './store.js';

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

function withOne(store: Store): Callable {
  const { table } = store;
  const { fn, visible, epoch } = store.plan;
  const start = seed();
  return function (argument: unknown) {
    let slot = 0;
    if ((visible === 1 || arguments.length === 1) && store.epoch === epoch.count) {
      if (typeof argument === 'string') slot = table.findText(argument);
      else if (isInt32(argument)) {
        const hash = hashInt32(start, argument);
        slot = table.firstWith(hash);
        if (slot === 0 && store.isSimple)
          return keep(store, beginMiss(store), hash, argument, undefined, fn(argument));
        if (slot !== 0 && !table.holdsOne(slot, argument)) slot = 0;
      }
    }
    if (slot === 0) {
      const found = lookUp.apply(store, arguments as never);
      if (typeof found !== 'number') return found.finish(fn.apply(undefined, found.args));
      slot = found;
    }
    store.countHit(slot);
    return table.valueAt(slot);
  };
}

function withTwo(store: Store): Callable {
  const { table } = store;
  const { fn, visible, epoch } = store.plan;
  const start = seed();
  return function (first: unknown, second: unknown) {
    let slot = 0;
    if (
      (visible === 2 || arguments.length === 2) &&
      isInt32(first) &&
      isInt32(second) &&
      store.epoch === epoch.count
    ) {
      const hash = combine(hashInt32(start, first), hashInt32(start, second));
      slot = table.firstWith(hash);
      if (slot === 0 && store.isSimple)
        return keep(store, beginMiss(store), hash, first, second, fn(first, second));
      if (slot !== 0 && !table.holdsTwo(slot, first, second)) slot = 0;
    }
    if (slot === 0) {
      const found = lookUp.apply(store, arguments as never);
      if (typeof found !== 'number') return found.finish(fn.apply(undefined, found.args));
      slot = found;
    }
    store.countHit(slot);
    return table.valueAt(slot);
  };
}

/** The list of arguments is made here, and so only when it is needed. */
function lookUp(this: Store, ...args: unknown[]): number | Load {
  return this.lookUp(undefined, args);
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Returns the table's count of changes, for `keep`. */
function beginMiss(store: Store): number {
  store.misses++;
  return store.table.changes;
}

function keep(
  store: Store,
  changes: number,
  hash: number,
  first: number,
  second: number | undefined,
  result: unknown,
) {
  const tape = takeTape('exact');
  tape.push(first);
  if (second !== undefined) tape.push(second);
  tape.key.hash = hash;
  const answer = store.keep({ exact: tape.key, loose: undefined }, result, tape.tokens, changes, 0);
  tape.release();
  return answer;
}
