import { checkFunction } from '../support/errors.js';
import type { AnyFunction } from '../support/types.js';
import { checkWrapperOptions, updateWrapper, type Wrapper, type WrapperOptions } from './update-wrapper.js';

/** Applies `updateWrapper`. A wrapper's parameters need no types: they are taken from `F`. */
export type Wraps<F> = <
  W extends AnyFunction = F extends (this: infer This, ...args: infer Args) => unknown
    ? (this: This, ...args: Args) => unknown
    : AnyFunction,
>(
  wrapper: W,
) => Wrapper<W, F>;

/**
 * `updateWrapper` in two steps, for writing decorators. A wrapper that keeps the signature gets the exact
 * type of `wrapped`, generics and overloads included.
 *
 * @example
 * ```ts
 * const add = (a: number, b: number) => a + b;
 * const logged = wraps(add)((...args) => add(...args));
 * [logged.name, logged(1, 2)]; // => ['add', 3]
 * ```
 */
export function wraps<F extends AnyFunction>(wrapped: F, options?: WrapperOptions): Wraps<F> {
  checkFunction('wraps', 'wrapped', wrapped);
  checkWrapperOptions('wraps', options);
  return (wrapper) => {
    checkFunction('wraps', 'wrapper', wrapper);
    return updateWrapper(wrapper, wrapped, options);
  };
}
