import fc from 'fast-check';
import { cmpToKey, desc, nullsLast, sorted } from 'pyfunctools';
import { expect, test, vi } from 'vitest';
import { plainOrder, SORTS_BEFORE } from '../protocol/order.js';
import { stockFor } from './workspace.js';

const collator = new Intl.Collator('en').compare;
const comparators = fc.constantFrom(
  collator,
  new Intl.Collator('en', { sensitivity: 'base', numeric: true }).compare,
  (a, b) => collator(b, a),
  (a, b) => a.length - b.length,
  // It never says "equal", so the next part of a key never counts.
  (a, b) => (a.length < b.length ? -1 : 1),
);
const word = fc.string({ unit: fc.constantFrom(...'aAábB019'), maxLength: 5 });

test('ranked strings sort as by the plain comparison, whatever part of them is in order already', () => {
  fc.assert(
    fc.property(
      fc.array(word, { minLength: 60, maxLength: 150, size: 'max' }),
      comparators,
      fc.constantFrom(0, 0, 10, 40, Infinity),
      fc.boolean(),
      fc.constantFrom((key) => key, desc),
      (words, cmp, inOrder, unique, wrap) => {
        const list = unique ? [...new Set(words)] : words;
        const collate = cmpToKey(cmp);
        const keys = [...list.slice(0, inOrder).sort(collator), ...list.slice(inOrder)].map((text, i) => [
          wrap(collate(text)),
          i % 3,
        ]);
        const before = (a, b) => plainOrder(keys[a], keys[b], SORTS_BEFORE);
        const expected = [...keys.keys()].sort((a, b) => (before(a, b) ? -1 : Number(before(b, a))));
        expect(sorted(keys.keys(), { key: (i) => keys[i] })).toEqual(expected);
      },
    ),
    { numRuns: 150 },
  );
});

test.each([false, true])(
  'ties that a comparator calls greater keep their order, with reverse %s',
  (reverse) => {
    const pairs = Array.from({ length: 40 }, (_, i) => [`N${10 + i}`, `n${10 + i}`]);
    const collate = cmpToKey((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    const expected = (reverse ? pairs.toReversed() : pairs).flat();
    for (const key of [collate, (name) => nullsLast(collate(name))]) {
      for (const given of [pairs, pairs.toReversed()])
        expect(sorted(given.flat(), { key, reverse })).toEqual(expected);
    }
  },
);

test('so do they if it calls only the very same string equal', () => {
  const pairs = Array.from({ length: 40 }, (_, i) => [`n${10 + i}`, `N${10 + i}`]);
  const shuffled = pairs.flatMap((_, i) => pairs[(i * 7) % 40]);
  const key = cmpToKey((a, b) => (a === b ? 0 : a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  expect(sorted(shuffled, { key })).toEqual(pairs.flat());
});

test.each([1, -1])('1,000 strings in strict order take 999 comparisons, in direction %i', (direction) => {
  const texts = Array.from({ length: 1000 }, (_, i) => String(direction * i));
  const cmp = vi.fn((a, b) => a - b);
  expect(sorted(texts, { key: cmpToKey(cmp) })).toEqual(direction > 0 ? texts : texts.toReversed());
  expect(cmp).toHaveBeenCalledTimes(999);
});

test('repeated sorts by ranks leave no growing stock of work arrays', () => {
  const texts = Array.from({ length: 1024 }, (_, i) => `${1000 + ((i * 7) % 1024)}`);
  const key = cmpToKey((a, b) => a - b);
  const stockAfterSorting = () => {
    sorted(sorted(texts, { key }), { key });
    return stockFor(texts.length).numbers.length;
  };
  expect(stockAfterSorting()).toBe(stockAfterSorting());
});

test('a string that repeats is not compared again', () => {
  const cmp = vi.fn(collator);
  sorted(
    Array.from({ length: 1000 }, (_, i) => 'aZéB'[i % 4]),
    { key: cmpToKey(cmp) },
  );
  expect(cmp.mock.calls.length).toBeLessThan(20);
});
