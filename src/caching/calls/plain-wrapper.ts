// The one specialised entry: a hit on one or two integers, or on one string, needs no list of arguments.
// All else, every miss too, goes as in `wrapperOf`.
import { ALONE, areIntegers, isInteger, isIntegers } from '../../keys/integer-index.js';
import type { KeyTable } from '../../keys/key-table.js';
import { keyOf } from '../../keys/tape.js';
import type { Epoch } from '../../support/cache-epoch.js';
import type { Callable } from '../../support/types.js';
import { type Call, finish as finishCall } from './call.js';
import { miss } from './load.js';
import { lookUp } from './look-up.js';
import type { Plan } from './plan.js';
import type { CacheStore } from './stores.js';

export function suitsIntegers({ settings, visible, fn }: Plan): boolean {
  const { maxSize, key, scope, policies } = settings;
  const expected = visible < Infinity ? visible : Math.max(fn.length, 1);
  return maxSize > 0 && !key && !scope && !policies && (expected === 1 || expected === 2);
}

type Open = (...args: unknown[]) => Call;
type Finish = typeof finishCall;

export function integerWrapperOf(plan: Plan, store: CacheStore): Callable {
  const { visible, fn, settings } = plan;
  const count = (visible < Infinity ? visible : fn.length) === 2 ? 2 : 1;
  // Further arguments do no harm if the function cannot see them.
  const mostArguments = visible === count ? Infinity : count;
  // Engines seldom inline a bound function, so the wrapper stays small enough to be inlined itself.
  const [open, finish] = [openCall.bind(store, count), finishCall.bind(undefined)];
  return (count === 2 ? withTwo : withOne)(
    store,
    store.table,
    settings.epoch,
    mostArguments,
    fn,
    open,
    finish,
  );
}

function withOne(
  store: CacheStore,
  table: KeyTable,
  epoch: Epoch,
  mostArguments: number,
  fn: Callable,
  open: Open,
  finish: Finish,
): Callable {
  return function cached(argument: unknown) {
    if (arguments.length <= mostArguments && store.epoch === epoch.count) {
      let slot = 0;
      if (typeof argument === 'string') slot = table.findText(argument);
      else if (isInteger(argument)) slot = table.findIntegers(argument, ALONE);
      if (slot !== 0) return store.hit(slot);
    }
    const call = open(...arguments);
    if (call.isHit) return call.answer;
    try {
      return finish(fn.apply(undefined, call.ticket.args), call);
    } catch (error) {
      call.ticket.isOpen = false;
      return call.fail(error);
    }
  };
}

function withTwo(
  store: CacheStore,
  table: KeyTable,
  epoch: Epoch,
  mostArguments: number,
  fn: Callable,
  open: Open,
  finish: Finish,
): Callable {
  return function cached(first: unknown, second: unknown) {
    if (arguments.length <= mostArguments && areIntegers(first, second) && store.epoch === epoch.count) {
      const slot = table.findIntegers(first as number, second as number);
      if (slot !== 0) return store.hit(slot);
    }
    const call = open(...arguments);
    if (call.isHit) return call.answer;
    try {
      return finish(fn.apply(undefined, call.ticket.args), call);
    } catch (error) {
      call.ticket.isOpen = false;
      return call.fail(error);
    }
  };
}

function openCall(this: CacheStore, count: number, ...args: unknown[]): Call {
  this.tidy();
  const call = missOnIntegers(this, count, args) ?? lookUp(this, undefined, undefined, ...args);
  if (!call.isHit) call.begin();
  return call;
}

/** The wrapper has looked for just so many integers. They are their own tokens, so their miss needs no tape. */
function missOnIntegers(store: CacheStore, count: number, args: unknown[]): Call | undefined {
  const { isMixed, changes } = store.table;
  if (isMixed || args.length !== count || typeof args[0] !== 'number') return undefined;
  const key = keyOf(args, 0);
  return isIntegers(key) ? miss(store, changes, key, args) : undefined;
}
