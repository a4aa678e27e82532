// Our own load is no outage. The timeouts here are short, and each test keeps a command waiting for longer.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CLIENTS, ioredis, NEWEST_CLIENTS } from './clients.js';
import { blockLoop, fleet, gate, range, untilLoading } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

const timeoutMs = 250;

describe.each(CLIENTS)('%s', (_, connect) => {
  test('blocking work, before or after the command is handed over, fails neither a call nor a delete', async () => {
    const { get, load, errors } = await fleet(connect, server.port, { timeoutMs })(() => 'warm');
    await Promise.all([get(1), get(2)]);
    const replies = [get(1), get.cacheDelete(2)];
    blockLoop(300);
    await nextTurn();
    replies.push(get(1));
    await Promise.resolve();
    blockLoop(300);
    expect(await Promise.all(replies)).toEqual(['warm', true, 'warm']);
    expect([load.mock.calls.length, errors]).toEqual([2, []]);
  });

  test('blocking work does not bring back a deleted value', async () => {
    const { result, open } = gate();
    const join = fleet(connect, server.port);
    const [a, b] = [await join(() => 'new', { timeoutMs }), await join(() => 'other')];
    a.load.mockReturnValueOnce(result);
    const early = a.get();
    await untilLoading(a);
    await b.get.cacheDelete();
    const late = a.get();
    await Promise.resolve();
    blockLoop(300);
    setTimeout(open, 100, 'deleted');
    expect([await early, await late]).toEqual(['deleted', 'new']);
  });

  test('1,000 calls for one value of 200 kB are one read, and each gets its own copy', async () => {
    const value = { rows: [{ text: 'x'.repeat(200_000) }] };
    const { get, errors } = await fleet(connect, server.port, { timeoutMs })(() => value);
    await get();
    let results: (typeof value)[] = [];
    const commands = await server.commandsDuring(async () => {
      results = (await Promise.all(range(1000).map(() => get()))) as typeof results;
    });
    expect([commands, errors]).toEqual([{ mget: 1 }, []]);
    expect(new Set(results.map(({ rows }) => rows[0])).size).toBe(1000);
    expect([results[0], results[999]]).toEqual([value, value]);
  });
});

const PIPELINING = ['ioredis 6 with pipelining', ioredis({ enableAutoPipelining: true })] as const;

test.each([CLIENTS[0], ...NEWEST_CLIENTS, PIPELINING])(
  '%s: 10,000 keys at once are computed once, and then read in batches',
  async (_, connect) => {
    const ids = range(10_000);
    const { get, errors } = await fleet(connect, server.port, { timeoutMs, leaseMs: 60_000 })((id) => id);
    const getAll = async () => expect(await Promise.all(ids.map((id) => get(id)))).toEqual(ids);
    await getAll();
    const { mget, ...others } = await server.commandsDuring(getAll);
    expect([errors.slice(0, 1), others]).toEqual([[], {}]);
    expect(get.cacheInfo()).toMatchObject({ hits: 10_000, misses: 10_000 });
    // Batches of 128, and one that is not full for each of the 16 parts.
    expect(mget).toBeGreaterThanOrEqual(10_000 / 128);
    expect(mget).toBeLessThanOrEqual(10_000 / 128 + 16);
  },
);

describe.each(NEWEST_CLIENTS)('%s', (_, connect) => {
  test('a read that has been sent is not shared, so it hides no invalidation', async () => {
    const { get, load } = await fleet(connect, server.port)(() => 'old');
    await get();
    load.mockReturnValue('new');
    expect(await Promise.all([get(), get.cacheDelete(), get()])).toEqual(['old', true, 'new']);
  });

  test('a frozen server is noticed although the event loop is never idle', async () => {
    const { get, errors } = await fleet(connect, server.port, { timeoutMs })(() => 'computed');
    onTestFinished(server.thaw);
    server.freeze();
    get();
    let turns = 0;
    for (; !errors.length; turns++) {
      blockLoop(25);
      await nextTurn();
    }
    expect(String(errors)).toContain('no reply within 250 ms');
    // Ten turns make up the timeout. A slower machine needs fewer.
    expect(turns).toBeLessThanOrEqual(14);
  });
});

test('300 values of 1 MB, read at once, are hits from the first burst', async () => {
  onTestFinished(async () => void (await server.command('FLUSHALL')));
  const ids = range(300);
  const join = fleet(CLIENTS[2][1], server.port);
  const writer = await join(() => {});
  for (const id of ids) await writer.get.cacheSet([id], 'x'.repeat(1e6));
  const { get, errors } = await join(() => 'computed', { timeoutMs });
  for (const _ of range(2)) await Promise.all(ids.map(async (id) => void (await get(id))));
  expect([errors.slice(0, 1), get.cacheInfo().hits]).toEqual([[], 600]);
});

test('50,000 misses at once are all stored, for at most 1.8 kB each on the wire', async () => {
  const ids = range(50_000);
  const options = { name: 'user', timeoutMs: 1000, leaseMs: 60_000 };
  const { get, errors } = await fleet(CLIENTS[2][1], server.port, options)((id) => id);
  await server.command('FLUSHALL');
  await server.command('CONFIG', 'RESETSTAT');
  await Promise.all(ids.map((id) => get(id)));
  const [, bytes] = /total_net_input_bytes:(\d+)/.exec(await server.command('INFO', 'stats')) ?? [];
  expect(Number(bytes) / ids.length).toBeLessThanOrEqual(1800);
  expect([errors.slice(0, 1), await server.command('DBSIZE')]).toEqual([[], '50016']);
});

test('a burst whose first reads are refused does not go on asking a few keys at a time', async () => {
  const ids = range(3000);
  const { get } = await fleet(CLIENTS[2][1], server.port)((id) => id);
  await server.command('ACL', 'SETUSER', 'default', '-mget');
  onTestFinished(async () => void (await server.command('ACL', 'SETUSER', 'default', '+mget')));
  await server.command('CONFIG', 'RESETSTAT');
  expect(await Promise.all(ids.map((id) => get(id)))).toEqual(ids);
  expect(await server.command('INFO', 'commandstats')).toMatch(/cmdstat_mget:.*rejected_calls=16,/);
});
