// The one specialised entry: a cached function's calls with one or two integers need no list and no tape.
import { combine } from '../keys/key-rules.js';
import { UNSURE } from '../keys/key-table.js';
import { keyOf } from '../keys/tape.js';
import { hashInt32, seed } from '../protocol/hash-primitives.js';
import { isObject } from '../support/objects.js';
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
    let found: number | Load = 0;
    if ((visible === 1 || arguments.length === 1) && store.epoch === epoch.count) {
      if (typeof argument === 'string') found = table.findText(argument);
      else if (isInt32(argument)) {
        const hash = hashInt32(start, argument);
        found = table.firstWith(hash);
        if (found === 0 && store.refreshes === undefined)
          return keep(store, beginMiss(store), hash, argument, undefined, fn(argument));
        if (found !== 0 && !table.holdsOne(found, argument)) found = 0;
      }
    }
    if (found === 0) {
      store.tidy();
      found = store.lookUp(undefined, UNSURE, ...arguments);
    }
    if (typeof found !== 'number') return found.finish(fn.apply(undefined, found.args));
    store.countHit(found);
    return table.valueAt(found);
  };
}

function withTwo(store: Store): Callable {
  const { table } = store;
  const { fn, visible, epoch } = store.plan;
  const start = seed();
  return function (first: unknown, second: unknown) {
    let found: number | Load = 0;
    const hasTwo = visible === 2 || arguments.length === 2;
    if (hasTwo && isInt32(first) && isInt32(second) && store.epoch === epoch.count) {
      const hash = combine(hashInt32(start, first), hashInt32(start, second));
      found = table.firstWith(hash);
      if (found === 0 && store.refreshes === undefined)
        return keep(store, beginMiss(store), hash, first, second, fn(first, second));
      if (found !== 0 && !table.holdsTwo(found, first, second)) found = 0;
    }
    if (found === 0) {
      store.tidy();
      found = store.lookUp(undefined, UNSURE, ...arguments);
    }
    if (typeof found !== 'number') return found.finish(fn.apply(undefined, found.args));
    store.countHit(found);
    return table.valueAt(found);
  };
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Returns the table's count of changes, for `keep`. */
function beginMiss(store: Store): number {
  store.misses++;
  return store.table.changes;
}

/** Filled in for each miss whose storing runs no user code. */
const SCRATCH = {
  exact: { tokens: [undefined, undefined] as unknown[], length: 0, hash: 0 },
  loose: undefined,
};

function keep(
  store: Store,
  changes: number,
  hash: number,
  first: number,
  second: number | undefined,
  result: unknown,
) {
  const { table } = store;
  const mayHaveRival =
    store.refreshes !== undefined || (changes !== table.changes && table.firstWith(hash) !== 0);
  // An object may be a promise, which needs watching.
  if (mayHaveRival || isObject(result)) {
    const tokens = second === undefined ? [first] : [first, second];
    return store.keep({ exact: keyOf(tokens, hash), loose: undefined }, result, tokens, changes, 0);
  }
  const { exact } = SCRATCH;
  exact.tokens[0] = first;
  exact.tokens[1] = second;
  exact.length = second === undefined ? 1 : 2;
  exact.hash = hash;
  store.add(SCRATCH, result);
  return result;
}
