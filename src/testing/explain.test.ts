import fc from 'fast-check';
import {
  adapt,
  cache,
  cachedProperty,
  cacheOf,
  dataclass,
  decorate,
  eq,
  field,
  invalidateTags,
  lruCache,
  wraps,
} from 'pyfunctools';
import { explainDifference, explainMiss } from 'pyfunctools/testing';
import { describe, expect, test } from 'vitest';
import { twinsWithAliases } from '../../test/support/twins.js';

class Paging {
  page = 1;
}

describe('explainDifference', () => {
  test('has something to say exactly when eq is false', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(twinsWithAliases, (make) => {
        const [a, b] = [make(0), make(1)];
        verdicts.add(eq(a, b));
        expect(typeof explainDifference(a, b)).toBe(eq(a, b) ? 'undefined' : 'string');
      }),
      { numRuns: 1500 },
    );
    expect(verdicts.size).toBe(2);
  });

  const Row = dataclass({ note: field({ compare: false }), at: field() });

  test.each([
    [
      { rows: [1, { at: new Date(0) }] },
      { rows: [1, { at: new Date(5) }] },
      /^rows\[1]\.at .*00\.000Z.*00\.005Z/,
    ],
    [[1], [1, undefined], /^\[1] .*nothing and undefined/],
    [{ 'a b': 1, c: 2 }, { c: 3 }, /^\['a b'] .*1 and nothing/],
    [
      new Map([
        [[1], 'x'],
        [2, 'y'],
      ]),
      new Map([
        [2, 'z'],
        [[1], 'x'],
      ]),
      /^get\(2\) .*'y' and 'z'/,
    ],
    [{ ids: new Set([1, 2]) }, { ids: new Set([3, 1]) }, /^ids\.values\(\)\[1] .*2 and 3/],
    [[new Row({ note: 1, at: 1 })], [new Row({ note: 2, at: 5 })], /^\[0]\.at .*1 and 5/],
    [{ paging: new Paging() }, { paging: new Paging() }, /^paging .*identity.*adapt/],
    [new Map([[new Paging(), 1]]), new Map([[new Paging(), 1]]), /^keys\(\)\[0] .*identity/],
    [`${'x'.repeat(500)}a`, `${'x'.repeat(500)}b`, /xa' and \.\.\.x+b'/],
  ])('finds where %o and %o part', (a, b, sentence) => {
    expect(explainDifference(a, b)).toMatch(sentence);
  });

  test('takes cycles and any depth', () => {
    const [a, b] = [1, 2].map((last) => {
      const root = { next: undefined, last };
      let link = root;
      for (let n = 0; n < 20_000; n++) link = { next: link };
      return Object.assign(root, { next: link });
    });
    expect(explainDifference(a, b)).toBe('last is another value: 1 and 2.');
  });
});

