/**
 * Among the arguments of `partial`, leaves a position open for the call to fill.
 *
 * @example
 * ```ts
 * const square = partial(Math.pow, Placeholder, 2);
 * square(5); // => 25
 * ```
 */
export const Placeholder: Placeholder = /* @__PURE__ */ Symbol.for('pyfunctools.Placeholder') as Placeholder;

/** The type of the {@link Placeholder} sentinel. */
export type Placeholder = symbol & { readonly __placeholder__: true };
