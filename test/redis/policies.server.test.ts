import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { nodeRedis } from './clients.js';
import { fleet, gate, isLocalHit, range, untilAnswered, untilLoading, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

const newFleet = (options?: Parameters<typeof fleet>[2]) => fleet(nodeRedis(), server.port, options);
const never = () => new Promise(() => {});
const local = { maxSize: 8 };

describe('ttlMs as a function', () => {
  test('gets the result and the arguments, and gives each entry its lifetime', async () => {
    const ttlMs = vi.fn((token) => token.expiresIn);
    const { get } = await newFleet({ ttlMs })(async (expiresIn) => ({ expiresIn }));
    for (const ms of [0.5, 60_000, 0, -1, -Infinity]) await get(ms, 'more');
    await sleep(5);
    expect(ttlMs).toHaveBeenNthCalledWith(2, { expiresIn: 60_000 }, 60_000, 'more');
    const kept = await Promise.all([0.5, 60_000, 0, -1, -Infinity].map((ms) => get.cacheDelete(ms, 'more')));
    expect(kept).toEqual([false, true, false, false, false]);
  });

  test.each([
    [() => JSON.parse('{'), SyntaxError],
    [() => '1', TypeError],
    [() => Number.NaN, RangeError],
    [() => Infinity, RangeError],
  ])('a throw or a bad number fails the call, and leaves nothing: %s', async (ttlMs, type) => {
    const { get } = await newFleet({ ttlMs })(() => 1);
    await expect(get()).rejects.toThrow(type);
    expect(await get.cacheDelete()).toBe(false);
  });

  test('the longest times are stored', async () => {
    const { get, errors } = await newFleet({
      ttlMs: () => Number.MAX_SAFE_INTEGER,
      staleMs: Number.MAX_SAFE_INTEGER,
    })(() => 1);
    await get();
    expect([await get.cachePeek(), errors]).toEqual([1, []]);
  });
});

describe('staleMs', () => {
  /** Members whose entry holds 'old', which is stale. Any other text stays fresh, and `null` is not kept. */
  async function staleFleet(count: number, fn: () => unknown, options = {}) {
    const ttlMs = (value: unknown) => (value === null ? 0 : value === 'old' ? 1 : 60_000);
    const join = newFleet({ ttlMs, staleMs: 60_000, ...options });
    const members = await Promise.all(range(count).map(() => join(fn)));
    await members[0].get.cacheSet([], 'old');
    await sleep(5);
    return members;
  }

  test('one member refreshes while all go on answering, and no count shows it', async () => {
    const { result, open } = gate();
    const members = await staleFleet(4, () => result);
    for (const _ of range(3)) {
      const answers = await Promise.all(members.flatMap(({ get }) => range(5).map(() => get())));
      expect(answers).toEqual(Array(20).fill('old'));
    }
    await Promise.all(members.map(untilAnswered));
    expect(members.flatMap(({ load }) => load.mock.calls)).toHaveLength(1);
    for (const { get } of members) expect(get.cacheInfo()).toMatchObject({ hits: 15, misses: 0 });
    open('new');
    await expect.poll(() => Promise.all(members.map(({ get }) => get()))).toEqual(Array(4).fill('new'));
    expect(members.flatMap(({ load }) => load.mock.calls)).toHaveLength(1);
  });

  test('after a failed refresh the old value stays, onError hears, and the fleet waits a second', async () => {
    const cause = new Error('source down');
    const [a, b] = await staleFleet(2, () => Promise.reject(cause));
    const start = performance.now();
    b.load.mockImplementation(() => performance.now());
    expect(await a.get()).toBe('old');
    await expect.poll(() => a.errors).toMatchObject([{ message: expect.stringContaining('refresh'), cause }]);
    expect(await b.get()).toBe('old');
    await expect.poll(() => b.get()).not.toBe('old');
    expect(await b.get()).toBeGreaterThan(start + 995);
  });

  test.each(['cacheDelete', 'cacheClear'] as const)(
    '%s ends staleness, and the refresh with it',
    async (drop) => {
      const { result, open } = gate();
      const [a, b] = await staleFleet(2, () => result);
      await a.get();
      await untilLoading(a);
      await b.get[drop]();
      expect(await a.get.cachePeek()).toBeUndefined();
      open('outdated');
      await untilAnswered(a);
      expect(await a.get.cachePeek()).toBeUndefined();
    },
  );

  test('a refresh whose result is not kept ends the old value', async () => {
    const [{ get }] = await staleFleet(1, () => null);
    expect(await get()).toBe('old');
    await expect.poll(() => get.cachePeek()).toBeUndefined();
  });

  test('cachePeek sees a stale value and starts nothing', async () => {
    const [member] = await staleFleet(1, () => 'new');
    expect(await member.get.cachePeek()).toBe('old');
    await untilAnswered(member);
    expect(member.load).not.toHaveBeenCalled();
    expect(member.get.cacheInfo()).toMatchObject({ hits: 0, misses: 0 });
  });

  test('past the stale time, a call waits for the refresh under way', async () => {
    const { result, open } = gate();
    const [a, b] = await staleFleet(2, () => result, { staleMs: 1000 });
    const first = a.get();
    await untilLoading(a);
    await sleep(1005);
    const late = b.get();
    await untilAnswered(b);
    open('new');
    await first;
    expect([await late, b.load.mock.calls.length]).toEqual(['new', 0]);
  });

  test('a refresh that hangs is taken over after pendingTtlMs', async () => {
    const [a, b] = await staleFleet(2, never, { pendingTtlMs: 300 });
    await a.get();
    await untilLoading(a);
    b.load.mockReturnValue('new');
    await expect.poll(() => b.get()).toBe('new');
  });

  test('a refresh slower than the lease is not run twice', async () => {
    const [a, b] = await staleFleet(2, () => sleep(1500, 'new'), { leaseMs: 900 });
    await a.get();
    await untilLoading(a);
    await expect.poll(() => b.get()).toBe('new');
    expect(b.load).not.toHaveBeenCalled();
  });

  test('the local tier holds a value only while it is fresh', async () => {
    const [member] = await staleFleet(1, never, { local });
    await member.get.cacheSet(['fresh'], 'fresh');
    await untilLocal(member, 'fresh');
    expect([await isLocalHit(member), await isLocalHit(member), await member.get()]).toEqual([
      false,
      false,
      'old',
    ]);
  });
});

describe('pendingTtlMs', () => {
  test('an overdue load is neither joined nor stored, and its callers go on waiting', async () => {
    const { result, open } = gate();
    const member = await newFleet({ pendingTtlMs: 100, leaseMs: 600_000 })(() => 'second');
    member.load.mockReturnValueOnce(result).mockReturnValueOnce(result);
    const first = [member.get(1), member.get(2)];
    await untilLoading(member, 2);
    await sleep(105);
    expect(await member.get(1)).toBe('second');
    open('overdue');
    expect(await Promise.all(first)).toEqual(['overdue', 'overdue']);
    expect([await member.get(1), await member.get.cachePeek(2)]).toEqual(['second', undefined]);
  });

  test.each([
    ['the holder', { pendingTtlMs: 100 }, {}],
    ['the waiter', {}, { pendingTtlMs: 100 }],
  ])('a hung load in another process is passed over, if %s has the option', async (_, ofHolder, ofWaiter) => {
    const join = newFleet({ leaseMs: 600_000 });
    const [holder, waiter] = [await join(never, ofHolder), await join(() => 'second', ofWaiter)];
    holder.get();
    await untilLoading(holder);
    expect([await waiter.get(), await holder.get()]).toEqual(['second', 'second']);
  });
});

test('arity cuts the arguments before the key, the function, ttlMs and the controls', async () => {
  const [key, ttlMs] = [vi.fn((...args) => args), vi.fn(() => 60_000)];
  for (const options of [{}, { key }]) {
    const { get, load } = await newFleet({ arity: 1, ttlMs, ...options })((id) => id);
    expect(await Promise.all([7, 7, 8].map(get))).toEqual([7, 7, 8]);
    await get.cacheRefresh(8, Symbol());
    expect(load.mock.calls.sort()).toEqual([[7], [8], [8]]);
    await get.cacheSet([9, Symbol()], 'set');
    expect([await get.cachePeek(9, Symbol()), await get.cacheDelete(7, Symbol())]).toEqual(['set', true]);
    expect(ttlMs).toHaveBeenLastCalledWith('set', 9);
  }
  expect(new Set(key.mock.calls.map((args) => args.length))).toEqual(new Set([1]));
});

describe('cacheSet', () => {
  test('stores the value as it was at the call, and changes no count', async () => {
    const { get } = await newFleet()(never);
    const value = ['kept'];
    const set = get.cacheSet([1], value);
    value.pop();
    expect(await set).toBeUndefined();
    expect(get.cacheInfo()).toMatchObject({ hits: 0, misses: 0 });
    expect(await get(1)).toEqual(['kept']);
  });

  test('with a promise, ends the old value at once, and calls do not wait for the new', async () => {
    const { result, open } = gate();
    const join = newFleet();
    const [a, b] = [await join(() => 'old'), await join(() => 'computed')];
    await a.get();
    const set = a.get.cacheSet([], result);
    expect(await a.get.cachePeek()).toBeUndefined();
    expect(await b.get()).toBe('computed');
    open('set');
    expect([await set, await a.get(), await b.get()]).toEqual([undefined, 'set', 'set']);
  });

  test.each([
    ['a refused value', () => new WeakMap(), 'cannot store the result'],
    ['a promise of one', async () => new WeakMap(), 'cannot store the result'],
    ['a rejection', () => Promise.reject(new Error('failed')), 'failed'],
  ])('%s leaves the entry vacant', async (_, make, message) => {
    const { get } = await newFleet()(() => 'old');
    await get();
    await expect(get.cacheSet([], make())).rejects.toThrow(message);
    expect(await get.cacheDelete()).toBe(false);
  });

  test('a value that ttlMs does not keep still ends the old one', async () => {
    const { get } = await newFleet({ ttlMs: (value) => (value ? 60_000 : 0) })(() => 'old');
    await get();
    await get.cacheSet([], null);
    expect(await get.cacheDelete()).toBe(false);
  });
});

describe('cacheRefresh', () => {
  test('others get the old value meanwhile, and no count changes', async () => {
    const { result, open } = gate();
    const join = newFleet();
    const [a, b] = [await join(() => result), await join(() => 'old')];
    await b.get();
    const refresh = a.get.cacheRefresh();
    await untilLoading(a);
    expect([await b.get(), await a.get.cachePeek()]).toEqual(['old', 'old']);
    open('new');
    expect([await refresh, await b.get()]).toEqual(['new', 'new']);
    expect(a.get.cacheInfo()).toMatchObject({ hits: 0, misses: 0 });
  });

  test('outlives the old value, which ends on time', async () => {
    const { result, open } = gate();
    const { get } = await newFleet({ ttlMs: (value) => (value === 'old' ? 200 : 60_000) })(() => result);
    await get.cacheSet([], 'old');
    const refresh = get.cacheRefresh();
    await sleep(205);
    expect(await get.cachePeek()).toBeUndefined();
    open('new');
    await refresh;
    expect(await get.cachePeek()).toBe('new');
  });

  test('stores nothing if the arguments behind key have changed', async () => {
    const { get } = await newFleet({ key: (query) => (query as { id: number }).id })((query) => query);
    const query = { id: 1 };
    const refresh = get.cacheRefresh(query);
    query.id = 2;
    expect([await refresh, await get.cacheDelete({ id: 1 })]).toEqual([{ id: 2 }, false]);
  });
});

test('cachePeek leaves the order of the local tier alone', async () => {
  const member = await newFleet({ local: { maxSize: 2 } })((id) => id);
  for (const id of [1, 2]) await untilLocal(member, id);
  expect([await member.get.cachePeek(1), await member.get.cachePeek(4)]).toEqual([1, undefined]);
  await member.get(3);
  expect([await isLocalHit(member, 2), await isLocalHit(member, 1)]).toEqual([true, false]);
});

test.each(['cacheSet', 'cacheRefresh'] as const)('%s reaches every local tier', async (control) => {
  const join = newFleet({ local });
  const [a, b] = [await join(() => 'old'), await join(() => 'old')];
  for (const member of [a, b]) await untilLocal(member);
  a.load.mockReturnValue('new');
  await (control === 'cacheSet' ? a.get.cacheSet([], 'new') : a.get.cacheRefresh());
  expect(await a.get()).toBe('new');
  await expect.poll(() => b.get()).toBe('new');
});

describe.each(['one member', 'two members'])('on %s, the change that began last wins', (who) => {
  const pairs = ['load', 'set', 'refresh'].flatMap((first) =>
    ['set', 'refresh', 'delete'].map((last) => [first, last]),
  );

  test.each(pairs)('a slow %s, then a %s', async (first, last) => {
    const { result, open } = gate();
    const join = newFleet();
    const a = await join(() => result);
    const b = who === 'one member' ? a : await join(never);
    const slow =
      first === 'set' ? a.get.cacheSet([], result) : first === 'load' ? a.get() : a.get.cacheRefresh();
    await (first === 'set' ? untilAnswered(a) : untilLoading(a));
    b.load.mockReturnValue('last');
    if (last === 'set') await b.get.cacheSet([], 'last');
    else if (last === 'refresh') expect(await b.get.cacheRefresh()).toBe('last');
    else await b.get.cacheDelete();
    open('first');
    expect(await slow).toBe(first === 'set' ? undefined : 'first');
    expect(await a.get.cachePeek()).toBe(last === 'delete' ? undefined : 'last');
  });
});
