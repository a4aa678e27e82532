import { setImmediate as nextTask } from 'node:timers/promises';
import { cache, lruCache } from 'pyfunctools';
import { describe, expect, test, vi } from 'vitest';
import { isCollected } from '../../../test/support/collected.js';
import { cachedUpstream } from '../../../test/support/upstream.js';
import { Colliding } from '../../../test/support/values.js';

describe.each([
  ['without policies', { onEvict: undefined }],
  ['with policies', { ttlMs: 1000, pendingTtlMs: 1000 }],
])('%s', (_, options) => {
  test('refreshes that always overlap keep a value fresh', async () => {
    const { cached, fill, loads } = cachedUpstream(options);
    await fill('key', 0);
    cached.cacheRefresh('key');
    cached.cacheRefresh('key');
    for (let n = 1; n < 5; n++) {
      cached.cacheRefresh('key');
      await loads[n].fulfil(n);
      expect(await cached('key')).toBe(n);
    }
  });

  test('an older result stays out, also when the newer one has left', async () => {
    const { cached, fill, loads } = cachedUpstream({ ...options, maxSize: 1 });
    await fill('key', 'first');
    cached.cacheRefresh('key');
    cached.cacheRefresh('key');
    await loads[2].fulfil('newer');
    await fill('other', 'takes the room');
    await loads[1].fulfil('older');
    expect([cached.cacheHas('key'), cached.cacheHas('other')]).toEqual([false, true]);
  });

  test('a miss on other details of the same items leaves a refresh alone', async () => {
    const { cached, fill, loads } = cachedUpstream(options);
    const page = Object.assign([1, 2], { total: 9 });
    await fill(page, 'old');
    cached.cacheRefresh(page);
    await fill([1, 2], 'bare');
    await loads[1].fulfil('new');
    expect([await cached(page), await cached([1, 2])]).toEqual(['new', 'bare']);
  });

  test.each(['cacheDelete', 'cacheDeleteWhere', 'cacheClear'])(
    'a function that calls %s on itself is stored, as in CPython, unless it gives a promise',
    async (control) => {
      const isStored = async (wrap) => {
        const cached = cache((id) => {
          cached[control](control === 'cacheDelete' ? id : () => true);
          return wrap(id);
        }, options);
        await cached(1);
        return cached.cacheHas(1);
      };
      expect([await isStored(String), await isStored(async (id) => id)]).toEqual([true, false]);
    },
  );

  test('a load that has lost its place and never settles keeps nothing alive', async () => {
    const { cached, loads } = cachedUpstream({ ...options, maxSize: 1 });
    const key = new WeakRef(new (class Key {})());
    cached(key.deref());
    cached('other');
    loads.shift();
    expect([await isCollected(key), cached.cacheInfo().currSize]).toEqual([true, 1]);
  });
});

test('a miss is not stored over what a refresh inside it has led to', () => {
  let runs = 0;
  const cached = cache((id) => {
    const run = ++runs;
    if (run === 1) cached.cacheRefresh(id);
    if (run === 2) cached(id);
    return run;
  });
  expect([cached(1), cached(1)]).toEqual([1, 3]);
});

test('a set drops the old value even if the new one is refused', () => {
  const cached = cache((_id) => 'old', { ttlMs: (text) => text.length * 1e6 });
  cached(1);
  expect(() => cached.cacheSet([1], null)).toThrow(TypeError);
  expect(cached.cacheHas(1)).toBe(false);
});

test('many keys that are refreshed at once are not compared with each other', async () => {
  let comparisons = 0;
  class Key extends Colliding {
    override __eq__(other) {
      comparisons++;
      return super.__eq__(other);
    }
    override __hash__() {
      return this.n;
    }
  }
  const cached = cache(async (_key) => 0);
  const keys = Array.from({ length: 2000 }, (_, n) => new Key(n));
  await Promise.all(keys.map((key) => cached(key)));
  await Promise.all(keys.map((key) => cached.cacheRefresh(new Key(key.n))));
  expect(comparisons).toBeLessThanOrEqual(keys.length * 3);
});

