import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { NEWEST_CLIENTS, nodeRedis } from './clients.js';
import { fleet, gate, range, untilLoading } from './members.js';
import { HOST, type Server, startServer } from './server.js';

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

describe('a stale value that Redis will not replace', () => {
  const stale = { ttlMs: (value: unknown) => (value === 'old' ? 1 : 60_000), staleMs: 60_000 };
  const fill = () => server.command('CONFIG', 'SET', 'maxmemory', 1);
  const empty = () => server.command('CONFIG', 'SET', 'maxmemory', 0);
  /** A replica keeps its data while its master is silent. */
  async function demote() {
    const master = await startServer();
    onTestFinished(master.stop);
    master.freeze();
    await server.command('REPLICAOF', HOST, master.port);
  }

  test.each([
    ['full', fill, empty],
    ['read-only', demote, () => server.command('REPLICAOF', 'NO', 'ONE')],
  ])('is computed here once a second while it is %s, and stored afterwards', async (_, refuse, accept) => {
    const join = fleet(nodeRedis(), server.port, stale);
    const [{ get, load, errors }, other] = [await join(() => sleep(20, 'new')), await join(() => 'other')];
    await get.cacheSet([], 'old');
    await refuse();
    const start = performance.now();
    expect(await get()).toBe('old');
    await expect.poll(() => get()).toBe('new');
    const commands = await server.commandsDuring(async () => {
      for (const _ of range(100)) expect(await sleep(1).then(() => get())).toBe('new');
    });
    const tries = Math.ceil((performance.now() - start) / 1000);
    expect(Math.max(load.mock.calls.length, errors.length)).toBeLessThanOrEqual(tries);
    expect(commands.eval).toBeLessThanOrEqual(100 + 2 * tries);
    expect([await get.cachePeek(), await other.get.cachePeek()]).toEqual(['new', 'old']);
    await accept();
    await expect.poll(() => get().then(() => other.get.cachePeek())).toBe('new');
  });

  test("still ends with another member's delete, also if an equal value follows", async () => {
    const join = fleet(nodeRedis(), server.port, stale);
    const [a, b] = [await join(() => 'deleted'), await join(() => 'other')];
    await a.get.cacheSet([], 'old');
    await fill();
    await expect.poll(() => a.get()).toBe('deleted');
    await b.get.cacheDelete();
    expect(await a.get.cachePeek()).toBeUndefined();
    await empty();
    await b.get.cacheSet([], 'old');
    await sleep(5);
    expect(await a.get.cachePeek()).toBe('old');
  });
});
