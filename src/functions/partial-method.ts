import type { AnyFunction, Callable } from '../support/types.js';
import { bind, completer } from './binding.js';
import type { Bindable, Checked, ParametersOf, PartialMethod } from './partial-types.js';

/**
 * `partial` for methods: the result passes its `this` on to `fn`.
 *
 * @example
 * ```ts
 * class Lamp {
 *   lit = false;
 *   setLit(lit: boolean) {
 *     this.lit = lit;
 *   }
 *   turnOn = partialMethod(this.setLit, true);
 * }
 * const lamp = new Lamp();
 * lamp.turnOn();
 * lamp.lit; // => true
 * ```
 */
export function partialMethod<F extends AnyFunction, const Bound extends unknown[]>(
  fn: F & Checked<ParametersOf<F>, Bound>,
  ...args: Bound & Bindable<ParametersOf<F>>
): PartialMethod<F, Bound>;
export function partialMethod(fn: Callable, ...args: unknown[]): Callable {
  return bind('partialMethod', fn, args, (func, bound, options) => {
    const complete = completer(bound, options);
    return function (...given) {
      return func.apply(this, complete(given));
    };
  });
}
