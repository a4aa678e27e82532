// The fast path for keys that are all of one class: the left operand's `__lt__` always goes first.
import { ask, checkAnswer } from '../protocol/hooks.js';
import { orderByTable, SORTS_BEFORE } from '../protocol/order.js';
import { derivationOf } from '../protocol/order-key.js';
import type { Callable, Fields } from '../support/types.js';
import type { Before } from './merge-sort.js';

/** `sortsBefore` for these keys, if they share one class and one hand-written hook. */
export function beforeByHook(keys: unknown[]): Before | undefined {
  const first = keys[0] as Fields;
  const hook = first?.__lt__ as Callable;
  // A Date may be invalid and a derived key may hold NaN, which only the plain path sees.
  if (typeof hook !== 'function' || derivationOf(hook) || 'getTime' in first) return;
  const prototype = Object.getPrototypeOf(first);
  if (!(keys as Fields[]).every((key) => key?.__lt__ === hook && Object.getPrototypeOf(key) === prototype))
    return;
  return (a, b) => {
    let answer = hook.call(a, b);
    if (typeof answer === 'boolean') return answer;
    checkAnswer(answer, a, '__lt__');
    answer = ask(b, '__gt__', a);
    return typeof answer === 'boolean' ? answer : orderByTable(a, b, SORTS_BEFORE);
  };
}
