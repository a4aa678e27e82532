/** Any function. `never` parameters accept every signature without `any`. */
export type AnyFunction = (...args: never[]) => unknown;

/** Any class, abstract or not, whose instances are `T`. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/** A function as the library calls it, once its arguments are out of the compiler's sight. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** An object whose properties are read by key. */
export type Fields = Record<PropertyKey, unknown>;

/**
 * `Then` if `Condition` is known to be `true`; otherwise `Else`. A plain conditional that waits for a type
 * parameter counts as the union of its branches. Here `Known` is `unknown` meanwhile, so it counts as `Else`.
 */
export type IfKnown<Condition, Then, Else> = [Condition] extends [infer Known]
  ? [Known] extends [true]
    ? Then
    : Else
  : never;
