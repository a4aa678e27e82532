import { expect, onTestFinished, test } from 'vitest';
import { each, IOREDIS, ioredis, NODE_REDIS } from './clients.js';
import { fleet, type Member, untilLocal } from './members.js';
import { HOST, type Server, startSentinel, startServer } from './server.js';

async function untilTestEnds(starting: Promise<Server>): Promise<Server> {
  const server = await starting;
  onTestFinished(server.stop);
  return server;
}

async function nodeRedisSentinel(version: string, port: number) {
  const { createSentinel } = NODE_REDIS[version];
  const client = createSentinel({ name: 'main', sentinelRootNodes: [{ host: HOST, port }] }).on(
    'error',
    () => {},
  );
  onTestFinished(() => client.destroy());
  await client.connect();
  return client;
}

test('after a failover, a delete reaches every client but an ioredis without failoverDetector', async () => {
  const master = await untilTestEnds(startServer(['--repl-diskless-sync-delay', '0']));
  const replica = await untilTestEnds(startServer(['--replicaof', HOST, `${master.port}`]));
  await expect.poll(() => replica.command('INFO', 'replication')).toContain('master_link_status:up');
  const sentinel = await untilTestEnds(startSentinel(master));
  // Sentinel demotes the old master some ten seconds later. This keeps that window open on a slow machine.
  await master.command('ACL', 'SETUSER', 'default', '-slaveof', '-replicaof');

  const viaSentinel = { name: 'main', sentinels: [{ host: HOST, port: sentinel.port }] };
  const join = fleet(ioredis(viaSentinel), sentinel.port);
  let source = 'old';
  const unaware = await join(() => source);
  const aware: Member[] = [];
  for (const version of ['redis 5', 'redis 6']) {
    aware.push(await join(() => source, { client: await nodeRedisSentinel(version, sentinel.port) }));
  }
  for (const [, connect] of each(IOREDIS, (library) =>
    ioredis({ ...viaSentinel, failoverDetector: true }, library),
  )) {
    const member = await join(() => source, { client: await connect(sentinel.port), local: { maxSize: 8 } });
    await untilLocal(member);
    aware.push(member);
  }
  await expect.poll(() => replica.command('DBSIZE')).toBe('2');

  await expect.poll(() => sentinel.command('SENTINEL', 'FAILOVER', 'main')).toBe('OK');
  await expect
    .poll(() => sentinel.command('SENTINEL', 'MASTER', 'main'))
    .toContain(`\nport\n${replica.port}\n`);

  const newcomer = await join(() => source);
  expect(await newcomer.get.cachePeek()).toBe('old');
  source = 'new';
  expect(await newcomer.get.cacheDelete()).toBe(true);
  for (const { get } of aware) await expect.poll(() => get()).toBe('new');
  expect(await unaware.get()).toBe('old');

  // The subscribers have moved too.
  for (const member of aware.slice(2)) await untilLocal(member);
  await newcomer.get.cacheSet([], 'newer');
  for (const { get } of aware) await expect.poll(() => get()).toBe('newer');
});
