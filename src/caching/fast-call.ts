// The fast paths of a cached function: one or two arguments reach the store without an array, and a hit on
// integers or on a lone string asks nothing of the key rules.
import { ALONE } from '../collections/key-table.js';
import { hashInt32, seed } from '../protocol/hash-primitives.js';
import type { Callable } from '../support/types.js';
import { combine } from './key-rules.js';
import type { Store } from './store.js';

const PLAIN = 0;
const CELLS = 1;
const LOAD = 2;

/** Answers as `plain` does. The cache must see arguments and keep entries, without `key` or `ttlMs`. */
export function fastCall(store: Store, fn: Callable, visible: number, plain: Callable): Callable {
  const { table } = store;
  const { slots } = store.shortcuts;
  const start = seed();
  // V8 inlines what it sees being called. From an array, and through `call` or bound, the slow paths stay
  // hidden from it, and it spends its budget on the hit.
  const aside = [plain.bind(undefined), store.call, store.load] as const;

  // Both take a number for an int32 when they hash it. Whether it is one matters only on a miss.
  function withOne(argument: unknown) {
    if (visible !== 1 && arguments.length !== 1) return aside[PLAIN].apply(undefined, arguments as never);
    let slot: number | undefined;
    if (typeof argument === 'number') {
      const hash = hashInt32(start, argument);
      slot = table.firstWith(hash);
      if (slot === 0 && (argument | 0) === argument)
        return aside[LOAD].call(store, fn, undefined, argument, ALONE, hash, argument, ALONE);
      if (!table.holds(slot, argument, ALONE))
        return aside[CELLS].call(store, fn, undefined, argument, ALONE);
    } else {
      if (typeof argument === 'string') slot = slots.get(argument);
      if (slot === undefined)
        return arguments.length ? aside[CELLS].call(store, fn, undefined, argument, ALONE) : aside[PLAIN]();
    }
    return store.hit(slot);
  }

  function withTwo(first: unknown, second: unknown) {
    if (arguments.length !== 2 && (visible !== 2 || arguments.length < 2))
      return aside[PLAIN].apply(undefined, arguments as never);
    if (typeof first !== 'number' || typeof second !== 'number')
      return aside[CELLS].call(store, fn, undefined, first, second);
    const hash = combine(hashInt32(start, first), hashInt32(start, second));
    const slot = table.firstWith(hash);
    if (table.holds(slot, first, second)) return store.hit(slot);
    return slot === 0 && (first | 0) === first && (second | 0) === second
      ? store.load(fn, undefined, first, second, hash, first, second)
      : aside[CELLS].call(store, fn, undefined, first, second);
  }

  return (visible < Infinity ? visible : fn.length) === 2 ? withTwo : withOne;
}
