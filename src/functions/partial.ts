import type { AnyFunction, Callable } from '../support/types.js';
import { bind, completer } from './binding.js';
import type { Bindable, Checked, ParametersOf, PartialFunction } from './partial-types.js';
import { Placeholder } from './placeholder.js';

/**
 * `fn`, a function or a class, with its first arguments bound. `Placeholder` leaves a position open, and
 * `keywords` binds part of an options object. It passes no `this`; `partialMethod` does.
 *
 * @example
 * ```ts
 * const clamp = (low: number, high: number, n: number) => Math.min(Math.max(n, low), high);
 * const percent = partial(clamp, 0, 100);
 * percent(140); // => 100
 * ```
 */
export function partial<
  F extends AnyFunction | (new (...args: never[]) => unknown),
  const Bound extends unknown[],
>(
  fn: F & Checked<ParametersOf<F>, Bound>,
  ...args: Bound & Bindable<ParametersOf<F>>
): PartialFunction<F, Bound>;
export function partial(fn: unknown, ...args: unknown[]): unknown {
  return bind('partial', fn as Callable, args, (func, bound, options) => {
    // A bound function inherits from its target's class, so it would pass for a CallableObject.
    if (!options && !bound.includes(Placeholder) && !('__call__' in func))
      return Function.prototype.bind.call(func, undefined, ...bound);
    const complete = completer(bound, options);
    function partial(...given: unknown[]): unknown {
      if (!new.target) return func(...complete(given));
      return Reflect.construct(func, complete(given), new.target === partial ? func : new.target);
    }
    partial.prototype = func.prototype;
    return partial;
  });
}
