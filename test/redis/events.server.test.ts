import { setTimeout as sleep } from 'node:timers/promises';
import type { CacheEvent } from 'pyfunctools';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { nodeRedis } from './clients.js';
import { fleet, gate, untilLoading, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

const never = () => new Promise(() => {});
const stale = { ttlMs: (value: unknown) => (value === 'old' ? 1 : 60_000), staleMs: 60_000 };

/** A member, with what its `onEvent` and `waitUntil` were given. */
async function watched(fn: (...args: unknown[]) => unknown, options: Parameters<typeof fleet>[2] = {}) {
  const events: CacheEvent[] = [];
  const works: Promise<void>[] = [];
  const member = await fleet(nodeRedis(), server.port)(fn, {
    onEvent: (event) => events.push(event),
    waitUntil: (work) => works.push(work),
    ...options,
  });
  const heard = () =>
    events.splice(0).map((event) => [event.type, Reflect.get(event, 'tier')].join(' ').trim());
  return { ...member, events, works, heard };
}

describe('onEvent', () => {
  test('hears of a miss, its load, a join and a hit, in step with the counts', async () => {
    const { get, events } = await watched(() => sleep(30, 'value'), { name: 'steps' });
    await Promise.all([get(7), get(7)]);
    await get(7);
    const call = { name: 'steps', args: [7] };
    expect(events).toEqual([
      { type: 'miss', ...call },
      { type: 'loaded', ...call, ms: expect.toSatisfy((ms) => ms > 25), isRefresh: false },
      { type: 'hit', ...call },
      { type: 'hit', ...call, tier: 'redis' },
    ]);
    expect(get.cacheInfo()).toMatchObject({ hits: 2, misses: 1 });
  });

  test('names the local tier, also in an outage', async () => {
    const member = await watched(() => 1, { local: { maxSize: 8, outageMs: 60_000 }, timeoutMs: 300 });
    await untilLocal(member);
    expect(member.heard().at(-1)).toBe('hit local');
    onTestFinished(server.thaw);
    server.freeze();
    await member.get('other');
    await member.get('other');
    expect(member.heard()).toEqual(['miss', 'loaded', 'hit local']);
  });

  test('hears of a stale answer and of refreshes, and of no other control', async () => {
    const { get, events, works } = await watched(() => 'new', stale);
    await get.cacheSet([], 'old');
    await sleep(5);
    await get.cachePeek();
    await get();
    await works[0];
    await get.cacheRefresh();
    await get.cacheDelete();
    const refreshed = { type: 'loaded', isRefresh: true };
    expect(events).toMatchObject([{ type: 'stale', tier: 'redis' }, refreshed, refreshed]);
  });

  const refuse = () => JSON.parse('{');
  test.each([
    ['the function throws', refuse, {}, SyntaxError],
    ['ttlMs throws', () => 1, { ttlMs: refuse }, SyntaxError],
    ['the codec refuses the result', () => new WeakMap(), {}, TypeError],
  ])('hears of one failure, and of each call, when %s', async (_, fn, options, type) => {
    const { get, events } = await watched(fn, options);
    await Promise.allSettled([get(), get()]);
    expect(events).toMatchObject([
      { type: 'miss' },
      { type: 'failed', isRefresh: false, error: expect.any(type) },
      { type: 'hit' },
    ]);
    expect(get.cacheInfo()).toMatchObject({ hits: 1, misses: 1 });
  });

  test('hears that a load outlasted pendingTtlMs, and no more of it', async () => {
    const { get, events } = await watched(() => sleep(100, 'late'), { pendingTtlMs: 20 });
    expect(await get()).toBe('late');
    const error = { message: expect.stringContaining('pendingTtlMs') };
    expect(events).toMatchObject([{ type: 'miss' }, { type: 'failed', error }]);
  });

  test('may use the cache', async () => {
    const counts: number[] = [];
    const { get } = await watched(() => 1, { onEvent: () => counts.push(get.cacheInfo().misses) });
    await get();
    expect(counts).toEqual([1, 1]);
  });
});

test.each(['onEvent', 'waitUntil'])('what %s throws or rejects with goes to onError', async (option) => {
  const cause = new Error('broken');
  const throwing = () => {
    throw cause;
  };
  for (const broken of [throwing, async () => throwing()]) {
    const { get, errors } = await watched(() => 1, { [option]: broken });
    expect([await get(), await get.cachePeek()]).toEqual([1, 1]);
    expect(errors[0]).toMatchObject({ message: expect.stringContaining(option), cause });
  }
});

describe('waitUntil', () => {
  test('gets one promise for a load, which settles when the result is stored, and none for a hit', async () => {
    const { result, open } = gate();
    const member = await watched(() => result, { name: 'kept' });
    const calls = [member.get(), member.get()];
    await untilLoading(member);
    expect(await Promise.race([member.works[0], sleep(20, 'pending')])).toBe('pending');
    open('value');
    expect(await member.works[0]).toBeUndefined();
    expect(await server.command('GET', await server.command('KEYS', '*kept*()'))).toContain('value');
    await Promise.all([...calls, member.get()]);
    expect(member.works).toHaveLength(1);
  });

  test('gets a refresh before the stale answer is given', async () => {
    const { get, works } = await watched(() => sleep(20, 'new'), stale);
    await get.cacheSet([], 'old');
    await sleep(5);
    expect([await get(), works.length]).toEqual(['old', 1]);
    await works[0];
    expect(await get.cachePeek()).toBe('new');
  });

  test.each([
    ['fails', () => Promise.reject(new Error('failed'))],
    ['hangs past pendingTtlMs', never],
  ])('gets promises that fulfil when the function %s', async (_, fn) => {
    const { get, works } = await watched(fn, { ...stale, pendingTtlMs: 50 });
    await get.cacheSet(['stale'], 'old');
    await sleep(5);
    for (const call of [get('vacant'), get('stale'), get.cacheRefresh('other')]) call.catch(() => {});
    await expect.poll(() => works).toHaveLength(3);
    expect(await Promise.all(works)).toEqual(Array(3).fill(undefined));
  });
});

describe('close', () => {
  test('waits for refreshes of both kinds', async () => {
    const { get } = await watched(() => sleep(50, 'new'), stale);
    await get.cacheSet([1], 'old');
    await sleep(5);
    await get(1);
    get.cacheRefresh(2);
    await get.close();
    expect([await get.cachePeek(1), await get.cachePeek(2)]).toEqual(['new', 'new']);
  });

  test('gives up on one that hangs, after leaseMs', async () => {
    const member = await watched(never, { leaseMs: 300 });
    member.get.cacheRefresh();
    await untilLoading(member);
    const start = performance.now();
    await member.get.close();
    expect(performance.now() - start).toBeGreaterThan(295);
  });
});
