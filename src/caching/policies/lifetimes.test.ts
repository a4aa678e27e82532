import { cache, cacheOf, decorate, lruCache } from 'pyfunctools';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isCollected } from '../../../test/support/collected.js';
import { cachedUpstream } from '../../../test/support/upstream.js';

describe('ttlMs as a function', () => {
  test('lets a token live as long as it says, from when it arrived', async () => {
    const { cached, clock, loads } = cachedUpstream({ ttlMs: (token) => token.expiresIn });
    cached('short');
    cached('long');
    clock.now = 100;
    await loads[0].fulfil({ expiresIn: 10 });
    await loads[1].fulfil({ expiresIn: 50 });
    const keptAt = (now) => {
      clock.now = now;
      return ['short', 'long'].filter((key) => cached.cacheHas(key));
    };
    expect([109, 110, 149, 150].map(keptAt)).toEqual([['short', 'long'], ['long'], ['long'], []]);
  });

  test.each([0, -1])('keeps nothing for %i, not even as stale', async (lifetime) => {
    const ttlMs = (user) => (user === null ? lifetime : Infinity);
    const { cached, fill, evicted } = cachedUpstream({ ttlMs, staleMs: 100 });
    expect([await fill(1, null), await fill(2, 'Ada')]).toEqual([null, 'Ada']);
    expect([cached.cacheHas(1), cached.cacheHas(2), evicted]).toEqual([false, true, []]);
  });

  test("gets the call's own arguments, also with key", () => {
    const ttlMs = vi.fn(() => 1);
    const user = { id: 1 };
    cache((_user, _page) => 'value', { key: ({ id }) => id, ttlMs })(user, 2);
    expect(ttlMs.mock.calls).toEqual([['value', user, 2]]);
    expect(ttlMs.mock.calls[0][1]).toBe(user);
  });

  test('does not let expired entries pile up behind one that lives long', async () => {
    let now = 0;
    const ttlMs = (_value, n) => (n === 0 ? 1e9 : 1 + (n % 7));
    const cached = cache((n) => ({ n }), { ttlMs, now: () => now });
    cached(0);
    const early = new WeakRef(cached(1));
    for (now = 2; now < 5000; now++) cached(now);
    // Before cacheInfo, which would itself drop what has expired.
    expect(await isCollected(early)).toBe(true);
    expect([cached.cacheInfo().currSize <= 8, cached.cacheHas(0)]).toEqual([true, true]);
  });
});

