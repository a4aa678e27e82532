import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { nodeRedis } from './clients.js';
import { fleet, gate, isLocalHit, untilAnswered, untilLoading, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
beforeEach(async () => void (await server.command('FLUSHALL')));
afterAll(() => server?.stop());

const newFleet = (options?: Parameters<typeof fleet>[2]) =>
  fleet(nodeRedis(), server.port, { name: 'user', ...options });

/** The keys of `getUser(7)` in the cache named `user`. */
const GENERATION = 'pyfunctools:1:{user:10}:generation';
const ENTRY = 'pyfunctools:1:{user:10}:(7)';

describe('format 1, which every later release must read', () => {
  test('a stored sample is a hit', async () => {
    await server.command('SET', GENERATION, '0123456789abcdef');
    await server.command(
      'SET',
      ENTRY,
      '0123456789abcdef=devalue6:[{"at":1},["Date","1970-01-01T00:00:00.000Z"]]',
    );
    const { get } = await newFleet()(() => 'computed');
    expect(await get(7)).toStrictEqual({ at: new Date(0) });
  });

  test('a sample lease is waited for until it runs out', async () => {
    await server.command('SET', GENERATION, '0123456789abcdef');
    const { get } = await newFleet()(() => performance.now());
    const start = performance.now();
    await server.command('SET', ENTRY, '0123456789abcdef?someone', 'PX', 300);
    expect(await get(7)).toBeGreaterThan(start + 298);
  });

  test('a load writes a lease and then a value, and every key expires', async () => {
    const { result, open } = gate();
    const member = await newFleet({ leaseMs: 30_000 })(() => result);
    const call = member.get(7);
    await untilLoading(member);
    const generation = await server.command('GET', GENERATION);
    expect(generation).toMatch(/^[0-9a-f]{16}$/);
    expect(await server.command('GET', ENTRY)).toMatch(new RegExp(`^${generation}\\?[0-9a-f-]{36}$`));
    open('Ada');
    await call;
    expect(await server.command('GET', ENTRY)).toBe(`${generation}=devalue6:["Ada"]`);
    expect(await server.command('DBSIZE')).toBe('2');
    const [entryEnd, generationEnd] = await Promise.all(
      [ENTRY, GENERATION].map(async (key) => Number(await server.command('PEXPIRETIME', key))),
    );
    expect(entryEnd - Date.now()).toBeGreaterThan(30_000);
    expect(entryEnd - Date.now()).toBeLessThanOrEqual(60_000);
    expect(generationEnd).toBeGreaterThanOrEqual(entryEnd - 1);
  });

  test.each([
    ['fresh', '9000000000000,9000000060000,0,', 0],
    ['stale', '1000,9000000000000,0,', 1],
    ['stale, and being refreshed', '1000,9000000000000,9000000000000,someone', 0],
    ['stale, in the pause after a failure', '1000,9000000000000,9000000000000,', 0],
    ['stale, with a lease that has run out', '1000,9000000000000,2000,someone', 1],
  ])('a timed sample is a hit: %s', async (_, head, refreshes) => {
    await server.command('MSET', GENERATION, 'g', ENTRY, `g~${head}=devalue6:["a=b,c"]`);
    const member = await newFleet({ staleMs: 9e12 })(() => 'computed');
    const { get, load } = member;
    expect(await get(7)).toBe('a=b,c');
    await untilAnswered(member);
    expect(load).toHaveBeenCalledTimes(refreshes);
  });

  test.each([
    ['past its stale time', '1000,2000,0,=devalue6:[1]', 9e12],
    ['staler than this cache allows', '1000,9000000000000,0,=devalue6:[1]', 60_000],
    ['stale, for a cache without staleMs', '1000,9000000000000,0,=devalue6:[1]', 0],
    ['malformed', 'soon=devalue6:[1]', 9e12],
  ])('a timed sample is a miss: %s', async (_, text, staleMs) => {
    await server.command('MSET', GENERATION, 'g', ENTRY, `g~${text}`);
    const { get, load } = await newFleet({ staleMs })(() => 'computed');
    expect([await get(7), await get(7), load.mock.calls.length]).toEqual(['computed', 'computed', 1]);
  });

  test('staleMs writes the timed form, which ends with its stale time', async () => {
    const before = Date.now();
    await (await newFleet({ staleMs: 5000 })(() => 'Ada')).get(7);
    const text = await server.command('GET', ENTRY);
    expect(text).toMatch(/^\w{16}~\d+,\d+,0,=devalue6:\["Ada"]$/);
    const [freshUntil, staleUntil] = text.slice(17).split(',').map(Number);
    expect(freshUntil).toBeGreaterThanOrEqual(before + 60_000);
    expect(freshUntil).toBeLessThanOrEqual(Date.now() + 60_000);
    expect(staleUntil).toBe(freshUntil + 5000);
    expect(Number(await server.command('PEXPIRETIME', ENTRY))).toBeCloseTo(staleUntil, -3);
  });

  test('without staleMs, an entry is timed only while it is being refreshed', async () => {
    const { result, open } = gate();
    const member = await newFleet()(() => result);
    await member.get.cacheSet([7], 'old');
    expect(await server.command('GET', ENTRY)).toMatch(/^\w{16}=devalue6:\["old"]$/);
    const refresh = member.get.cacheRefresh(7);
    await untilLoading(member);
    expect(await server.command('GET', ENTRY)).toMatch(/^\w{16}~(\d+),\1,\d+,[\w-]{36}=devalue6:\["old"]$/);
    open(Promise.reject(new Error('failed')));
    await expect(refresh).rejects.toThrow('failed');
    expect(await server.command('GET', ENTRY)).toMatch(/^\w{16}=devalue6:\["old"]$/);
  });

  test.each([
    ['a set', 'g?!a', 'computed'],
    ['a set, and a load whose lease has ended', 'g?a@1000;!b@9000000000000', 'computed'],
    ['a set and a load', 'g?a@9000000000000;!b@9000000000000', 'waiting'],
    ['two refreshes, one of them alive', 'g?a@1000;b@9000000000000', 'waiting'],
    [
      'two refreshes beside a value',
      'g~9000000000000,9000000000000,3000,a@2000;b@3000=devalue6:["Ada"]',
      'Ada',
    ],
  ])('a sample of tickets: %s', async (_, text, outcome) => {
    await server.command('SET', GENERATION, 'g');
    await server.command('SET', ENTRY, text, 'PX', 600_000);
    const { get } = await newFleet()(() => 'computed');
    const call = get(7);
    expect(await (outcome === 'waiting' ? Promise.race([call, sleep(100, outcome)]) : call)).toBe(outcome);
    await get.cacheDelete(7);
    await call;
  });

  test('tickets are listed by rank, and the last to end leaves a plain value', async () => {
    const [loaded, set, refreshed] = [gate(), gate(), gate()];
    const member = await newFleet()(() => refreshed.result);
    member.load.mockReturnValueOnce(loaded.result);
    const stored = async () =>
      (await server.command('GET', ENTRY))
        .slice(16)
        .replace(/[\da-f-]{36}/g, 'id')
        .replace(/\d{13}/g, 'time');
    const setting = member.get.cacheSet([7], set.result);
    await expect.poll(stored).toBe('?!id');
    const [call, refresh] = [member.get(7), untilLoading(member).then(() => member.get.cacheRefresh(7))];
    await expect.poll(stored).toBe('?id@time;!id@time;id@time');
    loaded.open(1);
    await call;
    expect(await stored()).toBe('~time,time,time,!id@time;id@time=devalue6:[1]');
    set.open(2);
    await setting;
    expect(await stored()).toBe('~time,time,time,id=devalue6:[2]');
    refreshed.open(3);
    await refresh;
    expect(await stored()).toBe('=devalue6:[3]');
  });

  test('sample messages empty a local tier', async () => {
    const member = await newFleet({ local: { maxSize: 10 } })((id) => id);
    for (const id of [6, 7, 8]) await untilLocal(member, id);
    await server.command('PUBLISH', 'pyfunctools:1:user', '7');
    await expect.poll(() => member.get.cacheInfo().currSize).toBe(2);
    await server.command('PUBLISH', 'pyfunctools:1:user', '*');
    await expect.poll(() => member.get.cacheInfo().currSize).toBe(0);
  });
});

describe('entries', () => {
  test('a hit is one command, and a clear is as many for 300 entries as for none', async () => {
    const { get } = await newFleet()((id) => id);
    const whenEmpty = await server.commandsDuring(get.cacheClear);
    await Promise.all(Array.from({ length: 300 }, (_, id) => get(id)));
    expect(await server.commandsDuring(() => get(7))).toEqual({ mget: 1 });
    expect(await server.commandsDuring(get.cacheClear)).toEqual(whenEmpty);
  });

  test('an entry ends after ttlMs', async () => {
    const { get, load } = await newFleet({ ttlMs: 50 })(() => 1);
    await get();
    await sleep(60);
    await get();
    expect(load).toHaveBeenCalledTimes(2);
  });

  test('undefined is a result like any other', async () => {
    const { get, load } = await newFleet()(() => undefined);
    expect([await get(), await get(), load.mock.calls.length]).toEqual([undefined, undefined, 1]);
  });

  test('names and arguments stay data', async () => {
    const texts = ['a', 'a*', '*', 'a:0}:(', "'); return redis.call('DBSIZE') --", 'a\r\nPING', '%2A'];
    const members = await Promise.all(texts.map((name) => newFleet({ name })((text) => [name, text])));
    for (const { get } of members) for (const text of texts) await get(text);
    await members[1].get.cacheClear();
    await members[0].get.cacheDelete('*');
    for (const [i, { get }] of members.entries()) {
      for (const text of texts) expect(await get(text)).toEqual([texts[i], text]);
    }
    expect(members.map(({ load }) => load.mock.calls.length)).toEqual([8, 14, 7, 7, 7, 7, 7]);
  });

  test('losing the generation key revives nothing', async () => {
    const { get, load } = await newFleet()(() => 'first');
    await get(7);
    await get.cacheClear();
    load.mockReturnValue('second');
    await get(7);
    await server.command('DEL', GENERATION);
    load.mockReturnValue('third');
    expect(await get(7)).toBe('third');
  });

  test.each([
    ['text that is no value', 'g=devalue6:[{'],
    ["another codec's text", 'g=custom:[1]'],
    ['a view of no known type', 'g=devalue6:[["Bytes",1],[2,3],"Function",""]'],
  ])('%s is a reported miss, and is replaced', async (_, text) => {
    await server.command('MSET', GENERATION, 'g', ENTRY, text);
    const { get, load, errors } = await newFleet()(() => 'sound');
    expect([await get(7), await get(7), load.mock.calls.length]).toEqual(['sound', 'sound', 1]);
    expect(errors.map(String)).toEqual([expect.stringContaining("'user': could not decode a stored value")]);
  });

  test.each([
    ['an entry of the wrong type', ['RPUSH', ENTRY, 'x']],
    ['a generation of the wrong type', ['RPUSH', GENERATION, 'x']],
    ['an empty generation', ['SET', GENERATION, '']],
    ['a lease without end', ['MSET', GENERATION, 'g', ENTRY, 'g?someone']],
  ])('%s does not stop caching', async (_, words) => {
    await server.command(...words);
    const { get, load } = await newFleet()(() => 'sound');
    expect([await get(7), await get(7), load.mock.calls.length]).toEqual(['sound', 'sound', 1]);
  });

  test('a result over 4 MiB is returned and reported, but not stored', async () => {
    const fits = 4 * 2 ** 20 - 'devalue6:[""]'.length;
    const { get, errors } = await newFleet()((size) => 'x'.repeat(size as number));
    expect([await get(fits), await get(fits + 1)].map((text) => (text as string).length)).toEqual([
      fits,
      fits + 1,
    ]);
    expect([await get.cacheDelete(fits), await get.cacheDelete(fits + 1)]).toEqual([true, false]);
    expect(errors.map(String)).toEqual([expect.stringContaining('4194305 bytes; the limit is 4194304')]);
  });

  test('a throw or a refused result is not kept, and frees the lease', async () => {
    const { get, load } = await newFleet({ leaseMs: 600_000 })(() => 'sound');
    load.mockRejectedValueOnce(new RangeError('once')).mockReturnValueOnce(new WeakMap());
    await expect(get(7)).rejects.toThrow(RangeError);
    await expect(get(7)).rejects.toThrow("this 'WeakMap' would not come back as it is");
    expect([await get(7), await get(7), load.mock.calls.length]).toEqual(['sound', 'sound', 3]);
  });

  test("a codec of one's own shapes the miss as it shapes the hit", async () => {
    const { get } = await newFleet({ codec: JSON })(() => new Date(0));
    expect([await get(7), await get(7)]).toEqual(Array(2).fill('1970-01-01T00:00:00.000Z'));
    expect(await server.command('GET', ENTRY)).toMatch(/^\w{16}=custom:"1970-01-01T00:00:00.000Z"$/);
  });

  test('changing a result reaches no other caller', async () => {
    const member = await newFleet({ local: { maxSize: 10 } })(() => ['kept']);
    const take = async () => ((await member.get()) as string[]).pop();
    expect(await Promise.all([take(), take()])).toEqual(['kept', 'kept']);
    await untilLocal(member);
    expect([await take(), await take()]).toEqual(['kept', 'kept']);
  });

  test.each([
    ['copied', undefined, [1, 2]],
    ['behind key', (query: unknown) => (query as { id: number }).id, [2, 2]],
  ])('an argument that changes after the call, %s, spoils no entry', async (_, key, results) => {
    const { get } = await newFleet({ key })((query) => (query as { id: number }).id);
    const query = { id: 1 };
    const calls = [get(query), get({ id: 1 })];
    query.id = 2;
    calls.push(get(query));
    expect(await Promise.all(calls)).toEqual([results[0], 1, results[1]]);
    expect(await get({ id: 1 })).toBe(1);
  });
});

describe('loads in flight', () => {
  test.each([
    ['cacheDelete', 'this'],
    ['cacheDelete', 'another'],
    ['cacheClear', 'this'],
    ['cacheClear', 'another'],
  ] as const)(
    'after %s by %s member, a call does not join the old load, which ends last',
    async (drop, who) => {
      const { result, open } = gate();
      const join = newFleet();
      const [a, b] = [await join(() => 'new'), await join(() => 'other')];
      a.load.mockReturnValueOnce(result);
      const early = a.get(7);
      await untilLoading(a);
      await (who === 'this' ? a : b).get[drop](7);
      expect(await a.get(7)).toBe('new');
      open('old');
      expect([await early, await a.get(7), await b.get(7)]).toEqual(['old', 'new', 'new']);
    },
  );

  test('a load slower than the lease is not run twice', async () => {
    const join = newFleet({ leaseMs: 900 });
    const [a, b] = [await join(() => sleep(2200, 'slow')), await join(() => 'other')];
    const first = a.get(7);
    await untilLoading(a);
    expect(await Promise.all([first, b.get(7)])).toEqual(['slow', 'slow']);
  });

  test('a waiter takes over from a load that throws', async () => {
    const { result, open } = gate();
    const join = newFleet({ leaseMs: 600_000 });
    const [a, b] = [await join(() => result), await join(() => 'second')];
    const first = a.get(7).catch(String);
    await untilLoading(a);
    const second = b.get(7);
    open(Promise.reject('failed'));
    expect([await first, await second, await a.get(7)]).toEqual(['failed', 'second', 'second']);
  });

  test('a waiter does not queue for ever behind loads that leave no value', async () => {
    const lease = (holder: number) => server.command('SET', ENTRY, `g?${holder}`, 'PX', 600_000);
    await server.command('SET', GENERATION, 'g');
    let holder = 0;
    await lease(holder);
    const { get, load } = await newFleet()(() => 'own');
    const call = get(7);
    await expect.poll(() => lease(++holder).then(() => load.mock.calls.length)).toBe(1);
    expect(await call).toBe('own');
    expect(holder).toBeGreaterThanOrEqual(2);
  });

  test('under racing loads and invalidations, no call sees what was invalidated before it began', async () => {
    let source = 0;
    let confirmed = 0;
    let step = 0;
    const join = newFleet();
    const members = await Promise.all([0, 1, 2].map(() => join(() => sleep(step++ % 13, source))));
    const lags: number[] = [];
    const readers = [...members, ...members].map(async ({ get }) => {
      while (confirmed < 150) {
        // Out of step, so that calls also arrive in the middle of a load.
        await sleep(step++ % 5);
        const floor = confirmed;
        lags.push(floor - ((await get(7)) as number));
      }
    });
    while (confirmed < 150) {
      const { get } = members[++source % 3];
      await (source % 4 ? get.cacheDelete(7) : get.cacheClear());
      confirmed = source;
      await sleep(source % 5);
    }
    await Promise.all(readers);
    expect(lags.length).toBeGreaterThan(10);
    expect(lags.filter((lag) => lag > 0)).toEqual([]);
  });
});

describe('the local tier', () => {
  const local = { maxSize: 2 };

  test('keeps the entries that were used last, and needs no command for them', async () => {
    const member = await newFleet({ local })((id) => id);
    for (const id of [1, 2, 1, 3]) await untilLocal(member, id);
    expect(member.get.cacheInfo()).toMatchObject({ misses: 3, maxSize: 2, currSize: 2 });
    await server.command('CONFIG', 'RESETSTAT');
    expect([await member.get(1), await member.get(3)]).toEqual([1, 3]);
    expect(await server.command('INFO', 'commandstats')).not.toMatch(/mget|eval/);
    expect(await isLocalHit(member, 2)).toBe(false);
  });

  test('refilled from an entry with 1 s left, lives 1 s', async () => {
    const join = newFleet();
    const [a, b] = [await join(() => 'old'), await join(() => 'new', { local })];
    await untilLocal(b, 'warm');
    await a.get(7);
    await server.command('PEXPIRE', ENTRY, 1000);
    const over = sleep(1005);
    expect([await b.get(7), await isLocalHit(b, 7)]).toEqual(['old', true]);
    await over;
    expect(await b.get(7)).toBe('new');
  });

  test('does not keep a read that an invalidation overtook, or a load that it fenced off', async () => {
    const { result, open } = gate();
    const member = await newFleet({ local })(() => 'first');
    await untilLocal(member, 'warm');
    member.load.mockReturnValue(result);
    const fenced = member.get(7);
    await untilLoading(member, 2);
    await server.command('DEL', ENTRY);
    open('fenced');
    await fenced;
    const other = await newFleet()(() => 'second');
    await other.get(7);
    expect(await Promise.all([member.get(7), member.get.cacheDelete(7)])).toEqual(['second', true]);
    member.load.mockReturnValue('third');
    expect(await member.get(7)).toBe('third');
  });

  test('ends with close, while calls go on through Redis', async () => {
    const member = await newFleet({ local })(() => 1);
    await untilLocal(member);
    await member.get.close();
    expect([await isLocalHit(member), await isLocalHit(member)]).toEqual([false, false]);
    expect(member.get.cacheInfo()).toMatchObject({ misses: 1, currSize: 0 });
    await expect.poll(() => server.command('PUBSUB', 'CHANNELS')).toBe('');
    expect(member.errors).toEqual([]);
  });
});
