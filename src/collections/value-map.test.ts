import { inspect } from 'node:util';
import fc from 'fast-check';
import { cache, eq, hash, repr, ValueMap, ValueSet } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed, Colliding, Fraction, nest, recipe } from '../../test/support/values.js';

test('any key is found under any equal spelling', () => {
  fc.assert(
    fc.property(fc.array(recipe, { maxLength: 15 }), (recipes) => {
      const map = new ValueMap(recipes.map(({ id, build }) => [build(), id]));
      expect(recipes.map(({ build }) => map.get(build(true)))).toEqual(recipes.map(({ id }) => id));
      expect([...map.keys()].map((key) => map.get(key))).toEqual([...new Set(recipes.map(({ id }) => id))]);
    }),
  );
});

test('a fraction that knows numbers finds the key 1, also within a pair', () => {
  const twoHalves = new Fraction(2, 2);
  expect(new ValueMap([[1, 'one']]).get(twoHalves)).toBe('one');
  expect([new ValueSet([[1, 2]]).has([twoHalves, 2]), new ValueSet([[twoHalves, 2]]).has([1, 2])]).toEqual([
    true,
    true,
  ]);
});

test('a pair with hooks of its own is not taken apart', () => {
  const odd = () => Object.assign([1, 2], { __eq__: () => false, __hash__: () => 0 });
  expect(new ValueSet([odd(), odd(), [1, 2]]).size).toBe(3);
});

test.each([[[1, 2]], [[1, 2, 3]], [[[1], 2]]])(
  'changing the key %j, or what iteration hands back, is harmless',
  (key) => {
    const given = structuredClone(key);
    const [map, set] = [new ValueMap([[given, 'kept']]), new ValueSet([given])];
    const handed = [given, ...map.keys(), [...map][0][0], ...set, [...set.entries()][0][0]];
    map.forEach((_, each) => void handed.push(each));
    for (const each of handed) (Array.isArray(each[0]) ? each[0] : each).push('spoilt');
    expect([map.get(key), [...map.keys()], [...set]]).toEqual(['kept', [key], [key]]);
  },
);

test('the first of equal keys stays, and -0 becomes 0', () => {
  const box = new Boxed(1);
  const map = new ValueMap([
    [1n, 'a'],
    [1, 'b'],
    [-0, 'c'],
    [box, 'd'],
    [new Boxed(1), 'e'],
  ]);
  expect([...map]).toEqual([
    [1n, 'b'],
    [0, 'c'],
    [box, 'e'],
  ]);
  expect([...map.keys()][2]).toBe(box);
});

test('__eq__ without __hash__ throws on the first insert', () => {
  expect(() => new ValueMap().set({ __eq__: () => true }, 1)).toThrow(/unhashable/);
});

test('a 300×300 grid of pairs is inserted almost without collisions', () => {
  let comparisons = 0;
  class Coordinate extends Boxed {
    override __eq__(other) {
      comparisons++;
      return super.__eq__(other);
    }
    override __hash__() {
      return this.n;
    }
  }
  const grid = new ValueSet();
  for (let i = 0; i < 90_000; i++) grid.add([new Coordinate(i % 300), Math.floor(i / 300)]);
  expect(grid.size).toBe(90_000);
  expect(comparisons).toBeLessThan(1000);
});

test('getOrInsert and getOrInsertComputed store only when the key is absent', () => {
  const map = new ValueMap([[[0], undefined]]);
  expect([
    map.getOrInsert([0], 'a'),
    map.getOrInsert([1], 'b'),
    map.getOrInsertComputed([1], expect.unreachable),
  ]).toEqual([undefined, 'b', 'b']);
  expect(map.getOrInsertComputed([2], (key) => map.set([2], 'inner') && key.pop())).toBe(2);
  expect([...map]).toEqual([
    [[0], undefined],
    [[1], 'b'],
    [[2], 2],
  ]);
});

test('groupBy groups by value, and passes the index', () => {
  expect([...ValueMap.groupBy('abc', (_, index) => [index % 2])]).toEqual([
    [[0], ['a', 'c']],
    [[1], ['b']],
  ]);
});

test('forEach passes value, key, the collection and thisArg', () => {
  const calls = [];
  const [map, set] = [new ValueMap([['k', 'v']]), new ValueSet(['m'])];
  for (const collection of [map, set]) {
    collection.forEach(function (...args) {
      calls.push([this, args[0], args[1], args[2] === collection]);
    }, 'self');
  }
  expect(calls).toEqual([
    ['self', 'v', 'k', true],
    ['self', 'm', 'm', true],
  ]);
});

