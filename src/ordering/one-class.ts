// The fast path for keys that are all of one class: the left operand's `__lt__` always goes first.
import { ask, checkAnswer, type Hooks, hookOf } from '../protocol/hooks.js';
import { rowOf } from '../protocol/kind.js';
import { orderByTable, SORTS_BEFORE } from '../protocol/order.js';
import { derivationOf } from '../protocol/order-key.js';
import { isObject } from '../support/objects.js';
import type { Callable } from '../support/types.js';
import type { Order } from './merge-sort.js';

/** The order of these keys, if they share one class and one hand-written or adapted hook. */
export function orderOfOneClass(keys: unknown[]): Order<unknown> | undefined {
  const first = keys[0];
  if (!isObject(first)) return undefined;
  const hook = hookOf(first, '__lt__');
  // A Date may be invalid and a derived key may hold NaN, which only the plain path sees.
  if (!hook || derivationOf(hook) || rowOf(first) === 'Date') return undefined;
  const { __lt__ }: Hooks = first;
  const prototype = Object.getPrototypeOf(first);
  const isAlike = (key: unknown) =>
    isObject(key) && (key as Hooks).__lt__ === __lt__ && Object.getPrototypeOf(key) === prototype;
  return keys.every(isAlike) ? new HookOrder(hook) : undefined;
}

class HookOrder implements Order<unknown> {
  declare private readonly hook: Callable;

  constructor(hook: Callable) {
    this.hook = hook;
  }

  before(a: unknown, b: unknown): boolean {
    const answer = this.hook.call(a, b);
    return typeof answer === 'boolean' ? answer : passTheTurn(answer, a, b);
  }
}

function passTheTurn(answer: unknown, a: unknown, b: unknown): boolean {
  checkAnswer(answer, a, '__lt__');
  const reflected = ask(b, '__gt__', a);
  return typeof reflected === 'boolean' ? reflected : orderByTable(a, b, SORTS_BEFORE);
}
