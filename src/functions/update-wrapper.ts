import { checkArray, checkFunction } from '../support/errors.js';
import { defineHidden, keysOf } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { AnyFunction, Fields } from '../support/types.js';

/**
 * The properties that {@link updateWrapper} takes over from the wrapped function by default.
 *
 * @example
 * ```ts
 * WRAPPER_ASSIGNMENTS; // => ['name', 'length']
 * ```
 */
export const WRAPPER_ASSIGNMENTS: readonly ['name', 'length'] = /* @__PURE__ */ Object.freeze([
  'name',
  'length',
] as const);

/**
 * The properties that {@link updateWrapper} merges by default. `'__dict__'` stands for the function's
 * own enumerable properties.
 *
 * @example
 * ```ts
 * WRAPPER_UPDATES; // => ['__dict__']
 * ```
 */
export const WRAPPER_UPDATES: readonly ['__dict__'] = /* @__PURE__ */ Object.freeze(['__dict__'] as const);

/** Options of {@link updateWrapper} and `wraps`. */
export interface WrapperOptions {
  /** The properties to take over. One that the wrapped function lacks is skipped. */
  assigned?: readonly PropertyKey[] | undefined;
  /** The properties, objects on both functions, whose entries are merged into the wrapper's. */
  updated?: readonly PropertyKey[] | undefined;
}

/**
 * Makes `wrapper` look like `wrapped`: its name, its length and its own enumerable properties.
 * Sets `__wrapped__`, and returns `wrapper`.
 *
 * @example
 * ```ts
 * const area = (width: number, height: number) => width * height;
 * const logged = updateWrapper((...args: [number, number]) => area(...args), area);
 * [logged.name, logged.length]; // => ['area', 2]
 * ```
 */
export function updateWrapper<W extends AnyFunction, F extends AnyFunction>(
  wrapper: W,
  wrapped: F,
  options?: WrapperOptions,
): W & { readonly __wrapped__: F } {
  checkFunction('updateWrapper', 'wrapper', wrapper);
  checkFunction('updateWrapper', 'wrapped', wrapped);
  checkOptions('updateWrapper', options, { assigned: 'any', updated: 'any' });
  const { assigned = WRAPPER_ASSIGNMENTS, updated = WRAPPER_UPDATES } = options ?? {};
  checkArray('updateWrapper', 'assigned', assigned);
  checkArray('updateWrapper', 'updated', updated);
  for (const key of updated) {
    if (key !== '__dict__') Object.assign(Reflect.get(wrapper, key) as object, Reflect.get(wrapped, key));
  }
  return imitate(wrapper, wrapped, assigned, updated.includes('__dict__'));
}

/** The core of {@link updateWrapper}, for callers whose arguments need no checking. */
export function imitate<W extends object, F extends object>(
  wrapper: W,
  wrapped: F,
  assigned: readonly PropertyKey[] = ['name', 'length'],
  withProperties = true,
): W & { readonly __wrapped__: F } {
  // `name` and `length` are read-only, so they are defined and not assigned.
  for (const key of assigned) {
    if (key in wrapped)
      Object.defineProperty(wrapper, key, { value: (wrapped as Fields)[key], configurable: true });
  }
  for (const key of withProperties ? keysOf(wrapped) : [])
    (wrapper as Fields)[key] = (wrapped as Fields)[key];
  defineHidden(wrapper, '__wrapped__', wrapped);
  return wrapper as W & { readonly __wrapped__: F };
}
