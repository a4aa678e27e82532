// The table and the tape, through the tools that stand on them: as they grow, shrink and are re-entered.
import { cache, hash, lruCache, NotImplemented, ValueMap, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { isCollected } from '../../test/support/collected.js';
import { checkTable, tableUsedBy } from '../../test/support/table-invariants.js';
import { Alias } from '../../test/support/twins.js';

const range = (length) => [...Array(length).keys()];

/** Keys of every length and kind, so that one table has them side by side. */
const KINDS = [
  (n) => n,
  (n) => `text ${n}`,
  (n) => [n, -n],
  (n) => ({ n, tags: ['a'] }),
  (n) => [...range(20), n],
  (n) => n + 0.5,
  (n) => new Alias([n]),
];
const keyOf = (n) => KINDS[n % KINDS.length](n);

describe.each([0, 2, 4])('a table of thousands of keys, of which the first is of kind %i', (first) => {
  const numbers = range(5000).slice(first);

  test('keeps its entries and their order through deletes', () => {
    const map = new ValueMap(numbers.map((n) => [keyOf(n), n]));
    const model = new Set(numbers);
    const [running, runningModel] = [map.values(), model.values()];
    for (const stride of [3, 2, 50]) {
      const doomed = numbers.filter((n) => n % stride !== 1);
      expect(doomed.filter((n) => map.delete(keyOf(n)) !== model.delete(n))).toEqual([]);
      for (const n of numbers.slice(-stride * 9)) {
        map.set(keyOf(n), n);
        model.add(n);
      }
      checkTable(tableUsedBy(() => map.has('')));
      expect(running.next()).toEqual(runningModel.next());
      expect([...map]).toEqual([...model].map((n) => [keyOf(n), n]));
      expect(numbers.filter((n) => map.get(keyOf(n)) === n)).toEqual(numbers.filter((n) => model.has(n)));
    }
  });

  test('evicts in order of use, and uses the room of deleted entries', () => {
    const cached = lruCache((_key) => 0, { maxSize: 2500 });
    const model = new Set();
    for (const n of numbers) {
      for (const used of [n, n >> 1]) {
        cached(keyOf(used));
        model.delete(used);
        if (model.add(used).size > 2500) model.delete(model.values().next().value);
      }
      if (n % 5 === 0) expect(cached.cacheDelete(keyOf(n >> 2))).toBe(model.delete(n >> 2));
    }
    checkTable(tableUsedBy(() => cached.cacheHas('')));
    expect(numbers.filter((n) => cached.cacheHas(keyOf(n)))).toEqual(numbers.filter((n) => model.has(n)));
  });
});

describe.each([0, 1, 7, 8, 9, 2000])('among %i other strings, an instance that equals a string', (size) => {
  const others = range(size).map((n) => `other ${n}`);
  const texts = ['', 'word', 'w'.repeat(20_000)];
  const spellings = texts.flatMap((text) => [
    [text, new Alias(text)],
    [new Alias(text), text],
  ]);

  test('is one key with it, whichever came first', () => {
    for (const [stored, given] of spellings) {
      for (const members of [
        [stored, ...others],
        [...others, stored],
      ]) {
        const set = new ValueSet(members).union(new Set());
        expect([set.has(given), set.add(given).size]).toEqual([true, size + 1]);
        expect([set.delete(given), set.has(stored), set.size]).toEqual([true, false, size]);
        expect(others.every((text) => set.has(text) && set.delete(new Alias(text)))).toBe(true);
        expect(set.add(stored).has(given)).toBe(true);
      }
    }
  });

  test('is one entry with it, unless the cache is typed', () => {
    for (const [stored, given] of spellings) {
      for (const typed of [false, true]) {
        const cached = cache((_text) => ({}), { typed });
        const result = cached(stored);
        for (const text of others) cached(text);
        expect(cached(given) === result).toBe(!typed);
        expect([cached.cacheDelete(given), cached.cacheHas(stored)]).toEqual([true, typed]);
      }
    }
  });
});

describe('dictionaries', () => {
  const long = 'n'.repeat(200);
  const makers = [
    (n) => ({ [`name${n}`]: 1, shared: 2 }),
    (n) => ({ shared: 2, [long + n]: 1 }),
    (n) => Object.fromEntries([...range(40).map((i) => [`field${i}`, i]), [`last${n}`, 1]]),
    (n) => Object.assign(Object.create(null), { [`name${n}`]: 1, '': 2 }),
    (n) => ({ [Symbol.for(`name${n}`)]: 1, a: 1, b: 2 }),
  ];
  const numbers = range(4000);
  const dictionary = (n) => (makers[n % 20] ?? makers[0])(n);
  const reversed = (object) =>
    Object.fromEntries(
      Reflect.ownKeys(object)
        .reverse()
        .map((name) => [name, object[name]]),
    );

  test('of thousands of shapes are all found again, in any order of keys', () => {
    const map = new ValueMap(numbers.map((n) => [dictionary(n), n]));
    expect(numbers.filter((n) => map.get(reversed(dictionary(n))) !== n)).toEqual([]);
    expect([...map].filter(([key, n]) => JSON.stringify(key) !== JSON.stringify(dictionary(n)))).toEqual([]);
  });

  test('of thousands of shapes all hit, in their own order of keys', () => {
    const cached = cache((_dictionary) => 0);
    for (const n of [...numbers, ...numbers]) cached(dictionary(n));
    expect(cached.cacheInfo()).toMatchObject({ hits: numbers.length, misses: numbers.length });
    expect(cached.cacheHas(reversed(dictionary(0)))).toBe(false);
  });

  test('that were only looked up are not kept alive by the keys that are stored', () => {
    const heapUsed = () => {
      globalThis.gc();
      return process.memoryUsage().heapUsed;
    };
    const set = new ValueSet();
    const before = heapUsed();
    for (let n = 0; n < 60_000; n++) {
      if (n % 3000 === 0) set.add({ id: n });
      set.has({ [`name${n}`]: 1 });
    }
    // Holding them all takes over 15 MB.
    expect(heapUsed() - before).toBeLessThan(5e6);
    expect(set.size).toBe(20);
  });
});

describe('while a key is half written', () => {
  /** Each makes an item that runs `action` when it is written, and is the same key whatever that does. */
  const intruders = Object.entries({
    'a getter': (action) => ({
      get field() {
        action();
        return 1;
      },
    }),
    'a hook': (action) => ({
      isIntruder: true,
      __eq__: (other) => other?.isIntruder ?? NotImplemented,
      __hash__() {
        action();
        return hash(1);
      },
    }),
  });

  describe.each(intruders)('%s', (_, intruder) => {
    const keyWith = (action = () => {}) => ['before', { a: [1, intruder(action), 2] }, 'after'];

    test('may use the same cache', () => {
      const cached = cache((...args) => args.length);
      const inner = () => expect([cached({ b: [3] }, 4), cached(range(200))]).toEqual([2, 1]);
      expect(cached(...keyWith(inner))).toBe(3);
      expect([cached.cacheHas(...keyWith()), cached.cacheInfo().currSize]).toEqual([true, 3]);
    });

    test('may store that very key', () => {
      const map = new ValueMap();
      const inner = () => map.size === 0 && map.set(keyWith(), 'inner');
      map.set(keyWith(inner), 'outer');
      expect([...map.values()]).toEqual(['outer']);
    });

    test('may clear the table, and fill it until it grows', () => {
      const set = new ValueSet([[0]]);
      const refill = () => {
        set.clear();
        for (const n of range(50)) set.add([n, n]);
      };
      set.add(keyWith(refill));
      expect([set.size, set.has(keyWith()), set.has([49, 49]), set.has([0])]).toEqual([
        51,
        true,
        true,
        false,
      ]);
    });

    test('may throw, and leaves nothing behind', async () => {
      const set = new ValueSet([[1, 2]]);
      const fail = () => {
        throw new Error('intruder');
      };
      const written = new WeakRef(new Alias(0));
      expect(() => set.add([written.deref(), keyWith(fail)])).toThrow('intruder');
      expect([await isCollected(written), set.has([1, 2]), set.size]).toEqual([true, true, 1]);
    });
  });
});

test('a key that was only looked up is not kept alive', async () => {
  const set = new ValueSet([[0]]);
  const cached = cache((_a, _b) => 0);
  for (const lookUp of [(item) => set.has([1, { item }]), (item) => cached.cacheHas(1, [item])]) {
    const item = new WeakRef(new Alias(0));
    expect([lookUp(item.deref()), await isCollected(item)]).toEqual([false, true]);
  }
});
