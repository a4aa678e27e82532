/** The iterator type of a native Map, whatever the compiler's version calls it. */
export type NativeIterator<T> = ReturnType<Map<T, unknown>['keys']>;

/**
 * `K`, or the same with read-only arrays, as `as const` makes them: a key is copied, and never changed.
 * It stops four levels down, so that a recursive `K` does not exhaust the compiler.
 */
export type ReadonlyKey<K, Levels extends unknown[] = []> =
  | K
  | (Levels['length'] extends 4
      ? never
      : K extends (...args: never[]) => unknown
        ? never
        : K extends object
          ? { [Name in keyof K]: K[Name] } extends K
            ? { readonly [Name in keyof K]: ReadonlyKey<K[Name], [...Levels, 0]> }
            : never
          : never);
