import { AsyncLocalStorage } from 'node:async_hooks';
import { execFileSync } from 'node:child_process';
import { cache, cacheOf, decorate, invalidateTags, lruCache } from 'pyfunctools';
import { describe, expect, test, vi } from 'vitest';
import { isCollected } from '../../../test/support/collected.js';
import { cachedUpstream } from '../../../test/support/upstream.js';
import { LOG_LENGTH } from '../../support/tag-log.js';

const byRows = { tags: (rows) => rows.map((id) => `product:${id}`) };
const otherTags = (count) => Array.from({ length: count }, (_, n) => `other:${n}`);

test('a tag drops the lists that hold its item, as deleted and with no stale time', async () => {
  const { cached, fill, evicted } = cachedUpstream({ ...byRows, ttlMs: 10, staleMs: 1000 });
  await fill('tea', [7, 8]);
  await fill('coffee', [9]);
  await fill('sale', [7, 7, 9]);
  invalidateTags(['product:7']);
  expect(['tea', 'coffee', 'sale'].filter((key) => cached.cacheHas(key))).toEqual(['coffee']);
  expect(evicted.map(([, [key], reason]) => `${key} ${reason}`)).toEqual(['tea deleted', 'sale deleted']);
});

test('it reaches methods, getters and scopes, and not the callers of a tagged function', () => {
  class Shop {
    price(_sku) {
      return {};
    }
    get stock() {
      return {};
    }
  }
  decorate(Shop, { price: cache({ tags: (_, sku) => [sku] }), stock: cache({ tags: ['tea'] }) });
  const shop = new Shop();
  const scoped = cache(() => ({}), { tags: ['tea'], scope: () => shop });
  const caller = cache(() => scoped());
  const readAll = () => [shop.price('tea'), shop.price('milk'), shop.stock, scoped(), caller()];
  const before = readAll();
  invalidateTags(['tea']);
  expect(readAll().map((value, i) => value === before[i])).toEqual([false, true, false, false, true]);
  expect(cacheOf(shop, 'price').cacheInfo().currSize).toBe(2);
});

test.each([[['own']], [() => ['own']]])(
  'a function that invalidates its own tag is not stored: %o',
  async (tags) => {
    const write = () => invalidateTags(['own']);
    const caches = [cache(write, { tags }), cache(async () => write(), { tags })];
    await Promise.all(caches.map((cached) => cached()));
    expect(caches.map((cached) => cached.cacheHas())).toEqual([false, false]);
  },
);

test('a fixed list ends a pending load at once, and other tags leave it alone', () => {
  const { cached, loads } = cachedUpstream({ tags: ['prices'] });
  const first = cached('key');
  invalidateTags(['other']);
  expect([cached('key') === first, cached.cacheHas('key')]).toEqual([true, true]);
  invalidateTags(['prices']);
  expect([cached('key') === first, loads.length]).toEqual([false, 2]);
});

describe('a call that joins a load after an invalidation', () => {
  function joining(options?, key = 'key') {
    const upstream = cachedUpstream({ ...byRows, ...options });
    const first = upstream.cached(key);
    invalidateTags(['product:7']);
    return { ...upstream, first, late: [upstream.cached(key), upstream.cached(key)] };
  }

  test('shares a value with other tags, and is counted then', async () => {
    const { cached, loads, late } = joining();
    expect([cached.cacheHas('key'), cached.cachePeek('key'), cached.cacheInfo().hits]).toEqual([
      false,
      undefined,
      0,
    ]);
    await loads[0].fulfil([8]);
    expect([await Promise.all(late), cached.cacheHas('key')]).toEqual([[[8], [8]], true]);
    expect(cached.cacheInfo()).toMatchObject({ hits: 2, misses: 1 });
  });

  test('shares a rejection', async () => {
    const { loads, first, late } = joining();
    const outcomes = Promise.allSettled([first, ...late]);
    await loads[0].fail('down');
    expect([(await outcomes).map(({ reason }) => reason), loads.length]).toEqual([
      ['down', 'down', 'down'],
      1,
    ]);
  });

  test('takes one new load if the value is out of date, however often the tag is invalidated again', async () => {
    const { cached, loads, first, late } = joining();
    cached.cacheDelete('key');
    cached('key');
    invalidateTags(['product:7']);
    await loads[0].fulfil([7]);
    await loads[1].fulfil([7, 8]);
    expect([await Promise.all([first, ...late]), loads.length]).toEqual([[[7], [7, 8], [7, 8]], 2]);
  });

  test('stores nothing if its arguments have changed meanwhile', async () => {
    const query = { page: 1 };
    const { cached, loads, late } = joining({}, query);
    query.page = 2;
    await loads[0].fulfil([7]);
    for (const load of loads.slice(1)) await load.fulfil([2]);
    expect([await late[0], cached.cacheInfo()]).toMatchObject([[2], { misses: 3, currSize: 0 }]);
  });

  test('loads again in its own scope, and fails if that does not follow promises', async () => {
    const requests = new AsyncLocalStorage();
    const kept = requests.run({}, () => joining({ scope: () => requests.getStore() }));
    await kept.loads[0].fulfil([7]);
    await kept.loads[1].fulfil([8]);
    expect(await Promise.all(kept.late)).toEqual([[8], [8]]);

    let current = {};
    const lost = joining({ scope: () => current });
    current = {};
    const outcomes = Promise.allSettled(lost.late);
    await lost.loads[0].fulfil([7]);
    expect([(await outcomes)[0].reason.message, lost.loads.length]).toEqual([
      expect.stringContaining('scope is gone'),
      1,
    ]);
  });

  test('gets a copy of its own with isolate', async () => {
    const { loads, first, late } = joining({ isolate: true });
    await loads[0].fulfil([8]);
    expect(new Set(await Promise.all([first, ...late])).size).toBe(3);
  });
});

