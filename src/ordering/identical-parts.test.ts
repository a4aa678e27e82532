import fc from 'fast-check';
import { cmpToKey, compareBy, desc, nullsFirst, nullsLast, sorted } from 'pyfunctools';
import { expect, test, vi } from 'vitest';
import { plainSort } from '../../test/support/plain-sort.js';

const neverEqual = [(a, b) => (a > b ? 1 : -1), (a, b) => (a < b ? -1 : 1)];

test.each(neverEqual)('rows without a name go by id, and never reach the comparator: %s', (cmp) => {
  const spy = vi.fn(cmp);
  const by = cmpToKey(spy);
  const rows = [7, 3, 11, 0, 9, 5, 1, 10, 2, 8, 4, 6].map((id) => ({ id, name: id === 5 ? 'Ada' : null }));
  const inOrder = sorted(rows, { key: ({ id, name }) => [nullsLast(name && by(name)), id] });
  expect(inOrder.map(({ id }) => id)).toEqual([5, 0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11]);
  expect(spy).not.toHaveBeenCalled();
});

class Deferred {
  constructor(readonly makeKey: () => unknown) {}
}
compareBy(Deferred, ({ makeKey }) => makeKey());

/** The ways to hold a comparator's key. Each gets a function that makes a new one. */
const holders = [
  (makeKey) => makeKey(),
  (makeKey) => [desc(makeKey())],
  (makeKey) => [0, makeKey()],
  (makeKey) => new Deferred(makeKey),
  (makeKey) => new Deferred(() => [nullsFirst(new Deferred(makeKey))]),
];
/** The ways to let a part be missing. */
const gaps = [
  (part) => nullsLast(part),
  (part) => desc(nullsFirst(part)),
  (part) => (part === undefined ? [] : [part]),
  (part) => nullsLast(part && [nullsFirst(part)]),
];

test('a long list with one shared key goes by the next part', () => {
  const shared = cmpToKey(neverEqual[0])('a');
  const ids = Array.from({ length: 100 }, (_, i) => (i * 7) % 100);
  expect(sorted(ids, { key: (id) => [shared, id] })).toEqual([...ids.keys()]);
});

test('missing parts, and parts that are one object, tie as in the plain comparison', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.option(fc.nat(20), { freq: 2 }), fc.nat(9)), { maxLength: 150, size: 'max' }),
      fc.constantFrom(...neverEqual),
      fc.constantFrom(...holders),
      fc.constantFrom(...gaps),
      fc.boolean(),
      (rows, cmp, hold, allowGap, reverse) => {
        const by = cmpToKey(cmp);
        const parts = Array.from({ length: 21 }, (_, n) => hold(() => by(`name ${n}`)));
        const keys = rows.map(([n, id]) => [allowGap(parts[n]), id]);
        expect(sorted(keys.keys(), { key: (i) => keys[i], reverse })).toEqual(plainSort(keys, reverse));
      },
    ),
    { numRuns: 150 },
  );
});
