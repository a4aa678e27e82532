import { cache, cacheOf, decorate, lruCache } from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { cachedUpstream } from '../../test/support/upstream.js';

const argsOf = (cached) => cached.cacheEntries().map(([args]) => args);

describe.each([[{ onEvict: undefined }], [{ ttlMs: 10 }], [{ maxSize: null, maxWeight: 9, weigh: () => 1 }]])(
  'cacheEntries with %o',
  (options) => {
    test('lists what is ready, the next to be evicted first, and changes nothing', async () => {
      const { cached, fill } = cachedUpstream(options);
      expect(cached.cacheEntries()).toEqual([]);
      await fill('a', 1);
      expect(argsOf(cached)).toEqual([['a']]);
      await fill({ b: 2 }, 2);
      cached('pending');
      await fill('c', 3);
      cached('a');
      const info = cached.cacheInfo();
      expect(argsOf(cached)).toEqual([[{ b: 2 }], ['c'], ['a']]);
      expect(cached.cacheEntries().map(([args, result]) => result === cached.cachePeek(...args))).toEqual([
        true,
        true,
        true,
      ]);
      expect(cached.cacheInfo()).toEqual(info);
    });
  },
);

test('with cacheSet it restores a cache, in the same order', () => {
  const [saved, restored] = [0, 1].map(() => lruCache((point, scale) => point.x * scale, { maxSize: 3 }));
  for (const x of [1, 2, 3, 1, 4]) saved({ x }, 10);
  for (const [args, result] of saved.cacheEntries()) restored.cacheSet(args, result);
  expect(restored.cacheEntries()).toEqual([3, 1, 4].map((x) => [[{ x }, 10], x * 10]));
});

test('it leaves out what has expired, and hands out copies as a peek would', () => {
  let now = 0;
  const cached = cache((user) => [user.id], {
    key: ({ id }) => [id],
    ttlMs: 10,
    now: () => now,
    isolate: true,
  });
  cached({ id: 1 });
  now = 5;
  cached({ id: 2 });
  now = 10;
  const [[[key], result]] = cached.cacheEntries();
  key.pop();
  result.pop();
  expect(cached.cacheEntries()).toEqual([[[[2]], [2]]]);
});

test('it serves methods, getters and scopes, and a program may use its name', () => {
  class Shop {
    price(sku) {
      return sku.length;
    }
    get stock() {
      return 5;
    }
  }
  const shop = new (decorate(Shop, { price: cache, stock: cache }))();
  [shop.price('tea'), shop.stock];
  expect(['price', 'stock'].map((name) => cacheOf(shop, name).cacheEntries())).toEqual([
    [[['tea'], 3]],
    [[[], 5]],
  ]);
  expect(cache(String, { scope: () => undefined }).cacheEntries()).toEqual([]);
  expect(Object.assign(cache(String), { cacheEntries: 'own' }).cacheEntries).toBe('own');
});

test.each([3, 9])(
  'under maxWeight and a maxSize of %i, the first is the one that goes next',
  async (maxSize) => {
    const { cached, fill, loads, evicted } = cachedUpstream({ maxSize, maxWeight: 3, weigh: () => 1 });
    cached('slow');
    await fill('b', 2);
    await fill('c', 3);
    await loads[0].fulfil(1);
    const [first] = argsOf(cached);
    await fill('d', 4);
    expect(evicted.map(([, args]) => args)).toEqual([first]);
  },
);