test('a cache that has fallen off the log drops what has tags, and only then', () => {
  const cached = cache((id) => id, { tags: (id) => (id ? [`kept:${id}`] : []) });
  [0, 1].map((id) => cached(id));
  invalidateTags(otherTags(LOG_LENGTH));
  expect(cached.cacheInfo().currSize).toBe(2);
  invalidateTags(otherTags(LOG_LENGTH + 1));
  expect([cached.cacheHas(0), cached.cacheHas(1)]).toEqual([true, false]);
});

test.each(['product:7', [7], new Set(['a']), undefined, Promise.resolve(['a'])])(
  '%o is refused as tags',
  (bad) => {
    const cached = cache((id) => id, { tags: (id) => (id === 'bad' ? bad : ['good']) });
    cached('good');
    expect(() => cached('bad')).toThrow(
      /cache: (tags must return an array of strings|each tag must be a string)/,
    );
    expect(() => invalidateTags(bad)).toThrow(TypeError);
    expect(() => invalidateTags(['good', bad?.length ? 7 : bad])).toThrow(/each tag must be a string/);
    expect([cached.cacheHas('good'), cached.cacheHas('bad')]).toEqual([true, false]);
    if (bad !== undefined) expect(() => lruCache({ tags: bad })).toThrow(TypeError);
  },
);

test('tags sees each argument as it was at the call, and an unchanged one as itself', async () => {
  const tags = vi.fn((_value, query) => [`user:${query.id}`]);
  const cached = cache(async (_query, _options) => 'orders', { tags });
  const [query, options] = [{ id: 1 }, { limit: 5 }];
  const pending = cached(query, options);
  query.id = 2;
  await pending;
  expect(tags.mock.calls[0][2]).toBe(options);
  expect(cached.cacheHas({ id: 1 }, options)).toBe(true);
  invalidateTags(['user:1']);
  expect(cached.cacheHas({ id: 1 }, options)).toBe(false);
});

test('a list of tags may be changed after the cache has read it', () => {
  const tags = ['before'];
  const caches = [cache(vi.fn(), { tags }), cache(vi.fn(), { tags: () => tags })];
  for (const cached of caches) cached();
  tags[0] = 'after';
  invalidateTags(['before']);
  expect(caches.map((cached) => cached.cacheHas())).toEqual([false, false]);
});

test('the tagged caches of a dead instance and a dead scope are collected', async () => {
  class Owner {
    method() {
      return [this];
    }
  }
  decorate(Owner, { method: cache({ tags: ['alive'] }) });
  let current = {};
  const scoped = cache(() => [current], { tags: () => ['alive'], scope: () => current });
  const refs = [new WeakRef(new Owner().method()[0]), new WeakRef(scoped()[0])];
  current = undefined;
  expect(await Promise.all(refs.map((ref) => isCollected(ref)))).toEqual([true, true]);
});

test('it reaches another copy of the library, and a million tags leave memory flat', () => {
  const program = `
    import { createRequire } from 'node:module';
    import { cache } from 'pyfunctools';
    const { invalidateTags } = createRequire(process.cwd() + '/')('pyfunctools');
    const cached = cache((n) => n, { tags: (n) => ['item:' + n] });
    const heldAfter = (from, to) => {
      for (let n = from; n < to; n++) {
        if (n % 10 === 0) cached(n);
        invalidateTags(['item:' + n]);
      }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heldAfter(0, 50_000);
    console.log(JSON.stringify([heldAfter(50_000, 1_050_000) - before < 1e6, cached.cacheInfo().currSize]));`;
  const printed = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]);
  expect(JSON.parse(String(printed))).toEqual([true, 0]);
});
