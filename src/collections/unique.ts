import { checkIterable } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { ValueSet } from './value-set.js';

/**
 * The first of each set of equal items, in order: the items themselves, not copies. It takes linear time, so
 * each item, or what `key` gives for it, must be hashable.
 *
 * @example
 * ```ts
 * unique([[1, 2], [3, 4], [1, 2]]); // => [[1, 2], [3, 4]]
 * unique(['Tea', 'tea', 'Milk'], { key: (word) => word.toLowerCase() }); // => ['Tea', 'Milk']
 * ```
 */
export function unique<T>(items: Iterable<T>, options?: { key?: ((item: T) => unknown) | undefined }): T[] {
  checkIterable('unique', 'items', items);
  checkOptions('unique', options, { key: 'function' });
  const key = options?.key;
  const seen = new ValueSet<unknown>();
  const firsts: T[] = [];
  for (const item of items) {
    seen.add(key ? key(item) : item);
    if (seen.size > firsts.length) firsts.push(item);
  }
  return firsts;
}
