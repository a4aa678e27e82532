import { checkArray } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { sortItems } from './sort-by-keys.js';
import { SORT_OPTIONS, type SortOptions } from './sort-options.js';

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
  const result = sortItems(before.slice(), options);
  if (!holdSameItems(array, before)) {
    throw new RangeError('sort: a key function or hook changed the array; use sorted for a copy');
  }
  for (let i = 0; i < result.length; i++) array[i] = result[i];
  return array;
}

function holdSameItems(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && !Object.is(a[i], b[i])) return false;
  }
  return true;
}
