// The one specialised entry: a cached function's calls with one or two integers need no list and no tape.
import { ALONE, areIntegers, isInteger } from '../../keys/integer-index.js';
import { type KeyTable, UNSURE } from '../../keys/key-table.js';
import { keyOf } from '../../keys/tape.js';
import type { Epoch } from '../../support/cache-epoch.js';
import { isObject } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import type { Store } from '../store/store.js';
import type { Load } from './load.js';
import type { Plan } from './plan.js';

export function suitsIntegers({ settings, visible, fn }: Plan): boolean {
  const { maxSize, key, scope, policies } = settings;
  const expected = visible < Infinity ? visible : Math.max(fn.length, 1);
  return maxSize > 0 && !key && !scope && !policies && (expected === 1 || expected === 2);
}

/** Answers as `wrapperOf` does. A lone string needs no list either, since the table can find it as it is. */
export function integerWrapperOf(store: Store): Callable {
  const { visible, fn, settings } = store.plan;
  const count = (visible < Infinity ? visible : fn.length) === 2 ? 2 : 1;
  // Further arguments do no harm if the function cannot see them.
  const mostArguments = visible === count ? Infinity : count;
  return (count === 2 ? withTwo : withOne)(store, store.table, fn, mostArguments, settings.epoch);
}

/**
 * V8 inlines the calls that it can see through, until its budget is spent. It cannot see through this list,
 * so the budget goes to the hit, however many other calls a program has made before.
 */
const OUT_OF_LINE = [lookUp, beginMiss, keep, finish] as const;

// biome-ignore lint/suspicious/noConstEnum: as literals they add nothing to the wrappers' size
const enum Step {
  LookUp,
  BeginMiss,
  Keep,
  Finish,
}

function withOne(store: Store, table: KeyTable, fn: Callable, mostArguments: number, epoch: Epoch): Callable {
  return function (argument: unknown) {
    let found: number | Load = 0;
    if (arguments.length <= mostArguments && store.epoch === epoch.count) {
      if (typeof argument === 'string') found = table.findText(argument);
      else if (isInteger(argument)) {
        found = table.findIntegers(argument, ALONE);
        if (found === 0 && OUT_OF_LINE[Step.BeginMiss].call(store)) {
          return OUT_OF_LINE[Step.Keep].call(store, table.changes, argument, ALONE, fn(argument));
        }
      }
    }
    if (found === 0) found = OUT_OF_LINE[Step.LookUp].apply(store, arguments as never);
    return typeof found === 'number'
      ? store.hit(found)
      : OUT_OF_LINE[Step.Finish].call(found, fn.apply(undefined, found.args));
  };
}

function withTwo(store: Store, table: KeyTable, fn: Callable, mostArguments: number, epoch: Epoch): Callable {
  return function (first: unknown, second: unknown) {
    let found: number | Load = 0;
    if (arguments.length <= mostArguments && areIntegers(first, second) && store.epoch === epoch.count) {
      found = table.findIntegers(first as number, second as number);
      if (found === 0 && OUT_OF_LINE[Step.BeginMiss].call(store)) {
        return OUT_OF_LINE[Step.Keep].call(
          store,
          table.changes,
          first as number,
          second as number,
          fn(first, second),
        );
      }
    }
    if (found === 0) found = OUT_OF_LINE[Step.LookUp].apply(store, arguments as never);
    return typeof found === 'number'
      ? store.hit(found)
      : OUT_OF_LINE[Step.Finish].call(found, fn.apply(undefined, found.args));
  };
}

/** The general path. It is reached by `apply`, since a spread makes Bun build `arguments` on every call. */
function lookUp(this: Store, ...args: unknown[]): number | Load {
  this.tidy();
  return this.lookUp(undefined, UNSURE, ...args);
}

function finish(this: Load, result: unknown): unknown {
  return this.finish(result);
}

/** Whether no other key can equal integers, and no refresh can be waiting for them. */
function isSimple(store: Store): boolean {
  return !store.table.isMixed && store.refreshes === undefined;
}

/** Counts a miss, unless the general path must look first. */
function beginMiss(this: Store): boolean {
  if (!isSimple(this)) return false;
  this.misses++;
  return true;
}

/** Filled in for each miss whose storing runs no user code. */
const SCRATCH = {
  exact: { tokens: [undefined, undefined] as unknown[], length: 0, hash: 0 },
  loose: undefined,
};

function keep(this: Store, changes: number, first: number, second: number, result: unknown): unknown {
  const { table } = this;
  const mayHaveRival =
    !isSimple(this) || (changes !== table.changes && table.findIntegers(first, second) !== 0);
  // An object may be a promise, which needs watching.
  if (mayHaveRival || isObject(result)) {
    const tokens = second === ALONE ? [first] : [first, second];
    return this.keep({ exact: keyOf(tokens, 0), loose: undefined }, result, tokens, changes, 0);
  }
  const { exact } = SCRATCH;
  exact.tokens[0] = first;
  exact.tokens[1] = second;
  exact.length = second === ALONE ? 1 : 2;
  this.add(SCRATCH, result);
  return result;
}
