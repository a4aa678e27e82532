import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { NEWEST_CLIENTS } from './clients.js';
import { fleet, gate, range, untilLoading } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeEach(async () => {
  server = await startServer(['--maxmemory', '4mb']);
});
afterEach(() => server?.stop());

const large = (id: unknown) => `${id}`.padEnd(100_000);
/** So long that a test would time out before a lease that nobody holds. */
const leaseMs = 600_000;

describe.each(NEWEST_CLIENTS)('%s', (_, connect) => {
  test('noeviction: a result that does not fit leaves no lease to wait for', async () => {
    const join = fleet(connect, server.port, { leaseMs });
    const [a, b] = [await join(large), await join(large)];
    let id = 0;
    while (!a.errors.length) await a.get(++id);
    expect(String(a.errors)).toMatch(/could not store a result.*OOM/);
    expect([await a.get(id), await b.get(id), await a.get(id)]).toEqual(Array(3).fill(large(id)));
    expect([await b.get(1), b.get.cacheInfo().hits]).toEqual([large(1), 1]);
  });

  test.each(['allkeys-lru', 'volatile-lru'])('%s: every new result is stored', async (policy) => {
    await server.command('CONFIG', 'SET', 'maxmemory-policy', policy);
    const { get, errors } = await fleet(connect, server.port, { leaseMs })(large);
    for (const id of range(150)) expect([await get(id), await get(id)]).toEqual([large(id), large(id)]);
    expect(await server.command('INFO', 'stats')).toMatch(/evicted_keys:[1-9]/);
    // Redis samples what to evict, and its clock has whole seconds, so now and then it takes a new key.
    expect(get.cacheInfo().hits).toBeGreaterThan(100);
    expect(errors).toEqual([]);
  });

  test('a full server still serves hits and invalidations', async () => {
    const { get, errors } = await fleet(connect, server.port)((id) => id);
    await get(1);
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    expect([await get(1), await get(2), await get.cacheDelete(1)]).toEqual([1, 2, true]);
    await get.cacheClear();
    expect(errors.map(String)).toEqual([expect.stringContaining('OOM')]);
  });

  test('a set that does not fit rejects, and the old value is gone', async () => {
    const { get } = await fleet(connect, server.port, { leaseMs })(() => 'computed');
    await get.cacheSet([], 'old');
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    await expect(get.cacheSet([], 'new')).rejects.toThrow(/could not confirm the new value.*OOM/);
    expect(await get()).toBe('computed');
  });

  test('a refresh that does not fit keeps the old value, and no lease', async () => {
    const { result, open } = gate();
    const member = await fleet(connect, server.port, { leaseMs })(() => result);
    await member.get.cacheSet([], 'old');
    const refresh = member.get.cacheRefresh();
    await untilLoading(member);
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    open('new');
    await expect(refresh).rejects.toThrow(/could not confirm the refresh.*OOM/);
    expect(await member.get()).toBe('old');
    expect(await server.command('GET', await server.command('KEYS', '*()'))).toMatch(/^\w{16}=/);
  });

  test('while leases are refused, the calls of one process still share a load', async () => {
    const { result, open } = gate();
    const member = await fleet(connect, server.port)(() => result);
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    const calls = [];
    for (const count of [1, 2, 3]) {
      calls.push(member.get());
      await expect.poll(() => member.errors).toHaveLength(count);
    }
    await server.command('CONFIG', 'SET', 'maxmemory', 0);
    member.load.mockReturnValue('new');
    expect(await member.get()).toBe('new');
    open('old');
    expect(await Promise.all(calls)).toEqual(['old', 'old', 'old']);
    expect(member.load).toHaveBeenCalledTimes(2);
  });
});
