// The wrapper of a function without `scope` or a policy. It does what `wrapperOf` does, and is so small that an
// engine can inline it into its caller, which makes a hit twice as fast.
import { type KeyTable, UNSURE } from '../../keys/key-table.js';
import type { Epoch } from '../../support/cache-epoch.js';
import type { Callable } from '../../support/types.js';
import { type Call, finish as finishCall } from './call.js';
import { lookUp, missOnPlainKey } from './look-up.js';
import type { Plan } from './plan.js';
import type { Shortcut } from './shortcuts.js';
import type { CacheStore } from './stores.js';

export function isPlainPlan({ settings: { maxSize, scope, policies } }: Plan): boolean {
  return maxSize > 0 && !scope && !policies;
}

export function plainWrapperOf({ fn, visible, shortcut, settings }: Plan, store: CacheStore): Callable {
  // Engines seldom inline a bound function, so the long way does not make the wrapper larger.
  const [open, finish] = [openCall.bind(store), finishCall.bind(undefined)];
  return wrapperOver(
    store,
    store.table,
    settings.epoch,
    settings.key ?? null,
    shortcut,
    visible,
    fn,
    open,
    finish,
  );
}

/** What the wrapper needs comes as parameters, which an engine takes for constants, unless they are `undefined`. */
function wrapperOver(
  store: CacheStore,
  table: KeyTable,
  epoch: Epoch,
  key: Callable | null,
  shortcut: Shortcut,
  visible: number,
  fn: Callable,
  open: (slot: number, made: unknown, ...args: unknown[]) => Call,
  finish: typeof finishCall,
): Callable {
  return function cached() {
    const made = key?.(...arguments);
    let slot = UNSURE;
    if (store.epoch === epoch.count)
      slot = key ? table.findAtom(made) : shortcut(table, visible, ...arguments);
    if (slot > 0) return store.hit(slot);
    const call = open(slot, made, ...arguments);
    if (call.isHit) return call.answer;
    try {
      return finish(fn.apply(undefined, call.ticket.args), call);
    } catch (error) {
      call.ticket.isOpen = false;
      return call.fail(error);
    }
  };
}

function openCall(this: CacheStore, slot: number, made: unknown, ...args: unknown[]): Call {
  this.tidy();
  const call = slot === 0 ? missOnPlainKey(this, made, args) : lookUp(this, undefined, made, args);
  if (!call.isHit) call.begin();
  return call;
}
