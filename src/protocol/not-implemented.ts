/**
 * What a comparison hook returns for an operand it does not know, to pass the turn to that operand.
 * It is truthy, so never negate a hook's result without checking for it.
 *
 * @example
 * ```ts
 * class Metres {
 *   readonly value: number;
 *   constructor(value: number) {
 *     this.value = value;
 *   }
 *   __eq__(other: unknown) {
 *     return other instanceof Metres ? this.value === other.value : NotImplemented;
 *   }
 * }
 * eq(new Metres(3), 'three'); // => false
 * ```
 */
export const NotImplemented: NotImplemented = /* @__PURE__ */ Symbol.for(
  'pyfunctools.NotImplemented',
) as NotImplemented;

/** The type of the {@link NotImplemented} sentinel. A comparison hook returns `boolean | NotImplemented`. */
// A brand, because the compiler widens a `unique symbol` to `symbol` in an inferred return type.
export type NotImplemented = symbol & { readonly __notImplemented__: true };
