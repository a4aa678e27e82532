import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  abc,
  asObject,
  Counter,
  cache,
  compareBy,
  contains,
  countOf,
  dataclass,
  eq,
  field,
  indexOf,
  unique,
  ValueMap,
  ValueSet,
} from 'pyfunctools';
import { describe, expect, test, vi } from 'vitest';
import { outcome } from '../../test/support/cpython.js';

describe('Counter', () => {
  test('it is a ValueMap in every tool', () => {
    const counter = new Counter('aab');
    expect([counter instanceof ValueMap, counter instanceof abc.Mapping]).toEqual([true, true]);
    expect(eq(counter, new Map(Object.entries({ b: 1, a: 2 })))).toBe(true);
    expect(inspect(counter)).toBe("Counter(2) { 'a' => 2, 'b' => 1 }");
    expect([counter.getOrInsert('z', 5), counter.getOrInsertComputed('y', () => 6)]).toEqual([5, 6]);
  });

  test('as a key or a field it is copied, and stays a Counter', () => {
    const counter = new Counter('aab');
    const anagrams = new ValueSet([counter, new Counter('aba')]);
    const { letters } = asObject(new (dataclass({ letters: field() }))({ letters: counter }));
    counter.add('z');
    expect([...anagrams, letters].map((copy) => [copy.get('z'), copy.total()])).toEqual(
      Array(2).fill([0, 3]),
    );
  });

  test('equal counters share a cache entry', () => {
    const total = cache((counter) => counter.total());
    expect(['aab', 'aab', 'ab'].map((word) => total(new Counter(word)))).toEqual([3, 3, 2]);
    expect(total.cacheInfo().hits).toBe(1);
  });

  test('a map gives its counts, while its entries can still be counted', () => {
    const map = new Map([['a', 2]]);
    expect([new Counter(map).get('a'), new Counter(map.entries()).get(['a', 2])]).toEqual([2, 1]);
  });

  test('a count that is no number is refused, and nothing changes', () => {
    const counter = new Counter('a');
    expect(() => counter.add('a', '1')).toThrow("Counter: a count must be a number, not 'string'");
    expect(() => counter.add('a', null)).toThrow(TypeError);
    expect(() => counter.set('b', Number.NaN)).toThrow(RangeError);
    expect(() => counter.mostCommon(1.5)).toThrow(RangeError);
    expect(() => new Counter(new Map([['a', 'b']]))).toThrow(/a count must be a number/);
    expect(() => new Counter({ a: 1 })).toThrow(/items must be iterable/);
    expect([...counter]).toEqual([['a', 1]]);
  });
});

describe('the arithmetic of counters', () => {
  const OPERATORS = ['plus', 'minus', 'union', 'intersection'];

  test.each(OPERATORS)('%s changes neither operand, and takes only counts', (name) => {
    const [left, right] = [new Counter('aab'), new Counter('ac')];
    left[name](right).add('a', 9);
    expect([left, right].map((counter) => [...counter.elements()].join(''))).toEqual(['aab', 'ac']);
    for (const other of ['ab', [['a', 1]], { a: 1 }, undefined])
      expect(() => left[name](other)).toThrow(`${name}: other must be a Counter or a map of counts`);
    expect(() => left[name](new Map([['a', '1']]))).toThrow(/a count must be a number/);
  });

  test.each(['update', 'subtract'])('%s takes and refuses what the constructor does', (name) => {
    const counter = new Counter('a');
    counter[name]();
    counter[name](null);
    expect(() => counter[name]({ a: 1 })).toThrow(`${name}: items must be iterable`);
    expect(() => counter[name](new Map([['a', '1']]))).toThrow(/a count must be a number, not 'string'/);
    expect(() => counter[name](new Map([['a', Number.NaN]]))).toThrow(RangeError);
    expect([...counter]).toEqual([['a', 1]]);
  });

  test('equal keys of a native Map count together', () => {
    const cells = new Map([
      [[0], 1],
      [[0], 2],
    ]);
    expect([...new Counter([[0]]).union(cells)]).toEqual([[[0], 3]]);
  });

  test('elements is lazy, gives a copy each time, and refuses a count without an end', () => {
    const [first, second] = new Counter().add([1], 2 ** 50).elements();
    first.push(2);
    expect(second).toEqual([1]);
    expect(() => new Counter().add('a', Infinity).elements().next()).toThrow(RangeError);
  });

  test("a subclass's members of the same names are not called, and its add is", () => {
    class Words extends Counter {
      constructor(text) {
        super(text.split(' '));
        this.elements = text;
      }
      add(word, n) {
        return super.add(word.toLowerCase(), n);
      }
      update() {
        throw new Error('another meaning');
      }
    }
    const words = new Words('To be to');
    words.subtract(['BE']);
    const sum = words.plus(new Words('Or'));
    expect([words.elements, sum.constructor, ...sum]).toEqual(['To be to', Counter, ['to', 2], ['or', 1]]);
  });
});

describe('unique', () => {
  test('it gives the first items themselves, and calls key with the item alone', () => {
    const rows = [{ id: 1 }, { id: 2 }, { id: 1 }];
    const key = vi.fn(({ id }) => [id]);
    for (const firsts of [unique(rows), unique(rows.values(), { key })])
      expect(firsts.map((row) => rows.indexOf(row))).toEqual([0, 1]);
    expect(key.mock.calls).toEqual(rows.map((row) => [row]));
    expect(unique([-0, 0, 0n, Number.NaN, Number.NaN])).toEqual([-0, Number.NaN]);
  });

  test('it looks at each item a few times, not at each pair', () => {
    let reads = 0;
    class Id {}
    compareBy(Id, ({ n }) => {
      reads++;
      return n;
    });
    const items = Array.from({ length: 2000 }, (_, i) => Object.assign(new Id(), { n: i % 1000 }));
    expect(unique(items)).toHaveLength(1000);
    expect(reads).toBeLessThan(10 * items.length);
  });
});

test('searching needs no hash, and stops at the first match', () => {
  class Cell extends dataclass({ n: field() }) {}
  function* cells() {
    for (let n = 0; ; n++) yield new Cell({ n });
  }
  expect([contains(cells(), new Cell({ n: 3 })), indexOf(cells(), new Cell({ n: 3 }))]).toEqual([true, 3]);
  expect([countOf([Number.NaN, 1], Number.NaN), countOf([1, 1n, true], 1)]).toEqual([1, 2]);
  expect(() => unique(cells())).toThrow(/unhashable/);
});

test('add counts as get and set do, and goes through those of a subclass', () => {
  class Overriding extends Counter {
    writes = 0;
    set(key, count) {
      this.writes++;
      return super.set(key, count);
    }
  }
  const key = fc.constantFrom('a', 0, -0, 1n, 1, 0.5, [1, 2], [1n, 2], [[1]], { a: 1 });
  const n = fc.constantFrom(1, -1, 0.5, -0, Infinity, -Infinity);
  fc.assert(
    fc.property(fc.array(fc.tuple(key, n)), (additions) => {
      const counters = [new Counter(), new Overriding()];
      const [quick, plain] = counters.map((counter) => ({
        outcomes: additions.map((addition) => outcome(() => counter.add(...addition).size)),
        entries: [...counter],
      }));
      expect(quick).toEqual(plain);
      expect(counters[1].writes).toBe(additions.length);
    }),
  );
});

test('add goes through a spy on the prototype too', () => {
  const set = vi.spyOn(Counter.prototype, 'set');
  new Counter().add('a', 2);
  expect(set.mock.calls).toEqual([['a', 2]]);
  set.mockRestore();
});