describe('the same object again', () => {
  const connection = {};

  test('is no eviction when a set or two refreshes bring it', async () => {
    const { cached, fill, loads, evicted } = cachedUpstream({});
    await fill('a', connection);
    cached.cacheSet(['a'], Promise.resolve(connection));
    await nextTask();
    cached.cacheRefresh('a');
    cached.cacheRefresh('a');
    await loads[2].fulfil(connection);
    await loads[1].fulfil(connection);
    expect([await cached('a'), evicted]).toEqual([connection, []]);
  });

  test('is reported once when a delete overtakes its refresh', async () => {
    const { cached, clock, fill, loads, evicted } = cachedUpstream({ ttlMs: 10, staleMs: 100 });
    await fill('a', connection);
    clock.now = 10;
    cached('a');
    cached.cacheDelete('a');
    expect(evicted).toEqual([[connection, ['a'], 'deleted']]);
    await loads[1].fulfil(connection);
    expect(evicted).toHaveLength(1);
  });

  test('is not reported for a late load while a set may bring it back', async () => {
    const { cached, loads, evicted } = cachedUpstream({});
    cached('a');
    cached.cacheRefresh('a');
    await loads[1].fulfil(connection);
    cached.cacheSet(
      ['a'],
      nextTask().then(() => nextTask(connection)),
    );
    await loads[0].fulfil(connection);
    expect([await cached('a'), evicted]).toEqual([connection, []]);
  });

  test('waits for the work that was in flight when it last left', async () => {
    const { cached, clock, fill, loads, evicted } = cachedUpstream({ ttlMs: 10 });
    const refresh = () => cached.cacheRefresh('a').catch(() => {});
    const expire = () => {
      clock.now += 10;
      cached.cacheInfo();
    };
    await fill('a', connection);
    [refresh(), refresh(), expire()];
    await loads[1].fulfil(connection);
    [refresh(), expire()];
    await loads[2].fail('down');
    await loads[3].fulfil(connection);
    expect([await cached('a'), evicted]).toEqual([connection, []]);
  });

  test('is reported for each of its keys, also if they share a hash', () => {
    const onEvict = vi.fn();
    const cached = cache((_key) => connection, { onEvict });
    const keys = [null, undefined, 0, -0, 0n];
    for (const key of keys) cached(key);
    cached.cacheClear();
    expect(onEvict).toHaveBeenCalledTimes(keys.length);
  });

  test('holds a report back only for work that was in flight when the value left', async () => {
    const { cached, clock, fill, loads, evicted } = cachedUpstream({ ttlMs: 10 });
    await fill('a', connection);
    cached.cacheRefresh('a').catch(() => {});
    clock.now = 10;
    cached('a');
    expect(evicted).toEqual([]);
    await loads[1].fail('down');
    expect(evicted).toEqual([[connection, ['a'], 'expired']]);
  });
});

describe('cacheDelete', () => {
  test('drops every order of keys, and the work in flight on them', async () => {
    const { cached, fill, loads } = cachedUpstream({ maxSize: 3 });
    await fill({ a: 1, b: 2, c: 3 }, 'evicted, and being refreshed');
    cached.cacheRefresh({ a: 1, b: 2, c: 3 });
    await fill({ b: 2, a: 1, c: 3 }, 'ready');
    await fill({ a: 2, b: 1, c: 3 }, 'another value');
    cached({ a: 1, c: 3, b: 2 });
    expect(cached.cacheDelete({ c: 3, b: 2, a: 1 })).toBe(true);
    for (const load of loads) await load.fulfil('late');
    expect([cached.cacheInfo().currSize, cached.cacheHas({ a: 2, b: 1, c: 3 })]).toEqual([1, true]);
  });

  test('does not mind a trailing undefined', () => {
    const item = cache((id, language = 'en') => `${id} in ${language}`);
    item(7, undefined);
    item(7, 'de');
    expect([item.cacheDelete(7), item.cacheHas(7, undefined), item.cacheHas(7, 'de')]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('is more generous than cacheSet', () => {
    const cached = cache((_query) => 'computed');
    cached({ a: 1, b: 2 });
    cached.cacheSet([{ b: 2, a: 1 }], 'set');
    expect(cached({ a: 1, b: 2 })).toBe('computed');
  });
});

test('cacheDeleteWhere refuses a promise for an answer, and takes any other truthy one', () => {
  const cached = cache((id) => id);
  cached(1);
  expect(() => cached.cacheDeleteWhere(async () => false)).toThrow(/cacheDeleteWhere: .* not a promise/);
  expect(cached.cacheDeleteWhere((args) => args)).toBe(1);
});

test('now may be performance.now itself, and another method that needs its object is named', () => {
  const read = vi.fn();
  const cached = lruCache(read, { ttlMs: 1e6, now: performance.now });
  cached();
  cached();
  expect(read).toHaveBeenCalledTimes(1);
  expect(lruCache(read, { ttlMs: 1, now: new Date().getTime })).toThrow(/now threw, and it gets no this/);
});
