import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { sharedCache } from 'pyfunctools/redis';
import { createClient } from 'redis';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { CLIENTS, NEWEST_CLIENTS } from './clients.js';
import { fleet, gate, type Member, untilLoading, untilLocal } from './members.js';
import { HOST, type Server, startServer } from './server.js';

let server: Server;
beforeEach(async () => {
  server = await startServer();
});
afterEach(() => server?.stop());

function untilSharing(a: Member, b: Member): Promise<void> {
  const isShared = async () => {
    const id = `probe ${performance.now()}`;
    await a.get(id);
    await b.get(id);
    return !b.load.mock.calls.some(([loaded]) => loaded === id);
  };
  return expect.poll(isShared).toBe(true);
}

test('a server that accepts the connection and never answers: the value, on either package', async () => {
  server.freeze();
  const address = { host: HOST, port: server.port };
  const clients = [createClient({ socket: address }), new Redis(address)] as const;
  onTestFinished(() => {
    clients[0].destroy();
    clients[1].disconnect();
  });
  clients[0].connect().catch(() => {});
  for (const client of clients) {
    client.on('error', () => {});
    const onError = vi.fn();
    expect(await sharedCache(() => 'computed', { client, name: 'n', ttlMs: 1000, onError })()).toBe(
      'computed',
    );
    expect(String(onError.mock.calls)).toContain('no reply within 250 ms');
  }
});

describe.each(CLIENTS)('%s', (_, connect) => {
  test('a server that stops answering: the value after timeoutMs, then without waiting', async () => {
    const { get, errors } = await fleet(connect, server.port, { timeoutMs: 100 })((id) => id);
    server.freeze();
    const start = performance.now();
    expect(await get(1)).toBe(1);
    expect(performance.now() - start).toBeGreaterThan(95);
    expect(await get(1)).toBe(1);
    expect(errors.map(({ cause }) => String(cause))).toEqual([
      'Error: no reply within 100 ms',
      'Error: an earlier command is still unanswered',
    ]);
  });

  test('a load that spans a restart is not stored, and a flushed script cache goes unnoticed', async () => {
    const { result, open } = gate();
    const member = await fleet(connect, server.port)(() => 'new');
    member.load.mockReturnValueOnce(result);
    const early = member.get();
    await untilLoading(member);
    await server.restart();
    open('old');
    expect([await early, await member.get()]).toEqual(['old', 'new']);
    member.errors.length = 0;
    await server.command('SCRIPT', 'FLUSH');
    expect([await member.get.cacheDelete(), await member.get(), member.errors]).toEqual([true, 'new', []]);
  });
});

