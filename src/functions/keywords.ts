import { wrongType } from '../support/errors.js';
import { Placeholder } from './placeholder.js';

/** What `keywords` returns holds the bound options under this key. */
export const KEYWORDS = /* @__PURE__ */ Symbol.for('pyfunctools.keywords');

/** Options that are bound by name; see {@link keywords}. */
export interface Keywords<Bound> {
  /** Only the compiler sees this. */
  readonly __keywords__: Bound;
}

/**
 * As the last argument of `partial`, binds part of an options object. A call may pass more options,
 * which win; anything else in that position, such as the index from `map`, is ignored.
 *
 * @example
 * ```ts
 * const parse = (text: string, { base }: { base: number }) => Number.parseInt(text, base);
 * const parseBinary = partial(parse, Placeholder, keywords({ base: 2 }));
 * parseBinary('101'); // => 5
 * parseBinary('ff', { base: 16 }); // => 255
 * ```
 */
export function keywords<const Bound extends object>(options: Bound): Keywords<Bound> {
  if (!isOptions(options)) throw wrongType('keywords', 'options', 'a plain object', options);
  if (Object.values(options).includes(Placeholder))
    throw new TypeError('keywords: an option cannot be a Placeholder');
  return { [KEYWORDS]: { ...options } } as object as Keywords<Bound>;
}

/** A plain object of any realm. `partial` must stay tiny, so this does not ask the protocol. */
export function isOptions(value: unknown): value is object {
  return (
    typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)
  );
}
