import { setImmediate as nextTask } from 'node:timers/promises';
import { cache, cacheOf, decorate, lruCache } from 'pyfunctools';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cachedUpstream } from '../../../test/support/upstream.js';

function listened(options?) {
  const events = [];
  const upstream = cachedUpstream({ name: 'users', onEvent: (event) => events.push(event), ...options });
  return { ...upstream, events, types: () => events.map(({ type }) => type) };
}

describe('onEvent', () => {
  test('hears of each call and each run, with the time that it took', async () => {
    const { cached, clock, loads, events } = listened({ ttlMs: 100, staleMs: 1000 });
    cached(7);
    cached(7);
    clock.now = 30;
    await loads[0].fulfil('Ada');
    clock.now = 200;
    cached(7);
    cached(7);
    clock.now = 205;
    await loads[1].fail('down');
    const base = { name: 'users', args: [7] };
    expect(events).toEqual([
      { ...base, type: 'miss' },
      { ...base, type: 'hit' },
      { ...base, type: 'loaded', ms: 30, isRefresh: false },
      { ...base, type: 'stale' },
      { ...base, type: 'stale' },
      { ...base, type: 'failed', ms: 5, isRefresh: true, error: 'down' },
    ]);
  });

  test('hears of the run of cacheRefresh, and of no other control', async () => {
    const { cached, loads, events } = listened();
    cached.cacheSet([1], Promise.resolve('set'));
    await cached.cachePeek(1);
    cached.cacheRefresh(1);
    await loads[0].fulfil('new');
    expect(events).toMatchObject([{ type: 'loaded', isRefresh: true }]);
  });

  test('hears once of a load that outlasts pendingTtlMs', async () => {
    const { cached, clock, loads, events } = listened({ pendingTtlMs: 100 });
    cached(1);
    cached.cacheDelete(1);
    clock.now = 150;
    cached.cacheInfo();
    await loads[0].fulfil('late');
    expect(events.slice(1)).toMatchObject([{ type: 'failed', ms: 150, error: expect.any(Error) }]);
  });

  test('takes a load for failed also if it is first seen to be overdue when it fulfils', async () => {
    const { cached, clock, loads, types } = listened({ pendingTtlMs: 100 });
    cached(1);
    clock.now = 150;
    await loads[0].fulfil('late');
    expect(types()).toEqual(['miss', 'failed']);
  });

  test.each(['ttlMs', 'weigh', 'tags'])('takes a throw of %s for a failure', async (option) => {
    const weights = option === 'weigh' ? { maxWeight: 1 } : {};
    const { cached, loads, types } = listened({ ...weights, [option]: () => JSON.parse('{') });
    const outcome = cached(1).catch((error) => error);
    await loads[0].fulfil('value');
    expect([await outcome, types()]).toEqual([expect.any(SyntaxError), ['miss', 'failed']]);
  });

  test.each([{ scope: () => undefined }, { maxSize: 0 }])(
    'hears of calls that are not cached: %o',
    async (options) => {
      const { cached, fill, loads, types } = listened(options);
      await fill(1, 'Ada');
      const outcome = cached(1).catch((error) => error);
      await loads[1].fail('down');
      expect([await outcome, types()]).toEqual(['down', ['miss', 'loaded', 'miss', 'failed']]);
    },
  );

  test("gets the call's own arguments, in a list that it may change", () => {
    const seen = [];
    const cached = cache((user, page) => `${user.id}/${page}`, {
      key: ({ id }) => id,
      onEvent: ({ args }) => seen.push(args.splice(0)),
    });
    const user = { id: 1 };
    expect([cached(user, 2), cached(user, 3)]).toEqual(['1/2', '1/2']);
    expect(seen).toEqual([
      [user, 2],
      [user, 2],
      [user, 3],
    ]);
  });

  test('may use the cache, and is in step with it', () => {
    const seen = [];
    const cached = cache((n) => n, {
      onEvent({ type }) {
        const { hits, misses, currSize } = cached.cacheInfo();
        seen.push([type, hits, misses, currSize]);
        if (type === 'hit') cached.cacheClear();
      },
    });
    expect([cached(1), cached(1)]).toEqual([1, 1]);
    expect(seen).toEqual([
      ['miss', 0, 1, 0],
      ['loaded', 0, 1, 1],
      ['hit', 1, 1, 1],
    ]);
  });

  test('hands its throws and rejections to onError', async () => {
    const onEvent = ({ type }) => (type === 'miss' ? JSON.parse('{') : Promise.reject(new RangeError()));
    const { fill, errors } = cachedUpstream({ onEvent });
    expect([await fill(1, 'Ada'), errors]).toEqual([
      'Ada',
      [expect.any(SyntaxError), expect.any(RangeError)],
    ]);
  });
});

test('the name is that of the function, or of the class that has the member', () => {
  const names = [];
  const decorator = lruCache({ onEvent: ({ type, name }) => type === 'miss' && names.push(name) });
  class Shop {
    price() {}
    get stock() {
      return 1;
    }
    static open() {}
  }
  class Outlet extends Shop {}
  decorate(Shop, { price: decorator, stock: decorator });
  decorate(Shop, { open: decorator }, { static: true });
  cacheOf(new Outlet(), 'price').cacheInfo();
  [new Outlet().price(), new Outlet().stock, Outlet.open(), decorator(function byId() {})()];
  expect(names).toEqual(['Shop.price', 'Shop.stock', 'Shop.open', 'byId']);
});

test('the default warning names the library, the cache, what failed and why, and no argument', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { cached, clock, fill, loads } = cachedUpstream({
    name: 'rates',
    ttlMs: 1,
    staleMs: 9,
    onError: undefined,
  });
  await fill('secret', 1);
  clock.now = 2;
  cached('secret');
  await loads[1].fail(new Error('fetch failed', { cause: new Error('ECONNREFUSED') }));
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/^pyfunctools: .*'rates'.*refresh.*fetch failed.*ECONNREFUSED/)],
  ]);
  expect(warn.mock.calls[0][0]).not.toContain('secret');
});

describe('waitUntil', () => {
  function hosted(options?) {
    const settled = [];
    const waitUntil = (work) => {
      const index = settled.push(false) - 1;
      work.then(() => settled.splice(index, 1, true));
    };
    return { ...cachedUpstream({ waitUntil, ...options }), settled };
  }

  test('gets one promise for each load and refresh, which settles with it and never rejects', async () => {
    const { cached, clock, loads, settled } = hosted({ ttlMs: 10, staleMs: 100 });
    cached(1);
    cached(1);
    await nextTask();
    expect(settled).toEqual([false]);
    await loads[0].fulfil('old');
    clock.now = 10;
    cached(1);
    expect(settled).toEqual([true, false]);
    await loads[1].fail('down');
    expect(settled).toEqual([true, true]);
  });

  test('lets go of a load that outlasts pendingTtlMs', async () => {
    const { cached, clock, settled } = hosted({ pendingTtlMs: 10 });
    cached(1);
    clock.now = 10;
    await nextTask(cached.cacheInfo());
    expect(settled).toEqual([true]);
  });

  test('gets nothing for a plain function, and hands its throw to onError', async () => {
    const waitUntil = vi.fn(() => JSON.parse('{'));
    cache((n) => n, { waitUntil })(1);
    const { fill, errors } = cachedUpstream({ waitUntil });
    expect([await fill(1, 'Ada'), errors]).toEqual(['Ada', [expect.any(SyntaxError)]]);
    expect(waitUntil).toHaveBeenCalledTimes(1);
  });
});
