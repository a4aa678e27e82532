import { checkFunction, checkIterable } from '../support/errors.js';
import { type BrokenLaw, findBroken, tabulate } from './laws.js';

/**
 * The laws that a sort comparator breaks on the samples; none if all is well. It tries every triple.
 *
 * @example
 * ```ts
 * checkComparator((a, b) => a - b, [1, 2, 3]); // => []
 * checkComparator((a, b) => (a > b ? 1 : -1), [1, 2])[0]?.law; // => 'a value ties with itself'
 * ```
 */
export function checkComparator<T>(cmp: (a: T, b: T) => number, samples: Iterable<T>): BrokenLaw<T>[] {
  checkFunction('checkComparator', 'cmp', cmp);
  checkIterable('checkComparator', 'samples', samples);
  const values = [...samples];
  if (!values.length) throw new RangeError('checkComparator: samples is empty, so nothing would be checked');
  const sign = tabulate(values, (a, b) => {
    const result = cmp(a, b);
    return typeof result === 'number' ? Math.sign(result) : Number.NaN;
  });
  const lookAt = 'the comparator';
  // Every comparison with NaN is false, so a result that is no number breaks only the first law.
  return findBroken(values, [
    {
      name: 'the result is a number',
      isBroken: (a, b) => Number.isNaN(sign[a][b]),
      fault: 'cmp(a, b) is NaN or no number',
      lookAt,
    },
    {
      name: 'a value ties with itself',
      isBroken: (a) => Math.abs(sign[a][a]) > 0,
      fault: 'cmp(a, a) is not 0',
      lookAt,
    },
    {
      name: 'swapping flips the sign',
      isBroken: (a, b) => a !== b && Math.abs(sign[a][b] + sign[b][a]) > 0,
      fault: 'cmp(a, b) and cmp(b, a) are not opposites',
      lookAt,
    },
    {
      name: 'the order is transitive',
      isBroken: (a, b, c) => sign[a][b] < 0 && sign[b][c] < 0 && sign[a][c] >= 0,
      fault: 'a sorts before b and b before c, but a not before c',
      lookAt,
    },
    {
      name: 'ties are transitive',
      isBroken: (a, b, c) => sign[a][b] === 0 && sign[b][c] === 0 && Math.abs(sign[a][c]) > 0,
      fault: 'a ties with b and b with c, but a not with c',
      lookAt,
    },
  ]);
}