test('an iterator survives break', () => {
  const values = new ValueSet([1, 2, 3]).values();
  const [first] = values;
  expect([first, ...values]).toEqual([1, 2, 3]);
});

test('a hook that clears the map during a lookup leaves it whole', () => {
  const map = new ValueMap([[new Colliding(1), 'a']]);
  const key = { __hash__: () => 0, __eq__: () => map.clear() ?? true };
  Object.setPrototypeOf(key, Object.create(Colliding.prototype));
  map.set(key, 'b');
  expect([[...map.values()], map.size, map.get(key)]).toEqual([['b'], 1, 'b']);
});

test('our collections are values too: equal to native ones, and copied as keys', () => {
  const make = () =>
    new ValueMap([
      ['gone', 0],
      [[1, 2], new ValueSet([[3]])],
    ]);
  const [inner, twin] = [make(), make()];
  for (const each of [inner, twin]) each.delete('gone');
  const native = new Map([[[1, 2], new Set([[3]])]]);
  expect([eq(inner, native), hash(inner)]).toEqual([true, hash(native)]);
  const outer = new ValueSet([inner]);
  const cached = cache((_key) => 0);
  cached(inner);
  inner.get([1, 2]).add([4]);
  expect([outer.has(native), outer.has(inner), cached.cacheHas(twin), cached.cacheHas(inner)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect([...outer][0].get([1, 2]).has([3])).toBe(true);
});

test('nested and shared ValueSets do not cost exponential time', () => {
  const make = () => nest(60, (inner) => new ValueSet([[inner, inner, 0]]));
  expect(new ValueSet([make()]).has(make())).toBe(true);
});

test('they print like native collections', () => {
  const map = new ValueMap([[[1, 2], new ValueSet(['a'])]]);
  expect(inspect(map)).toBe("ValueMap(1) { [ 1, 2 ] => ValueSet(1) { 'a' } }");
  expect(repr(map)).toBe("new ValueMap([[[1, 2], new ValueSet(['a'])]])");
  expect(inspect(map.set([1, 2], map), { depth: null })).toBe('ValueMap(1) { [ 1, 2 ] => [Circular] }');
  expect(`${map}`).toBe('[object ValueMap]');
});

test('the set algebra works by value, against ValueSets and native sets alike', () => {
  const numbers = fc.uniqueArray(fc.nat(5));
  fc.assert(
    fc.property(numbers, numbers, fc.constantFrom(ValueSet, Set), (a, b, Other) => {
      const boxed = (list) => list.map((n) => [n]);
      const [ours, other] = [new ValueSet(boxed(a)), new Other(boxed(b))];
      const only = (x, y) => x.filter((n) => !y.includes(n));
      const both = (a.length <= b.length ? a : b).filter((n) => a.includes(n) && b.includes(n));
      expect(
        ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) =>
          [...ours[name](other)].flat(),
        ),
      ).toEqual([[...a, ...only(b, a)], both, only(a, b), [...only(a, b), ...only(b, a)]]);
      expect([ours.isSubsetOf(other), ours.isSupersetOf(other), ours.isDisjointFrom(other)]).toEqual([
        !only(a, b).length,
        !only(b, a).length,
        !both.length,
      ]);
    }),
    { numRuns: 300 },
  );
});

test('the set algebra does not list an endless set-like, and refuses an array', () => {
  const evens = { size: Infinity, has: (n) => n % 2 === 0, keys: () => expect.unreachable() };
  const set = new ValueSet([1, 2]);
  expect([
    [...set.intersection(evens)],
    [...set.difference(evens)],
    set.isSupersetOf(evens),
    set.isDisjointFrom(evens),
  ]).toEqual([[2], [1], false, false]);
  expect(() => set.union([1])).toThrow("union: other must be a set, not 'Array'");
});

test('a pair that is stored flat is found by an equal pair that is not', () => {
  class Pair extends Array {}
  const parts = [0, -0, 1, 1n, 0.5, 2 ** 31, Number.NaN, 'a', undefined];
  for (const x of parts) {
    for (const y of parts) {
      expect(new ValueSet([[x, y]]).has(Pair.of(x, y))).toBe(true);
      expect(new ValueSet([Pair.of(x, y)]).has([x, y])).toBe(true);
    }
  }
});

test('set does not trust the slot that get found, once that has changed hands', () => {
  const map = new ValueMap([[[1, 2], 'old']]);
  map.get([1, 2]);
  map.clear();
  map.set([undefined, undefined], 'first').set([1, 2], 'second');
  expect([...map.values()]).toEqual(['first', 'second']);
});
