import { cache, cachedProperty, cacheOf, decorate, lruCache } from 'pyfunctools';
import { clearAllCaches } from 'pyfunctools/testing';
import { describe, expect, test, vi } from 'vitest';
import { cachedUpstream } from '../../test/support/upstream.js';

describe.each([
  ['without policies', { onEvict: undefined }],
  ['with policies', { ttlMs: 1000 }],
])('%s', (_, options) => {
  test('cacheSet stores a result that a load in flight cannot overwrite', async () => {
    const { cached, loads } = cachedUpstream(options);
    const waiting = cached('key');
    cached.cacheSet(['key'], Promise.resolve('written'));
    await loads[0].fulfil('read before');
    expect([await waiting, await cached('key'), loads.length]).toEqual(['read before', 'written', 1]);
  });

  test('cacheSet does not keep a promise that rejects', async () => {
    const { cached } = cachedUpstream(options);
    cached.cacheSet(['key'], Promise.reject(new Error('failed')));
    await expect(cached('key')).rejects.toThrow('failed');
    expect(cached.cacheHas('key')).toBe(false);
  });

  test('cachePeek runs nothing, and changes neither counts nor order', async () => {
    const { cached, fill, loads } = cachedUpstream({ ...options, maxSize: 2 });
    await fill('a', 1);
    await fill('b', 2);
    expect([await cached.cachePeek('a'), cached.cachePeek('c'), loads.length]).toEqual([1, undefined, 2]);
    await fill('c', 3);
    expect([cached.cacheHas('a'), cached.cacheHas('b')]).toEqual([false, true]);
    expect(cached.cacheInfo()).toMatchObject({ hits: 0, misses: 3 });
  });

  test('cacheRefresh leaves others the old value meanwhile, and if it fails', async () => {
    const { cached, fill, loads } = cachedUpstream(options);
    await fill('key', 'old');
    const failing = cached.cacheRefresh('key').catch((error) => error);
    await loads[1].fail('down');
    const refreshing = cached.cacheRefresh('key');
    expect([await failing, await cached('key')]).toEqual(['down', 'old']);
    await loads[2].fulfil('new');
    expect([await refreshing, await cached('key')]).toEqual(['new', 'new']);
    expect(cached.cacheInfo()).toMatchObject({ hits: 2, misses: 1 });
  });

  test('cacheRefresh joins no older load', async () => {
    const { cached, loads } = cachedUpstream(options);
    const calls = [cached('key'), cached.cacheRefresh('key')];
    await loads[1].fulfil('new');
    await loads[0].fulfil('old');
    expect(await Promise.all([...calls, cached('key')])).toEqual(['old', 'new', 'new']);
  });

  const writes = {
    set: (cached, value) => cached.cacheSet(['key'], Promise.resolve(value)),
    refresh: (cached) => cached.cacheRefresh('key'),
    delete: (cached) => cached.cacheDelete('key'),
  };
  const names = Object.keys(writes);

  test.each(names.flatMap((first) => names.map((last) => [first, last])))(
    'of a %s and then a %s, the last wins, though the first ends later',
    async (first, last) => {
      const { cached, fill, loads } = cachedUpstream(options);
      await fill('key', 'old');
      writes[first](cached, 'first');
      const [, slow] = loads.splice(0);
      writes[last](cached, 'last');
      await loads[0]?.fulfil('last');
      await slow?.fulfil('first');
      expect(await cached.cachePeek('key')).toBe(last === 'delete' ? undefined : 'last');
    },
  );

  test('a set from inside the function wins over its result', () => {
    const cached = cache((id) => {
      cached.cacheSet([id], 'set');
      return 'returned';
    }, options);
    expect([cached(1), cached(1)]).toEqual(['returned', 'set']);
  });
});

test("the controls take the call's arguments, also with key and on a method", () => {
  class Greeter {
    greeting = 'hello';
    greet({ name }) {
      return `${this.greeting} ${name}`;
    }
  }
  decorate(Greeter, { greet: cache({ key: ({ id }) => id }) });
  const greeter = new Greeter();
  const { cacheSet, cachePeek, cacheRefresh } = cacheOf(greeter, 'greet');
  cacheSet([{ id: 1 }], 'set');
  expect([cachePeek({ id: 1, name: 'Ada' }), new Greeter().greet({ id: 1, name: 'Bo' })]).toEqual([
    'set',
    'hello Bo',
  ]);
  expect([cacheRefresh({ id: 1, name: 'Ada' }), greeter.greet({ id: 1 })]).toEqual([
    'hello Ada',
    'hello Ada',
  ]);
});

