import fc from 'fast-check';
import { ValueMap, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { checkTable, tableUsedBy } from '../../test/support/table-invariants.js';
import { Colliding } from '../../test/support/values.js';

const spellings = {
  numbers: [(n) => n, (key) => key],
  pairs: [(n) => [n >> 2, n & 3], ([high, low]) => high * 4 + low],
  objects: [(n) => ({ n: [n] }), ({ n }) => n[0]],
  'keys whose hashes all collide': [(n) => new Colliding(n), ({ n }) => n],
};

const step = fc.tuple(
  fc.constantFrom(
    'add',
    'add',
    'add',
    'delete',
    'delete',
    'fill',
    'drain',
    'next',
    'next',
    'next',
    'restart',
    'clear',
  ),
  fc.nat(40),
  fc.nat(2),
);

describe.each(Object.entries(spellings))('with %s', (_, [toKey, fromKey]) => {
  test.each([
    ['ValueMap', ValueMap, Map],
    ['ValueSet', ValueSet, Set],
  ])('%s follows the native one, changes during iteration included', (_name, Ours, Native) => {
    const decode = (entry) => entry && [fromKey(entry[0]), Native === Set ? fromKey(entry[1]) : entry[1]];
    fc.assert(
      fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
        const [ours, native] = [new Ours(), new Native()];
        const table = tableUsedBy(() => ours.has(''));
        const start = () => [ours.entries(), native.entries()];
        const iterators = [start(), start(), start()];
        const method = Native === Set ? 'add' : 'set';
        const add = (n, value) => native[method](n, value) && ours[method](toKey(n), value);
        const remove = (n) => expect(ours.delete(toKey(n))).toBe(native.delete(n));
        for (const [time, [type, n, which]] of steps.entries()) {
          if (type === 'add') expect(add(n, time)).toBe(ours);
          if (type === 'delete') remove(n);
          if (type === 'fill') for (let each = 0; each < n; each++) add(each, time);
          if (type === 'drain') for (let each = which; each < n; each++) remove(each);
          if (type === 'clear') for (const each of [ours, native]) each.clear();
          if (type === 'restart') iterators[which] = start();
          if (type === 'next') {
            const [got, expected] = iterators[which].map((iterator) => iterator.next());
            expect([got.done, decode(got.value)]).toEqual([expected.done, expected.value]);
          }
          checkTable(table);
          expect([ours.size, ours.has(toKey(n)), ours.get?.(toKey(n))]).toEqual([
            native.size,
            native.has(n),
            native.get?.(n),
          ]);
        }
        for (const [got, expected] of [...iterators, start()])
          expect([...got].map(decode)).toEqual([...expected]);
      }),
    );
  });
});