describe('explainMiss', () => {
  const anyArguments = (..._args) => 0;

  test('has something to say exactly when cacheHas is false, and changes no count', () => {
    const verdicts = new Set();
    const anyOptions = fc.record({ by: fc.constantFrom('value', 'eq', 'identity'), typed: fc.boolean() });
    fc.assert(
      fc.property(anyOptions, fc.array(twinsWithAliases, { maxLength: 2 }), (options, makers) => {
        const cached = cache(anyArguments, options);
        cached('other');
        cached(...makers.map((make) => make(0)));
        const args = makers.map((make) => make(1));
        const info = cached.cacheInfo();
        verdicts.add(cached.cacheHas(...args));
        expect(typeof explainMiss(cached, ...args)).toBe(cached.cacheHas(...args) ? 'undefined' : 'string');
        expect(cached.cacheInfo()).toEqual(info);
      }),
      { numRuns: 1500 },
    );
    expect(verdicts.size).toBe(2);
  });

  test.each([
    [
      {},
      [{ text: 'a', paging: new Paging() }],
      [{ text: 'a', paging: new Paging() }],
      /^args\[0]\.paging .*identity.*key.*adapt/,
      { key: ({ text }) => text },
    ],
    [{}, [1, { a: 1, b: 2 }], [1, { b: 2, a: 1 }], /^args\[1] .*order.*by: 'eq'/, { by: 'eq' }],
    [{}, [new Set([1, 2])], [new Set([2, 1])], /^args\[0] .*order.*by: 'eq'/, { by: 'eq' }],
    [{}, [7], [7, 0, [7]], /^args\[1] .*extra argument.*arity: 1/, { arity: 1 }],
    [{}, [7, 0], [7, 1], /^args\[1] .*another value: 1 .* 0 .*arity: 1/, { arity: 1 }],
    [{}, [[1]], [[1n]], /^args\[0]\[0] .*1n.*by: 'eq'/, { by: 'eq' }],
    [{}, [[1]], [Object.assign([1], { total: 1 })], /^args\[0] .*added field.*by: 'eq'/, { by: 'eq' }],
    [{ by: 'identity' }, [[1]], [[1]], /^args\[0] .*identity.*drop by/, { by: 'value' }],
    [{ by: 'eq', typed: true }, [1], [1n], /^args\[0] .*type.*drop typed/, { typed: false }],
  ])('with %o, after %o, explains %o, and its cure works', (options, stored, args, sentence, cure) => {
    const [cached, cured] = [options, { ...options, ...cure }].map((each) => cache(anyArguments, each));
    for (const each of [cached, cured])
      for (const call of [['far'], stored, [{ text: 'b' }, 2]]) each(...call);
    expect([explainMiss(cached, ...args), explainMiss(cured, ...args)]).toEqual([
      expect.stringMatching(sentence),
      undefined,
    ]);
  });

  test('finds the one of many keys that prints alike, and adapt cures it', () => {
    class Id {
      constructor(readonly n: number) {}
    }
    const filled = () => {
      const cached = cache(anyArguments);
      for (let n = 0; n < 1000; n++) cached({ id: new Id(n) });
      return cached;
    };
    expect(explainMiss(filled(), { id: new Id(500) })).toMatch(/n: 500 } here, and Id { n: 500 }/);
    adapt(Id, { eq: (a, b) => a.n === b.n, hash: ({ n }) => n });
    expect(explainMiss(filled(), { id: new Id(500) })).toBeUndefined();
  });

  test('gets past what cannot be read or printed', () => {
    const trap = () =>
      Object.defineProperty(new Paging(), 'broken', { enumerable: true, get: () => JSON.parse('{') });
    const { proxy, revoke } = Proxy.revocable(new Paging(), {});
    const cached = cache(anyArguments);
    [cached(proxy), cached(trap()), revoke()];
    expect(explainMiss(cached, trap())).toMatch(/^args\[0] .*identity.*cannot be printed/);
  });

  test('says when the cache is the cause', () => {
    const pending = cache(() => new Promise(() => {}), { tags: () => [] });
    pending();
    invalidateTags(['any']);
    const caches = [
      cache(anyArguments),
      lruCache(anyArguments, { maxSize: 0 }),
      cache(anyArguments, { scope() {} }),
      pending,
    ];
    expect(caches.map((cached) => explainMiss(cached))).toEqual(
      [/empty/, /maxSize/, /scope/, /pending/].map((words) => expect.stringMatching(words)),
    );
  });

  test('takes cacheOf and a wrapper of a cache, and refuses the rest', () => {
    class Shop {
      price(_item) {}
      get stock() {
        return 1;
      }
      get name() {
        return 'shop';
      }
    }
    const shop = new (decorate(Shop, {
      price: cache({ key: ({ sku }) => sku }),
      stock: cache,
      name: cachedProperty,
    }))();
    [shop.price({ sku: 'tea' }), shop.stock];
    expect(explainMiss(cacheOf(shop, 'price'), { sku: 'milk' })).toMatch(
      /^key\(\.\.\.args\) .*'milk'.*'tea'/,
    );
    expect(explainMiss(cacheOf(shop, 'stock'))).toBeUndefined();
    expect(explainMiss(wraps(cache(anyArguments))(() => 0))).toMatch(/empty/);
    for (const other of [anyArguments, undefined, cacheOf(shop, 'name')])
      expect(() => explainMiss(other)).toThrow(/explainMiss: cannot look into/);
  });
});
