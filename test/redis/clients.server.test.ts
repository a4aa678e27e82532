import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { basicCases } from './basic-cases.js';
import { CLIENTS, ioredis, nodeRedis, nodeRedisPool, TUNED_CLIENTS } from './clients.js';
import { fleet } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

describe.each([...CLIENTS, ...TUNED_CLIENTS])('%s', (_, connect) => basicCases(connect, () => server.port));

describe('a user with only the rights that the manual lists', () => {
  const commands = ['mget', 'eval', 'set', 'del', 'pttl', 'pexpire', 'time', 'publish', 'subscribe', 'ping'];
  const rules = ['on', 'nopass', '~pyfunctools:*', '&pyfunctools:*', ...commands.map((name) => `+${name}`)];
  beforeAll(async () => void (await server.command('ACL', 'SETUSER', 'cache', ...rules)));
  basicCases(nodeRedis({ username: 'cache', password: 'any' }), () => server.port);
});

test('the two packages share entries, under the same key prefix only', async () => {
  const member = (connect: typeof nodeRedisPool, value: string) =>
    fleet(connect, server.port, { name: 'mixed' })(() => value);
  const members = [
    await member(nodeRedis({ keyPrefix: 'a:' }), 'first'),
    await member(ioredis({ keyPrefix: 'a:' }), 'second'),
    await member(ioredis({ keyPrefix: 'b:' }), 'third'),
  ];
  const results = [];
  for (const { get } of members) results.push(await get());
  expect(results).toEqual(['first', 'first', 'third']);
});

test('a pool works, but not with a local tier', async () => {
  const join = fleet(nodeRedisPool, server.port);
  const [a, b] = [await join(() => 'a'), await join(() => 'b')];
  expect([await a.get(), await b.get(), await b.get.cacheDelete(), await b.get()]).toEqual([
    'a',
    'a',
    true,
    'b',
  ]);
  await expect(join(() => 1, { local: { maxSize: 1 } })).rejects.toThrow('pass a plain client or a cluster');
});

test("a read never comes from the client's own cache", async () => {
  const { get } = await fleet(nodeRedis({ clientSideCache: { ttl: 0 } }), server.port)(() => 1);
  await get();
  await server.command('CONFIG', 'RESETSTAT');
  for (let i = 0; i < 3; i++) await get();
  expect(await server.command('INFO', 'commandstats')).toContain('cmdstat_mget:calls=3,');
});
