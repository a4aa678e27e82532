import { runInNewContext } from 'node:vm';
import { decorate, updateWrapper } from 'pyfunctools';
import * as mini from 'pyfunctools/mini';
import { explainMiss } from 'pyfunctools/testing';
import { describe, expect, test } from 'vitest';
import { runOverflowing } from '../../test/support/overflow.js';

const { cache, lruCache } = mini;
const same = (value) => value;

test('it exports two names', () => {
  expect(Object.keys(mini).sort()).toEqual(['cache', 'lruCache']);
});

test('lruCache keeps 128 entries, and cache all', () => {
  const infos = [lruCache(same), cache(same), lruCache(same, { maxSize: Infinity })].map((cached) => {
    for (let n = 0; n < 200; n++) cached(n);
    return cached.cacheInfo();
  });
  const unbounded = { hits: 0, misses: 200, maxSize: null, currSize: 200 };
  expect(infos).toEqual([{ hits: 0, misses: 200, maxSize: 128, currSize: 128 }, unbounded, unbounded]);
});

test('the wrapper looks like the function, and passes on no this', () => {
  function thisOf(_a, _b) {
    return this;
  }
  thisOf.note = 'kept';
  const cached = lruCache(thisOf);
  expect([cached.name, cached.length, cached.note, cached.__wrapped__]).toEqual([
    'thisOf',
    2,
    'kept',
    thisOf,
  ]);
  expect(cached.call({})).toBeUndefined();
});

test('a cache around a cache keeps its own controls', () => {
  const inner = lruCache(same, { maxSize: 1 });
  const outer = updateWrapper(lruCache(inner, { maxSize: 2 }), inner);
  expect([inner, outer].map(({ cacheInfo }) => cacheInfo().maxSize)).toEqual([1, 2]);
});

test('explainMiss refuses it, and names the entry that it can look into', () => {
  expect(() => explainMiss(lruCache(same), 1)).toThrow(/cannot look into .* of 'pyfunctools'/);
});

test('a key that leaves and comes back disturbs no other entry', () => {
  const cached = cache((_n) => ({}));
  const keys = Array.from({ length: 2000 }, (_, n) => n - 1000);
  const results = keys.map((n) => cached(n));
  for (const n of keys) {
    cached(n + 0.5);
    expect([cached.cacheDelete(n + 0.5), cached.cacheDelete(n + 0.5)]).toEqual([true, false]);
  }
  expect(keys.filter((n, i) => cached(n) !== results[i])).toEqual([]);
  expect(cached.cacheInfo().currSize).toBe(2000);
});

test('a promise of another realm is dropped when it rejects, and a thenable is left alone', async () => {
  const foreign = lruCache(() => runInNewContext('Promise.reject(7)'));
  await expect(foreign()).rejects.toBe(7);
  expect(foreign.cacheInfo().currSize).toBe(0);
  // biome-ignore lint/suspicious/noThenProperty: it is the subject
  const query = { then: () => expect.unreachable() };
  expect(lruCache(() => query)() === query).toBe(true);
});

test.each([undefined, performance.now])('entries expire by the real clock, with now: %o', async (now) => {
  const cached = lruCache(() => ({}), { ttlMs: 1, now });
  const first = cached();
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(cached()).not.toBe(first);
});

test('a clock that fails fails the load, and leaves no entry', async () => {
  let time = 0;
  const cached = lruCache(async () => 1, { ttlMs: 10, now: () => time });
  const load = cached();
  time = Number.NaN;
  await expect(load).rejects.toThrow('lruCache: now must return a number of milliseconds');
  time = 0;
  expect(await cached()).toBe(1);
});

test('a hook that replaces its entry each time it is asked ends no call in a loop', () => {
  let isInside = false;
  class Restless {
    __hash__() {
      return 0;
    }
    __eq__() {
      if (isInside) return true;
      isInside = true;
      cached.cacheClear();
      cached(new Restless());
      isInside = false;
      return true;
    }
  }
  const cached = lruCache((_key) => 'right', { maxSize: 1 });
  expect([1, 2, 3].map(() => cached(new Restless()))).toEqual(['right', 'right', 'right']);
  expect(cached.cacheInfo().currSize).toBe(1);
});

describe.each(Object.entries(mini))('%s refuses', (api, wrap) => {
  const advice = new RegExp(`^${api}: 'pyfunctools/mini' takes no .*; import from 'pyfunctools'$`);

  test.each([{ typed: true }, { by: 'eq' }, { tags: [] }, { staleMs: 1 }, { ttlMs: () => 1 }])(
    '%o',
    (options) => {
      expect(() => wrap(same, options)).toThrow(advice);
    },
  );

  test('every use as a decorator', () => {
    class Shop {
      price() {}
    }
    const descriptor = Object.getOwnPropertyDescriptor(Shop.prototype, 'price');
    for (const args of [[], [{ ttlMs: 1 }], [Shop], [Shop.prototype, 'price', descriptor]]) {
      expect(() => wrap(...args)).toThrow(advice);
    }
    expect(() => decorate(Shop, { price: wrap })).toThrow(/takes no decorator/);
  });

  test.each([
    [[undefined], "fn must be a function, not 'undefined'"],
    [[same, 5], "options must be an object, not 'number'"],
    [[same, null], "options must be an object, not 'null'"],
    [[same, { key: 'id' }], "key must be a function, not 'string'"],
    [[same, { now: 0 }], "now must be a function, not 'number'"],
    [[same, { ttlMs: '5' }], "ttlMs must be a number, not 'string'"],
    [[same, { ttlMs: -1 }], 'ttlMs must be 0 or more, not -1'],
    [[same, { ttlMs: Number.NaN }], 'ttlMs must be 0 or more, not NaN'],
  ])('%o', (args, message) => {
    expect(() => wrap(...args)).toThrow(`${api}: ${message}`);
  });
});

test('maxSize is an integer, and only for lruCache', () => {
  expect(() => lruCache(same, { maxSize: 1.5 })).toThrow(RangeError);
  expect(() => lruCache(same, { maxSize: '1' })).toThrow(TypeError);
  expect(() => cache(same, { maxSize: 1 })).toThrow('use lruCache');
});

test('wherever the stack overflows, the cache keeps its bound, its order and its lifetimes', () => {
  const program = `
    import * as mini from './src/mini/index.ts';
    let time = 0;
    const cached = mini.lruCache((n) => (n < 0 ? cached(n - 1) : time), { maxSize: 5, ttlMs: 10, now: () => time });
    const fill = (from) => Array.from({ length: 5 }, (_, n) => cached(from + n));
    const check = () => {
      assert.ok(cached.cacheInfo().currSize <= 5);
      time += 10;
      assert.equal(cached.cacheInfo().currSize, 0);
      fill(10);
      fill(0);
      const { hits } = cached.cacheInfo();
      assert.deepEqual(fill(0), Array(5).fill(time));
      assert.deepEqual([cached.cacheInfo().hits, cached.cacheInfo().currSize], [hits + 5, 5]);
    };
    const STEPS = [
      () => cached('new'),
      () => cached(3),
      () => cached.cacheDelete(3),
      () => cached.cacheClear(),
      () => ((time += 10), cached(3)),
    ];
    // The first round has the whole stack, since compiling a function takes much of it.
    for (const step of STEPS) step(), check();
    atEachOffset(20, () => ({ recurse: () => cached(-1), check }));
    console.log(STEPS.reduce((cuts, step) => cuts + untilItFits(step, check), 0));`;
  expect(Number(runOverflowing(program, ['--no-opt']))).toBeGreaterThan(50);
});
