import { checkFunction } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import type { AnyFunction } from '../support/types.js';

type Innermost<F> = F extends { readonly __wrapped__: infer Inner } ? Innermost<Inner> : F;

/**
 * The innermost function, found by following `__wrapped__`.
 *
 * @example
 * ```ts
 * const double = (n: number) => n * 2;
 * unwrap(cache(double)) === double; // => true
 * ```
 */
export function unwrap<F extends AnyFunction>(fn: F): Innermost<F>;
/** Ends early, at the first wrapper that `stop` accepts. */
export function unwrap(
  fn: AnyFunction,
  options: { stop?: ((wrapper: AnyFunction) => boolean) | undefined },
): AnyFunction;
export function unwrap(
  fn: AnyFunction,
  options?: { stop?: ((wrapper: AnyFunction) => boolean) | undefined },
): unknown {
  checkFunction('unwrap', 'fn', fn);
  checkOptions('unwrap', options, { stop: 'function' });
  for (const seen = new Set<unknown>(); !seen.has(fn); ) {
    // A subclass inherits the statics of a wrapped class, but wraps nothing itself.
    const inner: unknown = Object.hasOwn(fn, '__wrapped__') && Reflect.get(fn, '__wrapped__');
    if (typeof inner !== 'function' || options?.stop?.(fn)) return fn;
    seen.add(fn);
    fn = inner as AnyFunction;
  }
  throw new TypeError(`unwrap: the __wrapped__ chain of '${fn.name}' is a cycle`);
}
