import { cache, lruCache } from 'pyfunctools';
import { describe, expect, test, vi } from 'vitest';
import { cachedUpstream } from '../../../test/support/upstream.js';

describe('maxWeight', () => {
  const byLength = { maxWeight: 10, weigh: (text) => text.length };

  test('evicts the least recently used until the new value fits', () => {
    const cached = cache((n) => 'x'.repeat(n), byLength);
    for (const n of [1, 2, 3, 4, 1, 5]) cached(n);
    expect([1, 2, 3, 4, 5].filter((n) => cached.cacheHas(n))).toEqual([1, 4, 5]);
    expect(cached.cacheInfo()).toEqual({ hits: 1, misses: 5, maxSize: null, currSize: 3, weight: 10 });
  });

  test('returns a value over the bound, and neither keeps it nor evicts for it', () => {
    const onEvict = vi.fn();
    const cached = cache((n) => 'x'.repeat(n), { ...byLength, onEvict });
    expect([cached(10).length, cached(11).length]).toEqual([10, 11]);
    expect([cached.cacheHas(10), cached.cacheHas(11), onEvict.mock.calls]).toEqual([true, false, []]);
  });

  test('lifts the default maxSize, but not a given one', () => {
    const sizes = [undefined, 3].map((maxSize) => {
      const cached = lruCache((_n) => '', { ...byLength, maxSize });
      for (let n = 0; n < 200; n++) cached(n);
      return cached.cacheInfo().currSize;
    });
    expect(sizes).toEqual([200, 3]);
  });

  test('counts a load from when it fulfils, and a value until it leaves', async () => {
    const { cached, loads } = cachedUpstream(byLength);
    const weight = () => cached.cacheInfo().weight;
    cached('key');
    expect(weight()).toBe(0);
    await loads[0].fulfil('four');
    expect(weight()).toBe(4);
    cached.cacheSet(['key'], 'seven..');
    expect(weight()).toBe(7);
    cached.cacheDelete('key');
    expect(weight()).toBe(0);
  });

  test('alone adds weight to cacheInfo', () => {
    const cached = cache(() => 0, { ttlMs: () => 1, onEvict() {}, isolate: true });
    expect(Object.keys(cached.cacheInfo())).toEqual(['hits', 'misses', 'maxSize', 'currSize']);
  });
});

describe('onEvict', () => {
  test('hears once of each value that leaves, with the reason', async () => {
    const { cached, clock, fill, evicted } = cachedUpstream({ maxSize: 1, ttlMs: 10 });
    await fill('a', 1);
    await fill('b', 2);
    cached.cacheSet(['b'], 3);
    cached.cacheDelete('b');
    await fill('c', 4);
    clock.now = 10;
    await fill('d', 5);
    cached.cacheDeleteWhere(() => true);
    await fill('e', 6);
    cached.cacheClear();
    expect(evicted).toEqual([
      [1, ['a'], 'size'],
      [2, ['b'], 'replaced'],
      [3, ['b'], 'deleted'],
      [4, ['c'], 'expired'],
      [5, ['d'], 'deleted'],
      [6, ['e'], 'cleared'],
    ]);
  });

  test('hears of a load that left when it fulfils, and never of one that fails', async () => {
    const { cached, loads, evicted } = cachedUpstream({});
    cached('a');
    cached('b').catch(() => {});
    cached.cacheClear();
    expect(evicted).toEqual([]);
    await loads[0].fulfil('connection');
    await loads[1].fail('down');
    expect(evicted).toEqual([['connection', ['a'], 'cleared']]);
  });

  test('sees the stored key', () => {
    const onEvict = vi.fn();
    const user = { id: 1 };
    const caches = [undefined, ({ id }) => id].map((key) => cache((_user) => 0, { key, onEvict }));
    for (const cached of caches) cached(user);
    user.id = 2;
    for (const cached of caches) cached.cacheClear();
    expect(onEvict.mock.calls.map(([, args]) => args)).toEqual([[{ id: 1 }], [1]]);
  });

  test('runs when the cache is whole again, and may use it', () => {
    const seen = [];
    const onEvict = (value) => {
      seen.push([value, cached.cacheHas(value), cached.cacheHas(value + 1)]);
      if (value === 1) cached(3);
    };
    const cached = lruCache((n) => n, { maxSize: 1, onEvict });
    expect([cached(1), cached(2)]).toEqual([1, 2]);
    expect(seen).toEqual([
      [1, false, true],
      [2, false, true],
    ]);
  });

  test('hands its throws and rejections to onError, and goes on', async () => {
    const onEvict = (text) => (text === 'rejects' ? Promise.reject(new RangeError()) : JSON.parse(text));
    const { cached, fill, errors } = cachedUpstream({ onEvict });
    for (const text of ['throws', 'rejects']) await fill(text, text);
    cached.cacheClear();
    await fill('next', '1');
    expect(errors).toEqual([expect.any(SyntaxError), expect.any(RangeError)]);
  });
});
