import fc from 'fast-check';
import { compareBy, dataclass, field, max, min, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { plainSort } from '../../test/support/plain-sort.js';

class Pair {
  constructor(
    readonly a: number,
    readonly b: number,
  ) {}
}
compareBy(Pair, ({ a, b }) => [a, b]);
class Heir extends Pair {}
class Backwards extends Pair {
  __lt__(other) {
    return this.a > other.a;
  }
  __gt__(other) {
    return this.a < other.a;
  }
}
class Swapped extends Pair {}
compareBy(Swapped, ({ a, b }) => [b, a]);
class Point extends dataclass({ a: field(), b: field() }, { order: true }) {}
class Pixel extends Point {}

const pair = (a, b) => new Pair(a, b);
const point = (a, b) => new Point({ a, b });
/** How to make the first instance, and most of the others. */
const families = [
  [pair, pair],
  [pair, (a, b) => new Heir(a, b)],
  [pair, point],
  [point, point],
  [point, (a, b) => new Pixel({ a, b })],
  [(a, b) => new Backwards(a, b), (a, b) => new Backwards(a, b)],
  [(a, b) => new Swapped(a, b), (a, b) => new Swapped(a, b)],
  [(_, b) => new Pair(Number.NaN, b), pair],
];
const part = fc.oneof(fc.nat(2), fc.constantFrom(-0, -1, 2 ** 53, 0.5));
const fields = fc.array(fc.tuple(part, part), { minLength: 1, maxLength: 40, size: 'max' });

test('instances sort by their derived keys as by their hooks', () => {
  fc.assert(
    fc.property(fields, fc.constantFrom(...families), fc.boolean(), (rows, [first, other], reverse) => {
      const items = rows.map((row, i) => (i % 5 ? other : first)(...row));
      const fast = outcome(() => sorted(items, { reverse }).map((item) => items.indexOf(item)));
      expect(fast).toEqual(outcome(() => plainSort(items, reverse)));
    }),
    { numRuns: 150 },
  );
});

// Such a mixture has no consistent order, but a scan compares the same pairs on either path.
const mixtures = [
  [pair, (a, b) => new Backwards(a, b)],
  [pair, (a, b) => new Swapped(a, b)],
  [pair, (a, b) => Object.assign(pair(a, b), { __lt__: () => true })],
];

test.each(Object.entries({ min, max }))(
  '%s finds the same instance in an array as in an iterator',
  (_, extreme) => {
    fc.assert(
      fc.property(fields, fc.constantFrom(...families, ...mixtures), (rows, [first, other]) => {
        const items = rows.map((row, i) => (i % 5 ? other : first)(...row));
        expect(outcome(() => extreme(items))).toBe(outcome(() => extreme(items.values())));
      }),
      { numRuns: 150 },
    );
  },
);
