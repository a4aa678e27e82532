// The one specialised entry: a cached function's calls with one or two integers need no list and no tape.
import { combine } from '../keys/key-rules.js';
import { takeTape } from '../keys/tape.js';
import { hashInt32, seed } from '../protocol/hash-primitives.js';
import type { Callable } from '../support/types.js';
import type { Plan } from './plan.js';
import type { Store } from './store.js';

export function suitsIntegers({ settings, visible, fn }: Plan): boolean {
  const { maxSize, key, scope, policies } = settings;
  const expected = visible < Infinity ? visible : Math.max(fn.length, 1);
  return maxSize > 0 && !key && !scope && !policies && (expected === 1 || expected === 2);
}

/** Answers as `wrapperOf` does. A lone string needs no list either, since the table can find it as it is. */
export function integerWrapperOf(store: Store): Callable {
  const { plan, table } = store;
  const { fn, visible } = plan;
  const start = seed();
  const lookUp = (...args: unknown[]) => store.lookUp(undefined, plan.argumentsOf(args));

  function withOne(argument: unknown) {
    if ((arguments.length === 1 || visible === 1) && store.isCurrent) {
      if (isInt32(argument)) {
        const hash = hashInt32(start, argument);
        const slot = table.firstWith(hash);
        if (slot === 0) {
          if (store.isSimple) {
            store.misses++;
            return keep(store, table.changes, hash, argument, undefined, fn(argument));
          }
        } else if (table.holdsOne(slot, argument)) return hit(store, slot);
      } else if (typeof argument === 'string') {
        const slot = table.findText(argument);
        if (slot !== 0) return hit(store, slot);
      }
    }
    const found = lookUp.apply(undefined, arguments as never);
    return typeof found === 'number' ? hit(store, found) : found.finish(fn.apply(undefined, found.args));
  }

  function withTwo(first: unknown, second: unknown) {
    if ((arguments.length === 2 || visible === 2) && isInt32(first) && isInt32(second) && store.isCurrent) {
      const hash = combine(hashInt32(start, first), hashInt32(start, second));
      const slot = table.firstWith(hash);
      if (slot === 0) {
        if (store.isSimple) {
          store.misses++;
          return keep(store, table.changes, hash, first, second, fn(first, second));
        }
      } else if (table.holdsTwo(slot, first, second)) return hit(store, slot);
    }
    const found = lookUp.apply(undefined, arguments as never);
    return typeof found === 'number' ? hit(store, found) : found.finish(fn.apply(undefined, found.args));
  }

  return (visible < Infinity ? visible : fn.length) === 2 ? withTwo : withOne;
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** `Store.hit`, for a store that is known to have no policies. */
function hit(store: Store, slot: number): unknown {
  store.hits++;
  store.table.touch(slot);
  return store.table.valueAt(slot);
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
