import { checkArray } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { SORT_OPTIONS, type SortOptions } from './sort-options.js';
import { sortCopy } from './sorted.js';

/**
 * `sorted`, in place. Returns the array. If it throws, it has not touched the array.
 *
 * @example
 * ```ts
 * const scores = [9, 100, 10];
 * sort(scores, { reverse: true });
 * scores; // => [100, 10, 9]
 * ```
 */
export function sort<T>(array: T[], options?: SortOptions<T>): T[] {
  checkArray('sort', 'array', array);
  checkOptions('sort', options, SORT_OPTIONS);
  const before = [...array];
  const result = sortCopy([...before], options);
  if (array.length !== before.length || before.some((item, i) => !Object.is(item, array[i]))) {
    throw new RangeError('sort: a key function or hook changed the array; use sorted for a copy');
  }
  for (let i = 0; i < result.length; i++) array[i] = result[i];
  return array;
}
