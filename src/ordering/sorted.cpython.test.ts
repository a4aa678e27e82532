import fc from 'fast-check';
import { cmpToKey, comparator, max, min, sort, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython } from '../../test/support/cpython.js';
import { keyLists } from '../../test/support/sort-keys.js';

const inPython = await cpython(`
from functools import cmp_to_key

def run(case):
    keys, reverse = case['keys'], case['reverse']
    rows = range(len(keys))
    key = lambda row: keys[row]
    if case['cmp']:
        key = cmp_to_key(lambda a, b: keys[a] % 7 - keys[b] % 7)
    return [sorted(rows, key=key, reverse=reverse), min(rows, key=key, default=None), max(rows, key=key, default=None)]
`);

function check(keys, reverse, cmp, key) {
  const rows = [...keys.keys()];
  const [order, least, greatest] = inPython({ keys, reverse, cmp });
  expect(sorted(rows, { key, reverse })).toEqual(order);
  expect(sort([...rows], { key, reverse })).toEqual(order);
  expect([...rows].sort(comparator({ key, reverse }))).toEqual(order);
  expect([min(rows, { key, default: null }), max(rows, { key, default: null })]).toEqual([least, greatest]);
}

test('random keys and tuple keys sort as in CPython', () => {
  fc.assert(
    fc.property(keyLists, fc.boolean(), (keys, reverse) => check(keys, reverse, false, (row) => keys[row])),
    { numRuns: 200 },
  );
});

test('cmpToKey sorts as in CPython', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 300, size: 'max' }), fc.boolean(), (keys, reverse) =>
      check(
        keys,
        reverse,
        true,
        cmpToKey((a, b) => (keys[a] % 7) - (keys[b] % 7)),
      ),
    ),
    { numRuns: 30 },
  );
});
