import fc from 'fast-check';
import { cache, compareBy, dataclass, field, hash, ValueMap, ValueSet } from 'pyfunctools';
import { expect, test } from 'vitest';
import { tableUsedBy } from '../../test/support/table-invariants.js';
import { Alias } from '../../test/support/twins.js';
import { isSameKey, lookalikes } from '../../test/support/value-classes.js';

/** For each value, the position of the first one that its hooks take for the same key. */
function firstsByHooks(values, isSame = isSameKey) {
  const stored = [];
  return values.map((value, i) => {
    const first = stored.find((j) => isSame(values[j], value));
    if (first === undefined) stored.push(i);
    return first ?? i;
  });
}

/** With a class that is equal to two others that are not, the answer would depend on the order of a search. */
function isAmbiguous(values) {
  const stored = [...new Set(firstsByHooks(values))].map((i) => values[i]);
  return values.some((value) => stored.filter((other) => isSameKey(other, value)).length > 1);
}

const sequences = lookalikes
  .chain((makers) => fc.array(fc.constantFrom(...makers), { minLength: 6, maxLength: 14 }))
  .map((makers) => makers.map((make) => make()))
  .filter((values) => !isAmbiguous(values));

test('a collection finds the instances that their hooks would, and hands back the first as itself', () => {
  fc.assert(
    fc.property(sequences, fc.constantFrom(0, 12), fc.boolean(), (values, others, looksFirst) => {
      const map = new ValueMap([...Array(others).keys()].map((n) => [[n, 'other'], -1]));
      const firsts = values.map((value, i) => {
        if (!looksFirst) return map.getOrInsert(value, i);
        map.set(value, map.get(value) ?? i);
        return map.get(value);
      });
      expect(firsts).toEqual(firstsByHooks(values));
      expect(map.size).toBe(others + new Set(firsts).size);
      for (const [key, i] of map) if (values[i]?.__hash__) expect(key).toBe(values[i]);
    }),
    { numRuns: 800 },
  );
});

test('so does a cache, alone or within other arguments, and `typed` keeps classes apart', () => {
  const places = [(value) => [value], (value) => ['a', value, 1], (value) => [{ b: [value], a: 1 }]];
  const options = fc.record({ by: fc.constantFrom('value', 'eq'), typed: fc.boolean() });
  const instances = sequences.map((values) => values.filter((value) => !Array.isArray(value)));
  fc.assert(
    fc.property(instances, fc.constantFrom(...places), options, (values, place, { by, typed }) => {
      let calls = 0;
      const cached = cache((..._args) => calls, { by, typed });
      const firsts = values.map((value, i) => {
        calls = i;
        return cached(...place(value));
      });
      const mindsClass = typed && place !== places[2];
      const isSame = (a, b) => isSameKey(a, b) && (!mindsClass || a.constructor === b.constructor);
      expect(firsts).toEqual(firstsByHooks(values, isSame));
      for (const value of values) cached.cacheDelete(...place(value));
      expect(cached.cacheInfo().currSize).toBe(0);
    }),
    { numRuns: 600 },
  );
});

function countedClass(key) {
  const seen = [];
  class Counted {
    constructor(readonly n) {}
  }
  compareBy(Counted, (instance) => {
    seen.push(instance);
    return key(instance.n);
  });
  return { Counted, seen };
}

test.each([
  ['a primitive', (n) => n],
  ['a tuple', (n) => ['a', n]],
  ['nested data', (n) => [new Date(n), { n }]],
])('with %s as the key, a hit asks nothing of the stored instance', (_, key) => {
  const { Counted, seen } = countedClass(key);
  const [stored, given] = [new Counted(1), new Counted(1)];
  const set = new ValueSet([stored]);
  const cached = cache((instance, _more) => instance);
  cached(stored, 'more');
  seen.length = 0;
  expect(set.has(given)).toBe(true);
  expect(cached(given, 'more')).toBe(stored);
  expect(seen.some((instance) => instance === stored)).toBe(false);
});

test('a class that is given other hooks is found by those', () => {
  const { Counted } = countedClass((n) => [n]);
  class Parity extends Counted {}
  expect(new ValueSet([new Parity(1), new Parity(3)]).size).toBe(2);
  compareBy(Parity, ({ n }) => [n % 2]);
  expect(new ValueSet([new Parity(1), new Parity(3)]).size).toBe(1);
});

test('an instance may stand for ordered data that follows a derived key, however long that is spelled', () => {
  class Point extends dataclass({ at: field() }, { frozen: true }) {}
  const points = [[1, 2, 3], new Alias([1, 2, 3])].map((at) => new Point({ at }));
  // The second is stored apart, as one token.
  for (const hold of [(point) => point, (point) => [point, ...Array(130).keys()]]) {
    for (const [first, second] of [points, points.toReversed()]) {
      const cached = cache((..._args) => ({}));
      const result = cached(hold(first), { a: 1, b: 2 });
      expect(cached(hold(second), new Alias({ a: 1, b: 2 }))).toBe(result);
    }
  }
});

test.each([
  ['a long text', () => 'a'.repeat(300)],
  ['a tuple with a long text', () => [1, 'a'.repeat(300)]],
  ['many items', () => [...Array(40).keys()]],
  ['very many items', () => [...Array(200).keys()]],
  ['bytes', () => new Uint8Array(20)],
])('a table holds only the instance if its key is %s', (_, key) => {
  const instance = new (countedClass(key).Counted)(0);
  const set = new ValueSet([instance]);
  expect(tableUsedBy(() => set.has('text')).keyAt(1).tokens).toEqual([instance]);
});

test('an array with derived hooks still matches a plain one that holds ordered data', () => {
  class Path extends Array {}
  compareBy(Path, (path) => [...path]);
  const cached = cache((_path) => ({}));
  expect(cached(Path.of({ a: 1, b: 2 }))).toBe(cached([{ a: 1, b: 2 }]));
});

test('a key function may use the collection that it is asked for', () => {
  const set = new ValueSet();
  let onKey = () => {};
  const { Counted } = countedClass((n) => {
    onKey();
    return [n];
  });
  for (let n = 0; n < 20; n++) set.add(new Counted(n));
  set.has(new Counted(19));
  onKey = () => set.clear();
  expect([...set.add(new Counted(19))].map(({ n }) => n)).toEqual([19]);
});

test('the errors of a key that cannot be hashed are those of `hash`', () => {
  const cycle = [];
  cycle.push(cycle);
  for (const key of [cycle, [{ __eq__: () => true }]]) {
    const instance = new (countedClass(() => key).Counted)(0);
    const { message } = thrownBy(() => hash(instance));
    expect(thrownBy(() => new ValueSet([instance])).message).toBe(message);
    expect(thrownBy(() => cache((_key) => 0)(instance)).message).toBe(message);
  }
});

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
