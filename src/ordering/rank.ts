import { sameOrEqual } from '../protocol/eq.js';
import { repr } from '../protocol/repr.js';
import { checkIterable } from '../support/errors.js';

/**
 * A key function that gives each value its position in a list. An unlisted value is a RangeError.
 *
 * @example
 * ```ts
 * sorted(['high', 'low', 'mid'], { key: rank(['low', 'mid', 'high']) }); // => ['low', 'mid', 'high']
 * ```
 */
export function rank<T>(values: Iterable<T>): (value: T) => number {
  checkIterable('rank', 'values', values);
  const listed = [...values];
  const positions = new Map(listed.map((value, position) => [value, position]));
  // The Map finds the very same value at once; an equal one takes a search.
  const search = (value: T) => listed.findIndex((other) => sameOrEqual(other, value));
  for (const [position, value] of listed.entries()) {
    const found = typeof value === 'object' ? search(value) : positions.get(value);
    if (found !== position) throw new RangeError(`rank: ${repr(value)} is listed twice`);
  }
  return (value) => {
    const position = positions.get(value) ?? search(value);
    if (position < 0) throw new RangeError(`rank: ${repr(value)} is not listed`);
    return position;
  };
}
