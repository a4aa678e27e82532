import { typeName } from '../support/errors.js';

/**
 * Checks what a user's comparator returned, since a boolean or `NaN` would sort wrongly without a word.
 * `NaN` for two values that `areSame` is a tie: it is what subtracting gives for two infinities.
 */
export function comparatorResult<T>(
  comparator: string,
  result: unknown,
  a: T,
  b: T,
  areSame: (a: T, b: T) => boolean,
): number {
  if (typeof result === 'bigint') return Number(result);
  if (typeof result !== 'number') {
    throw new TypeError(`${comparator} must return a number, not '${typeName(result)}'`);
  }
  if (!Number.isNaN(result)) return result;
  if (!Number.isNaN(a) && areSame(a, b)) return 0;
  throw new TypeError(
    `${comparator} must return a number, not 'NaN'; ` +
      'if it subtracts fields that may be infinite or no numbers, use compare(x, y) for x - y',
  );
}