describe.each(NEWEST_CLIENTS)('%s', (_, connect) => {
  test('stopped, frozen and restarted under load: every call is right, and sharing resumes', async () => {
    const join = fleet(connect, server.port, { timeoutMs: 150, leaseMs: 600 });
    const load = (id: unknown) => sleep(2, { id });
    const [a, b] = [await join(load), await join(load, { local: { maxSize: 8 } })];
    let isRunning = true;
    let calls = 0;
    const wrong: unknown[] = [];
    const traffic = [a, a, b, b].map(async ({ get }) => {
      while (isRunning) {
        const id = calls++ % 20;
        const result = await get(id).catch(String);
        if ((result as { id: number }).id !== id) wrong.push(result);
        await sleep(1);
      }
    });
    for (const [fail, recover] of [
      [server.kill, server.restart],
      [server.freeze, server.thaw],
      [server.freeze, server.restart],
    ]) {
      await untilSharing(a, b);
      await fail();
      const [callsBefore, errorsBefore] = [calls, a.errors.length];
      await expect.poll(() => calls > callsBefore + 100 && a.errors.length > errorsBefore).toBe(true);
      await recover();
    }
    await untilSharing(a, b);
    await untilLocal(b, 1);
    isRunning = false;
    await Promise.all(traffic);
    expect(wrong).toEqual([]);
  });

  test.each(['kill', 'freeze'] as const)('after %s, an invalidation rejects', async (fail) => {
    const { get } = await fleet(connect, server.port, { timeoutMs: 50 })(() => 1);
    await server[fail]();
    await expect(get.cacheDelete()).rejects.toThrow('could not confirm the invalidation');
    await expect(get.cacheClear()).rejects.toThrow('could not confirm the invalidation');
    await expect(get.cacheRefresh()).rejects.toThrow('could not confirm the refresh');
    expect(await get.cachePeek()).toBeUndefined();
  });

  test('a store that arrives late does not undo an invalidation', async () => {
    const { result, open } = gate();
    const join = fleet(connect, server.port);
    const [a, b] = [await join(() => result, { timeoutMs: 400 }), await join(() => 'new')];
    const early = a.get();
    await untilLoading(a);
    await b.get.cacheDelete();
    await b.get();
    server.freeze();
    open('old');
    expect(await early).toBe('old');
    expect(a.errors.map(String)).toEqual([expect.stringContaining('could not store a result')]);
    server.thaw();
    await expect.poll(() => a.get()).toBe('new');
    expect(await b.get()).toBe('new');
  });

  test('a claim that arrives late leaves no lease behind', async () => {
    const join = fleet(connect, server.port, { leaseMs: 600_000 });
    const [a, b] = [await join(() => 'a', { timeoutMs: 400 }), await join(() => 'b')];
    await server.command('CLIENT', 'PAUSE', 600_000, 'WRITE');
    expect(await a.get()).toBe('a');
    expect(a.errors.map(String)).toEqual([expect.stringContaining('could not ask for a lease')]);
    await server.command('CLIENT', 'UNPAUSE');
    await expect.poll(() => server.command('DBSIZE')).toBe('1');
    expect(await b.get()).toBe('b');
  });

  test('as the manual says, a pause of writes holds up the reads of a cache with staleMs', async () => {
    const join = fleet(connect, server.port, { timeoutMs: 300 });
    const [plain, timed] = [await join(() => 'stored'), await join(() => 'computed', { staleMs: 1000 })];
    await plain.get();
    await server.command('CLIENT', 'PAUSE', 600_000, 'WRITE');
    expect([await plain.get(), plain.errors, await timed.get()]).toEqual(['stored', [], 'computed']);
  });

  test('a set that arrives late does not undo an invalidation', async () => {
    const join = fleet(connect, server.port, { leaseMs: 600_000 });
    const [a, b] = [await join(() => 'a', { timeoutMs: 100 }), await join(() => 'new')];
    await server.command('CLIENT', 'PAUSE', 600_000, 'WRITE');
    await expect(a.get.cacheSet([], 'late')).rejects.toThrow('could not confirm the new value');
    await server.command('CLIENT', 'UNPAUSE');
    await expect.poll(() => server.command('DBSIZE')).toBe('1');
    expect(await b.get()).toBe('new');
  });
});

describe.each(NEWEST_CLIENTS)('local.outageMs on %s', (_, connect) => {
  const local = { maxSize: 8, outageMs: 60_000 };

  test('keeps results while Redis is away, and drops them when it is back', async () => {
    const join = fleet(connect, server.port);
    const [a, b] = [await join(() => 'first', { local, timeoutMs: 100 }), await join(() => 'stored')];
    server.freeze();
    expect([await a.get(1), await a.get(1), await a.get.cachePeek(1)]).toEqual(Array(3).fill('first'));
    expect(a.get.cacheInfo()).toMatchObject({ hits: 1, misses: 1, currSize: 1 });
    server.thaw();
    await b.get(2);
    await expect.poll(() => a.get(2)).toBe('stored');
    a.load.mockReturnValue('second');
    server.freeze();
    expect(await a.get(1)).toBe('second');
  });

  test('keeps no result past outageMs, its own lifetime, an invalidation or close', async () => {
    const join = fleet(connect, server.port, { local, timeoutMs: 50 });
    const members = [
      await join(() => 1, { local: { ...local, outageMs: 20 } }),
      await join(() => 1, { ttlMs: 20 }),
      await join(() => 1, { ttlMs: () => 0 }),
      await join(() => 1),
      await join(() => 1),
    ];
    await server.kill();
    await Promise.all(members.map(({ get }) => get()));
    await expect(members[3].get.cacheDelete()).rejects.toThrow('could not confirm');
    await members[4].get.close();
    await sleep(25);
    await Promise.all(members.map(({ get }) => get()));
    expect(members.map(({ load }) => load.mock.calls.length)).toEqual([2, 2, 2, 2, 2]);
  });
});