describe('staleMs', () => {
  async function stale(options?) {
    const upstream = cachedUpstream({ ttlMs: 10, staleMs: 5000, ...options });
    await upstream.fill('key', 'old');
    upstream.clock.now = 10;
    return upstream;
  }

  test('answers at once, as hits, while one refresh runs', async () => {
    const { cached, loads, evicted } = await stale();
    expect([await cached('key'), await cached('key'), loads.length]).toEqual(['old', 'old', 2]);
    await loads[1].fulfil('new');
    expect([await cached('key'), evicted]).toEqual(['new', [['old', ['key'], 'replaced']]]);
    expect(cached.cacheInfo()).toEqual({ hits: 3, misses: 1, maxSize: 128, currSize: 1 });
  });

  test('covers a source that fails just after expiry, and tries again a second later', async () => {
    const { cached, clock, loads, errors } = await stale();
    cached('key');
    clock.now = 20;
    await loads[1].fail('down');
    clock.now = 1019;
    expect([await cached('key'), loads.length, errors]).toEqual(['old', 2, ['down']]);
    clock.now = 1020;
    expect([await cached('key'), loads.length]).toEqual(['old', 3]);
  });

  test('ends, and then the caller gets the failure', async () => {
    const { cached, clock, loads, errors } = await stale();
    clock.now = 5010;
    const outcome = cached('key').catch((error) => error);
    await loads[1].fail('down');
    expect([await outcome, errors]).toEqual(['down', []]);
  });

  test('is seen by cacheHas and cachePeek, which start nothing', async () => {
    const { cached, loads } = await stale();
    expect([cached.cacheHas('key'), await cached.cachePeek('key'), loads.length]).toEqual([true, 'old', 1]);
  });

  test.each([
    ['cacheDelete', 'key'],
    ['cacheDeleteWhere', () => true],
    ['cacheClear', undefined],
  ])('ends with %s, and its refresh is not stored', async (control, argument) => {
    const { cached, loads } = await stale();
    cached('key');
    cached[control](argument);
    await loads[1].fulfil('read before the write');
    expect(cached.cacheHas('key')).toBe(false);
  });

  test('refreshes a plain function within the call, and covers only a throw', () => {
    let now = 0;
    const onError = vi.fn();
    const read = vi.fn().mockReturnValueOnce('old').mockReturnValueOnce('new');
    read.mockImplementation(() => JSON.parse('{'));
    const cached = cache(read, { ttlMs: 10, staleMs: 100, now: () => now, onError });
    const readAt = (time) => {
      now = time;
      return cached();
    };
    expect([0, 10, 20].map(readAt)).toEqual(['old', 'new', 'new']);
    expect(onError.mock.calls).toEqual([[expect.any(SyntaxError)]]);
    expect(() => readAt(120)).toThrow(SyntaxError);
  });

  test('takes a refresh that has hung for pendingTtlMs as failed, and starts another a second later', async () => {
    const { cached, clock, loads, errors } = await stale({ pendingTtlMs: 100 });
    cached('key');
    clock.now = 110;
    expect([await cached('key'), loads.length]).toEqual(['old', 2]);
    expect(errors.map(String)).toEqual([expect.stringContaining('pendingTtlMs (100 ms)')]);
    clock.now = 1109;
    expect([await cached('key'), loads.length]).toEqual(['old', 2]);
    clock.now = 1110;
    cached('key');
    await loads[2].fulfil('new');
    await loads[1].fulfil('late');
    expect(await cached.cachePeek('key')).toBe('new');
  });

  test('does not hold on to the key of a refresh that hung', async () => {
    const { cached, clock, fill, loads } = cachedUpstream({
      ttlMs: 10,
      staleMs: 10,
      pendingTtlMs: 5,
      onEvict() {},
    });
    const key = new WeakRef(new (class Key {})());
    await fill(key.deref(), 'old');
    clock.now = 10;
    cached(key.deref());
    expect(loads.splice(0)).toHaveLength(2);
    clock.now = 1000;
    await fill('other', 'value');
    expect([await isCollected(key), cached.cacheInfo().currSize]).toEqual([true, 1]);
  });

  test('warns of failures once a minute, unless there is an onError', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.useFakeTimers({ toFake: ['Date', 'performance'] });
    onTestFinished(() => {
      vi.useRealTimers();
      warn.mockRestore();
    });
    const { cached, clock, loads } = await stale({ staleMs: Infinity, onError: undefined });
    const warnings = [];
    for (const wait of [0, 59_000, 2000]) {
      vi.advanceTimersByTime(wait);
      clock.now += wait;
      cached('key');
      await loads.at(-1).fail(new Error('down'));
      warnings.push(warn.mock.calls.length);
    }
    expect([warnings, loads.length]).toEqual([[1, 1, 2], 4]);
  });
});

describe('pendingTtlMs', () => {
  test('frees the key of a load that never settles, while its callers go on waiting', async () => {
    const { cached, clock, loads } = cachedUpstream({ pendingTtlMs: 100 });
    const first = cached('key');
    clock.now = 99;
    const joined = cached('key');
    clock.now = 100;
    const second = cached('key');
    await loads[1].fulfil('fresh');
    await loads[0].fulfil('late');
    expect(await Promise.all([first, joined, second, cached('key')])).toEqual([
      'late',
      'late',
      'fresh',
      'fresh',
    ]);
  });

  test('does not store a load that came late, and does not limit one that came in time', async () => {
    const { cached, clock, loads, fill } = cachedUpstream({ pendingTtlMs: 100 });
    cached('late');
    await fill('in time', 1);
    clock.now = 1000;
    await loads[0].fulfil(2);
    expect([cached.cacheHas('late'), cached.cacheHas('in time')]).toEqual([false, true]);
  });
});

test.each([cache, lruCache])('%o gives a getter a lifetime, on each instance', (decorator) => {
  let now = 0;
  let reads = 0;
  class Rates {
    get euro() {
      return ++reads;
    }
  }
  decorate(Rates, { euro: decorator({ ttlMs: 10, now: () => now }) });
  const [rates, other] = [new Rates(), new Rates()];
  expect([rates.euro, rates.euro, other.euro]).toEqual([1, 1, 2]);
  now = 10;
  expect(rates.euro).toBe(3);
  cacheOf(rates, 'euro').set(99);
  expect(rates.euro).toBe(99);
  now = 20;
  expect([rates.euro, other.euro]).toEqual([4, 5]);
  cacheOf(rates, 'euro').cacheClear();
  expect([rates.euro, other.euro]).toEqual([6, 5]);
});

test('no policy sets a timer', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval'] });
  onTestFinished(vi.useRealTimers);
  const { cached, clock, fill } = cachedUpstream({ ttlMs: 10, staleMs: 10, pendingTtlMs: 10 });
  await fill('key', 1);
  clock.now = 10;
  expect([await cached('key'), vi.getTimerCount()]).toEqual([1, 0]);
});
