import fc from 'fast-check';
import { cmpToKey, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython } from '../../test/support/cpython.js';

const comparisonsInPython = await cpython(`
from functools import cmp_to_key

def run(case):
    numbers, reverse = case
    calls = []
    sorted(numbers, key=cmp_to_key(lambda a, b: calls.append(a) or a - b), reverse=reverse)
    return len(calls)
`);

/** How many comparisons a sort takes by a comparator, by a hook, and by a hook of the key. */
function comparisons(numbers, reverse) {
  let calls = 0;
  const subtract = (a, b) => {
    calls++;
    return a - b;
  };
  class Hooked {
    constructor(readonly n: number) {}
    __lt__(other) {
      return subtract(this.n, other.n) < 0;
    }
  }
  const hooked = (n) => new Hooked(n);
  const ways = [
    () => sorted(numbers, { key: cmpToKey(subtract), reverse }),
    () => sorted(numbers.map(hooked), { reverse }),
    () => sorted(numbers, { key: hooked, reverse }),
  ];
  return ways.map((sort) => {
    calls = 0;
    sort();
    return calls;
  });
}

const thousand = (make) => Array.from({ length: 1000 }, (_, i) => make(i));

test.each([false, true])(
  '1,000 strictly falling or rising keys take 999 comparisons, with reverse: %s',
  (reverse) => {
    for (const numbers of [thousand((i) => -i), thousand((i) => i)]) {
      expect(comparisons(numbers, reverse)).toEqual([999, 999, 999]);
    }
  },
);

test.each([
  ['falling, with ties', thousand((i) => 500 - (i >> 1))],
  ['rising, then falling', thousand((i) => Math.min(i, 1200 - i))],
  ['in order but for the last ten', thousand((i) => (i < 990 ? i : (i * 397) % 1000))],
  ['four sorted lists, end to end', thousand((i) => i % 250)],
  ['of three values', fc.sample(fc.nat(2), 1000)],
  ['at random', fc.sample(fc.noBias(fc.nat()), 1000)],
])('keys %s take about as many comparisons as in CPython', (_, numbers) => {
  const most = comparisonsInPython([numbers, false]) * 1.2;
  for (const count of comparisons(numbers, false)) expect(count).toBeLessThan(most);
});

test('any mix of rising and falling runs, with ties, sorts stably', () => {
  const run = fc
    .tuple(fc.array(fc.nat(30), { maxLength: 70, size: 'max' }), fc.constantFrom(1, -1, 0))
    .map(([numbers, direction]) => numbers.toSorted((a, b) => direction * (a - b)));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 8 }), fc.boolean(), (runs, reverse) => {
      const rows = runs.flat().map((n, id) => ({ n, id }));
      const byN = (a, b) => a.n - b.n;
      const expected = rows.toSorted((a, b) => (reverse ? byN(b, a) : byN(a, b)));
      expect(sorted(rows, { key: cmpToKey(byN), reverse })).toEqual(expected);
    }),
    { numRuns: 200 },
  );
});

test('a comparator that contradicts itself loses no item', () => {
  const numbers = thousand((i) => i);
  const answers = fc.sample(fc.constantFrom(-1, 0, 1), 997);
  let calls = 0;
  const result = sorted(numbers, { key: cmpToKey(() => answers[calls++ % answers.length]) });
  expect(result.toSorted((a, b) => a - b)).toEqual(numbers);
});
