import fc from 'fast-check';
import { ValueMap } from 'pyfunctools';
import { expect, test } from 'vitest';
import { checkTable } from '../../test/support/table-invariants.js';
import { Alias, twinsWithAliases } from '../../test/support/twins.js';
import { lookalikes } from '../../test/support/value-classes.js';
import { findFlat, NO_VALUE, readFlat } from './flat.js';
import { hashOfKey, keyRules } from './key-rules.js';
import { KeyTable, UNSURE } from './key-table.js';
import { Reader } from './reader.js';

const rules = keyRules('eq', false);
const atom = fc.constantFrom(0, -0, 0n, 1, 1.5, Number.NaN, '', '1', null, undefined, true, Symbol.iterator);
const tuples = fc.array(atom, { maxLength: 3 }).map((items) => () => [...items]);
const makers = fc.oneof(
  lookalikes,
  fc.array(
    fc.oneof(
      tuples,
      tuples,
      twinsWithAliases.map((build) => () => [build(0)]),
    ),
    { minLength: 1 },
  ),
);
const sequences = makers.chain((pool) =>
  fc.array(fc.constantFrom(...pool), { minLength: 20, maxLength: 30 }),
);

test('a flat key is found, added and read back as it is on a tape, whatever the guess', () => {
  const answers = { found: 0, absent: 0, unsure: 0 };
  fc.assert(
    fc.property(sequences, fc.nat(3), (sequence, guess) => {
      const table = new KeyTable(rules, true);
      for (const make of sequence) {
        const value = make();
        const key = rules.writeOne(value).keep();
        const expected = table.find(key);
        const slot = findFlat(table, value, guess, NO_VALUE);
        answers[slot === UNSURE ? 'unsure' : slot === 0 ? 'absent' : 'found']++;
        if (slot > 0) expect(table.holds(slot, key)).toBe(true);
        if (slot === 0) expect(expected).toBe(0);
        if (expected !== 0) continue;
        if (findFlat(table, value, guess, 'value') === UNSURE) table.add(key, 'value');
        const stored = table.keyAt(table.lastSlot);
        expect([table.holds(table.lastSlot, key), stored.hash]).toEqual([true, hashOfKey(key)]);
        const flat = readFlat(stored);
        if (flat !== undefined) expect(flat).toStrictEqual(new Reader(key.tokens).rebuild(true));
      }
      checkTable(table);
    }),
    { numRuns: 300 },
  );
  expect(Math.min(...Object.values(answers))).toBeGreaterThan(300);
});

test('the atoms of a call have the key that they have on a tape', () => {
  fc.assert(
    fc.property(fc.array(atom, { maxLength: 5 }), fc.constantFrom('value', 'eq', 'identity'), (args, by) => {
      fc.pre(args.length !== 1);
      if (by === 'identity' && args.length > 0) args[0] = {};
      expect(keyRules(by, false).keyOfAtoms(args)).toStrictEqual(keyRules(by, false).writeAll(args).keep());
    }),
  );
});

test.each([1, 2, 3])('a getter that refills the map at its read number %i loses no entry', (read) => {
  for (const item of [1, 2]) {
    const map = new ValueMap([
      [[0], 'old'],
      [[1], 'old'],
    ]);
    map.get([1]);
    let reads = 0;
    const get = () => {
      if (++reads !== read) return item;
      map.clear();
      map.set([item], 'inner').set([7], 'inner');
      return item;
    };
    map.set(Object.defineProperty([], 0, { get, enumerable: true }), 'outer');
    const keys = [...map.keys()].flat();
    expect([map.get([item]), new Set(keys).size]).toEqual(['outer', keys.length]);
    if (reads >= read) expect(map.get([7])).toBe('inner');
  }
});

test('an item with hooks is hashed anew, also just after it was found', () => {
  const item = new Alias(1);
  const map = new ValueMap([[[item], 'old']]);
  map.get([item]);
  item.value = 2;
  expect(map.set([item], 'new').get([item])).toBe('new');
});