test('cacheSet refuses arguments that are not in an array', () => {
  expect(() => cache((id) => id).cacheSet('id', 1)).toThrow(/cacheSet: args/);
});

test.each(['cacheSet', 'cachePeek', 'cacheRefresh'])('a program may use the name %s', (name) => {
  const own = () => 'own';
  const cached = Object.assign(
    cache((id) => id),
    { [name]: own },
  );
  expect([cached[name], cached(1)]).toEqual([own, 1]);
});

describe('arity', () => {
  test('gives hits where a compiler has hidden the parameters', async () => {
    const fetchUser = vi.fn(async (id) => ({ id }));
    // As Babel lowers an async arrow.
    function lowered(_id) {
      return fetchUser.apply(this, arguments);
    }
    const getUser = cache(lowered, { arity: 1 });
    await Promise.all([1, 2, 1].map(getUser));
    expect(fetchUser.mock.calls).toEqual([[1], [2]]);
    expect([getUser.cacheDelete(1), getUser.cacheInfo().currSize]).toEqual([true, 1]);
  });

  test.each([0, 1, 2, 3])('of %i applies before key, in the callbacks and in the controls', (arity) => {
    const counts = new Set();
    const count = (...args) => counts.add(args.length).size;
    const ttlMs = (_value, ...args) => count(...args) * 1e9;
    for (const options of [{}, { key: count, ttlMs }, { maxSize: 0 }]) {
      const cached = lruCache(count, { arity, ...options });
      cached(1, 2, 3, 'a');
      cached.cacheRefresh(1, 2, 3, 'b');
      cached.cacheSet([1, 2, 3, 'c'], 'set');
      expect(cached.cachePeek(1, 2, 3, 'd')).toBe(options.maxSize === 0 ? undefined : 'set');
    }
    expect([...counts]).toEqual([arity]);
  });

  test('overrides what the source shows', () => {
    const cached = cache((a, b) => [a, b], { arity: 1 });
    expect(cached(1, 2)).toEqual([1, undefined]);
  });
});

describe('clearAllCaches', () => {
  test('empties functions, methods, getters and scopes, but not a cachedProperty', () => {
    class Shop {
      price(_sku) {
        return {};
      }
      get stock() {
        return {};
      }
      get name() {
        return {};
      }
    }
    decorate(Shop, { price: lruCache, stock: cache, name: cachedProperty });
    const shop = new Shop();
    const [one, text, scoped] = [{}, {}, { scope: () => shop }].map((options) =>
      cache((_a) => ({}), options),
    );
    const two = cache((_a, _b) => ({}));
    const readAll = () => [one(1), text('a'), scoped(1), two(1, 2), shop.price(1), shop.stock, shop.name];
    const before = readAll();
    clearAllCaches();
    const after = readAll();
    expect(after.filter((value) => before.includes(value))).toEqual([shop.name]);
    expect(readAll().every((value, i) => value === after[i])).toBe(true);
    expect(one.cacheInfo()).toMatchObject({ hits: 1, misses: 1, currSize: 1 });
  });

  test.each([{ onEvict: undefined }, {}])(
    'lets no load or refresh from before it in, with %o',
    async (options) => {
      const { cached, fill, loads } = cachedUpstream(options);
      await fill('refreshed', 'old');
      cached.cacheRefresh('refreshed');
      cached('loaded');
      clearAllCaches();
      for (const load of loads) await load.fulfil('from the last test');
      expect(cached.cacheInfo().currSize).toBe(0);
    },
  );

  test('is heard by onEvict on the next use', async () => {
    const { cached, fill, evicted } = cachedUpstream({});
    await fill('key', 'value');
    clearAllCaches();
    expect([cached.cacheHas('key'), evicted]).toEqual([false, [['value', ['key'], 'cleared']]]);
  });
});
