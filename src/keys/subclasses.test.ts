// A subclass of a built-in may have private state, which no copy can carry.
import { cache, eq, ValueMap, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

const zoned = (Base) =>
  class Zoned extends Base {
    #zone;
    in(zone) {
      this.#zone = zone;
      return this;
    }
    get zone() {
      return this.#zone;
    }
    describe(prefix) {
      return prefix + this.#zone;
    }
  };

/** A built-in, the arguments of its constructor, and a change of content. */
const BUILT_INS = [
  [Date, [0], (date) => date.setTime(1)],
  [Array, [1, 2], (array) => array.push(3)],
  [Map, [[[1, 2]]], (map) => map.set(1, 3)],
  [Set, [[1]], (set) => set.add(2)],
  [Uint8Array, [[1, 2]], (bytes) => bytes.fill(9)],
  [ArrayBuffer, [2], (buffer) => new Uint8Array(buffer).fill(9)],
  [RegExp, ['a', 'g'], (pattern) => pattern.compile('b')],
  [URL, ['https://example.com/'], (url) => url.searchParams.set('a', '1')],
  [URLSearchParams, ['a=1'], (query) => query.set('a', '2')],
  [ValueMap, [[[[1], 2]]], (map) => map.set([1], 3)],
  [ValueSet, [[[1]]], (set) => set.add([2])],
].map(([Base, args, change]) => ({ name: Base.name, Zoned: zoned(Base), args, change }));

describe.each(BUILT_INS)('a subclass of $name', ({ Zoned, args, change }) => {
  const make = (zone) => new Zoned(...args).in(zone);

  test('is a hit only as the same object with the same content', () => {
    const zoneOf = cache(({ value }) => value.zone);
    const [oslo, lima] = [make('Oslo'), make('Lima')];
    expect([oslo, lima, oslo].map((value) => zoneOf({ value }))).toEqual(['Oslo', 'Lima', 'Oslo']);
    expect(zoneOf.cacheInfo()).toMatchObject({ hits: 1, misses: 2 });
    change(oslo);
    expect(zoneOf.cacheHas({ value: oslo })).toBe(false);
  });

  test('is deleted by any equal one, and shows cacheDeleteWhere its private state', () => {
    const zoneOf = cache((value) => value.zone);
    for (const zone of ['Oslo', 'Lima', 'Rome']) zoneOf(make(zone));
    expect(zoneOf.cacheDeleteWhere(([value]) => value.zone === 'Rome')).toBe(1);
    expect([zoneOf.cacheDelete(make('Apia')), zoneOf.cacheInfo().currSize]).toEqual([true, 0]);
  });

  test('is one key with an equal one in a collection', () => {
    const set = new ValueSet([make('Oslo'), make('Lima')]);
    expect([...set].map(({ zone }) => zone)).toEqual(['Oslo']);
  });

  test.each(['unchanged', 'changed'])('comes back as it was stored, with the original %s', (state) => {
    const original = make('Oslo');
    const set = new ValueSet([original]);
    const map = new ValueMap([[{ at: [original] }, 1]]);
    if (state === 'changed') change(original);
    const [[nested]] = map;
    for (const key of [...set, ...set.union(new Set()), nested.at[0]]) {
      expect([key instanceof Zoned, key.zone, key.describe('in ')]).toEqual([true, 'Oslo', 'in Oslo']);
      expect([eq(key, make('Oslo')), set.has(key)]).toEqual([true, true]);
    }
  });

  test('stays in its set when what was handed back is changed', () => {
    const set = new ValueSet([make('Oslo')]);
    for (let round = 0; round < 2; round++) for (const member of set) change(member);
    expect([set.has(make('Oslo')), eq([...set], [make('Oslo')])]).toEqual([true, true]);
  });
});

test('a subclass whose constructor takes other arguments is never constructed again', () => {
  let made = 0;
  class Day extends Date {
    constructor({ year }) {
      super(Date.UTC(year));
      made++;
    }
  }
  const day = new Day({ year: 2000 });
  const set = new ValueSet([day]);
  day.setUTCFullYear(2001);
  expect([[...set][0].getUTCFullYear(), made]).toEqual([2000, 1]);
});

test('a Map that keeps its entries in a private field comes back with them', () => {
  class Private extends Map {
    #entries = new Map();
    override set(key, value) {
      this.#entries.set(key, value);
      return this;
    }
    override [Symbol.iterator]() {
      return this.#entries.entries();
    }
  }
  const original = new Private().set('a', 1);
  const set = new ValueSet([original]);
  original.set('b', 2);
  expect([...set].map((map) => [...map])).toEqual([[['a', 1]]]);
});

test('a public field comes back as it was stored', () => {
  class Local extends Date {
    zone = 'Oslo';
  }
  const date = new Local(0);
  const set = new ValueSet([date]);
  const cached = cache((_date) => 0);
  cached(date);
  date.zone = 'Lima';
  expect([...set][0].zone).toBe('Oslo');
  expect(cached.cacheDeleteWhere(([{ zone }]) => zone === 'Oslo')).toBe(1);
});
