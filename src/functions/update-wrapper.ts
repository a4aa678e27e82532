import { checkArray, checkFunction, wrongType } from '../support/errors.js';
import { carryMetadata } from '../support/metadata.js';
import { defineHidden, isObject, keysOf } from '../support/objects.js';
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

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** Whether `W` takes what `F` takes, by the same list or through a rest parameter, and returns the same. */
type KeepsSignature<W, F> = [W, F] extends [
  (...args: infer WArgs) => infer WResult,
  (...args: infer Args) => infer Result,
]
  ? [Same<WResult, Result>, Args] extends [true, WArgs]
    ? number extends WArgs['length']
      ? true
      : Same<WArgs, Args>
    : false
  : false;

/** A wrapper `W` of `F`. If it keeps the signature, it is typed as `F`, with its generics and overloads. */
export type Wrapper<W, F> = (KeepsSignature<W, F> extends true ? F & Pick<W, keyof W> : W) & {
  readonly __wrapped__: F;
};

/**
 * Makes `wrapper` look like `wrapped`: its name, its length, its own enumerable properties and its
 * reflect-metadata. Sets `__wrapped__`, and returns `wrapper`.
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
): Wrapper<W, F> {
  checkFunction('updateWrapper', 'wrapper', wrapper);
  checkFunction('updateWrapper', 'wrapped', wrapped);
  const { assigned, updated } = checkWrapperOptions('updateWrapper', options);
  for (const key of updated) {
    if (key === '__dict__') continue;
    const entries: unknown = Reflect.get(wrapper, key);
    if (!isObject(entries))
      throw wrongType('updateWrapper', `the wrapper's '${String(key)}'`, 'an object', entries);
    Object.assign(entries, Reflect.get(wrapped, key));
  }
  return imitate(wrapper, wrapped, assigned, updated.includes('__dict__')) as Wrapper<W, F>;
}

export function checkWrapperOptions(api: string, options: WrapperOptions | undefined) {
  checkOptions(api, options, { assigned: 'any', updated: 'any' });
  const { assigned = WRAPPER_ASSIGNMENTS, updated = WRAPPER_UPDATES }: WrapperOptions = options ?? {};
  checkArray(api, 'assigned', assigned);
  checkArray(api, 'updated', updated);
  return { assigned, updated: updated as readonly PropertyKey[] };
}

const WRITABLE_METHODS = /* @__PURE__ */ Symbol.for('pyfunctools.writableMethods');

/** The core of {@link updateWrapper}, for callers whose arguments need no checking. */
export function imitate<W extends object, F extends object>(
  wrapper: W,
  wrapped: F,
  assigned: readonly PropertyKey[] = ['name', 'length'],
  withProperties = true,
): W & { readonly __wrapped__: F } {
  for (const key of assigned) {
    // `name` and `length` are read-only, so they must be defined.
    const value = (wrapped as Fields)[key];
    if (key in wrapped && !Reflect.set(wrapper, key, value)) Object.defineProperty(wrapper, key, { value });
  }
  // What is read-only on the wrapper stays, and so do its own methods: a cache's controls, for one.
  const kept = (wrapper as { [WRITABLE_METHODS]?: PropertyKey[] })[WRITABLE_METHODS];
  for (const key of withProperties ? keysOf(wrapped) : []) {
    if (!kept?.includes(key)) Reflect.set(wrapper, key, (wrapped as Fields)[key]);
  }
  defineHidden(wrapper, '__wrapped__', wrapped);
  return carryMetadata(wrapper, wrapped) as W & { readonly __wrapped__: F };
}

/**
 * Gives a wrapper methods of its own, which a later {@link updateWrapper} will not replace. Those that are
 * `writable` have names that a program may be using, so they yield to assignment, and to a property that the
 * wrapper took over, unless that came with all the other methods from a wrapper of the same kind.
 */
export function withOwnMethods<W extends object, M extends object>(
  wrapper: W,
  methods: M,
  writable: readonly string[] = [],
): W & M {
  const entries = Object.entries(methods);
  const wrapsItsKind = Object.hasOwn(wrapper, entries[0][0]);
  for (const [key, value] of entries) {
    const yields = writable.includes(key);
    if (yields && !wrapsItsKind && Object.hasOwn(wrapper, key)) continue;
    Object.defineProperty(wrapper, key, { value, writable: yields, enumerable: true, configurable: true });
  }
  if (writable.length > 0) defineHidden(wrapper, WRITABLE_METHODS, writable);
  return wrapper as W & M;
}
