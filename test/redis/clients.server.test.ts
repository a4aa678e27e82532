import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { basicCases } from './basic-cases.js';
import {
  CLIENTS,
  type Connect,
  ioredis,
  NODE_REDIS,
  nodeRedis,
  nodeRedisPool,
  OLDER_CLIENTS_FOLDER,
  TUNED_CLIENTS,
} from './clients.js';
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
  commands.push('zadd', 'zcard', 'zrange', 'zremrangebyrank', 'zscore');
  const rules = ['on', 'nopass', '~pyfunctools:*', '&pyfunctools:*', ...commands.map((name) => `+${name}`)];
  beforeAll(async () => void (await server.command('ACL', 'SETUSER', 'cache', ...rules)));
  basicCases(nodeRedis({ username: 'cache', password: 'any' }), () => server.port);
});

test('an ACL that allows only the key prefix: the errors name the channel, and allowing it is the cure', async () => {
  await server.command('ACL', 'SETUSER', 'app', 'on', 'nopass', '~app:*', '&app:*', '+@all');
  const connect = ioredis({ username: 'app', password: 'any', keyPrefix: 'app:' });
  const join = fleet(connect, server.port, { name: 'acl' });
  const { get, errors } = await join(() => 1, { local: { maxSize: 1 } });
  await get();
  await expect.poll(() => String(errors[0])).toContain("the channel 'pyfunctools:1:acl'");
  for (const change of [get.cacheDelete, get.cacheClear, get.cacheRefresh, () => get.cacheSet([], 2)]) {
    await expect(change()).rejects.toThrow("let the ACL user publish to the channel 'pyfunctools:1:acl'");
  }
  await server.command('ACL', 'SETUSER', 'app', '&pyfunctools:*');
  expect([await get(), await get.cacheDelete()]).toEqual([1, true]);
});

test('the types take the older clients', () => {
  const project = fileURLToPath(OLDER_CLIENTS_FOLDER);
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], {
    encoding: 'utf8',
  });
  expect([tsc.stdout, tsc.status]).toEqual(['', 0]);
});

test('the two packages share entries, under the same key prefix only', async () => {
  const member = (connect: Connect, value: string) =>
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

test.each(['redis 5', 'redis 6'])('a pool of %s works, but not with a local tier', async (version) => {
  const join = fleet(nodeRedisPool(NODE_REDIS[version]), server.port);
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
