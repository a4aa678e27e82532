import { spawnSync } from 'node:child_process';
import { runInNewContext } from 'node:vm';
import { cache, lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';

/** A cached loader whose loads the test settles by hand. */
function manual(options) {
  const loads = [];
  const clock = { now: 0 };
  const load = (_key) => new Promise((resolve, reject) => loads.push({ resolve, reject }));
  return { loads, clock, cached: lruCache(load, { now: () => clock.now, ...options }) };
}

const script = (code) =>
  spawnSync(process.execPath, ['-e', `const { lruCache } = require('pyfunctools'); ${code}`], {
    encoding: 'utf8',
    timeout: 30_000,
  });

test('concurrent calls share one promise', async () => {
  const { cached, loads } = manual();
  const first = cached(1);
  expect(cached(1)).toBe(first);
  loads[0].resolve('a');
  expect([await first, await cached(1), loads.length]).toEqual(['a', 'a', 1]);
});

test.each([{}, { ttlMs: 1000 }])(
  "with %o, a rejection is gone before the caller's handler runs",
  async (options) => {
    let calls = 0;
    const flaky = lruCache(async () => (calls++ ? 'fine' : Promise.reject(new Error())), options);
    expect([await flaky().catch(() => flaky()), calls]).toEqual(['fine', 2]);
  },
);

test('an ignored rejection is still unhandled, and a handled one is not', () => {
  const failing = "lruCache(async () => { throw new Error('boom'); })()";
  expect(script(failing)).toMatchObject({ status: 1, stderr: expect.stringContaining('boom') });
  expect(script(`${failing}.catch(() => {})`)).toMatchObject({ status: 0, stderr: '' });
});

test.each(['resolve', 'reject'])(
  'a deleted load that ends last, by %s, does not touch its successor',
  async (end) => {
    const { cached, loads } = manual();
    const old = cached(1).catch((reason) => reason);
    cached.cacheDelete(1);
    const fresh = cached(1);
    loads[1].resolve('new');
    await fresh;
    loads[0][end]('old');
    expect([await old, await cached(1), loads.length]).toEqual(['old', 'new', 2]);
  },
);

test('eviction fails no waiting caller', async () => {
  const { cached, loads } = manual({ maxSize: 1 });
  const both = Promise.all([cached(1), cached(2)]);
  loads[1].resolve('b');
  loads[0].resolve('a');
  expect([await both, cached.cacheInfo().currSize]).toEqual([['a', 'b'], 1]);
});

test('the lifetime counts from when the value is ready', async () => {
  const { cached, loads, clock } = manual({ ttlMs: 100 });
  const first = cached(1);
  const isSharedAt = (time) => {
    clock.now = time;
    return cached(1) === first;
  };
  expect([isSharedAt(150), isSharedAt(200)]).toEqual([true, true]);
  loads[0].resolve('a');
  await first;
  expect([isSharedAt(250), isSharedAt(301)]).toEqual([true, false]);
});

test('the lifetime of a plain value starts when the function returns', () => {
  let now = 0;
  const slow = cache(() => (now += 50), { ttlMs: 10, now: () => now });
  slow();
  now = 59;
  expect(slow.cacheHas()).toBe(true);
  now = 60;
  expect(slow.cacheHas()).toBe(false);
});

test('ttlMs 0 shares pending calls and keeps nothing', async () => {
  const { cached, loads } = manual({ ttlMs: 0 });
  const first = cached(1);
  expect(cached(1)).toBe(first);
  loads[0].resolve('a');
  await first;
  expect(cached.cacheInfo().currSize).toBe(0);
});

test('a long lifetime does not keep a script alive', () => {
  expect(script('lruCache(async () => 1, { ttlMs: 3_600_000 })().then(console.log)')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1'),
  });
});

test('a clock that gives no number is refused', () => {
  expect(() => lruCache(() => 0, { ttlMs: 1, now: () => new Date() })()).toThrow(
    /now .*must return a number/,
  );
});

test.each([128, 0])('with size %i, a subclass of Promise comes back as a plain one', async (maxSize) => {
  class Cancellable extends Promise {}
  const result = lruCache(() => Cancellable.resolve(1), { maxSize })();
  expect([result.constructor, await result]).toEqual([Promise, 1]);
});

test("another realm's rejection is evicted too", async () => {
  const cached = lruCache(runInNewContext('async () => { throw 1; }'));
  await expect(cached()).rejects.toBe(1);
  expect(cached.cacheHas()).toBe(false);
});

test('a thenable is an ordinary value, and is not started', () => {
  // biome-ignore lint/suspicious/noThenProperty: a query builder
  const query = { then: () => expect.unreachable(), [Symbol.toStringTag]: 'Promise' };
  const cached = lruCache(() => query);
  expect([cached() === query, cached() === query]).toEqual([true, true]);
});
