import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { basicCases } from './basic-cases.js';
import { CLUSTER_CLIENTS, NEWEST_CLUSTER_CLIENTS, PIPELINING_CLUSTER_CLIENTS } from './clients.js';
import { fleet, untilLocal } from './members.js';
import { type ServerCluster, startCluster } from './server.js';

let cluster: ServerCluster;
beforeAll(async () => {
  cluster = await startCluster();
});
afterAll(() => cluster?.stop());

const onEachNode = (...words: string[]) => Promise.all(cluster.nodes.map((node) => node.command(...words)));
const ids = Array.from({ length: 64 }, (_, id) => id);

describe.each(PIPELINING_CLUSTER_CLIENTS)('%s', (_, connect) =>
  basicCases(connect, () => cluster.nodes[0].port),
);

describe.each(CLUSTER_CLIENTS)('%s', (_, connect) => {
  basicCases(connect, () => cluster.nodes[0].port);

  test.each(['user', '}', '{}', 'a{b}*'])('the cache named %j spreads over every node', async (name) => {
    await onEachNode('FLUSHALL');
    const { get, errors } = await fleet(connect, cluster.nodes[0].port, { name })((id) => id);
    await onEachNode('CONFIG', 'RESETSTAT');
    await Promise.all(ids.map((id) => get(id, '}{')));
    expect(String(await onEachNode('INFO', 'errorstats'))).not.toContain('MOVED');
    expect(await onEachNode('DBSIZE')).not.toContain('0');
    expect(errors).toEqual([]);
  });

  test('a lost subscription empties the local tier, and is made again', async () => {
    const member = await fleet(connect, cluster.nodes[0].port)(() => 1, { local: { maxSize: 10 } });
    await untilLocal(member);
    await onEachNode('CLIENT', 'KILL', 'TYPE', 'pubsub');
    await expect.poll(() => member.get.cacheInfo().currSize).toBe(0);
    await untilLocal(member);
  });
});

describe.each(NEWEST_CLUSTER_CLIENTS)('%s', (_, connect) => {
  test('a frozen node costs only its own entries', async () => {
    await onEachNode('FLUSHALL');
    const join = fleet(connect, cluster.nodes[0].port, { name: 'user' });
    const [a, b] = [await join(() => 'stored'), await join(() => 'computed', { timeoutMs: 600 })];
    await Promise.all(ids.map((id) => a.get(id)));
    const frozen = cluster.nodes[1];
    const lost = (await frozen.command('KEYS', '*(*)')).split('\n').length;
    onTestFinished(frozen.thaw);
    frozen.freeze();
    for (let round = 0; round < 2; round++) {
      const results = await Promise.all(ids.map((id) => b.get(id)));
      expect(results.filter((result) => result === 'computed')).toHaveLength(lost);
    }
    await expect(b.get.cacheClear()).rejects.toThrow('could not confirm the invalidation');
  });
});

test("what is kept for a frozen node's outage outlasts the answers of the others", async () => {
  await onEachNode('FLUSHALL');
  const [[, connect]] = NEWEST_CLUSTER_CLIENTS;
  const join = fleet(connect, cluster.nodes[0].port, { name: 'user' });
  const a = await join(() => 'stored');
  const b = await join(() => 'computed', { timeoutMs: 600, local: { maxSize: 100, outageMs: 60_000 } });
  await Promise.all(ids.map((id) => a.get(id)));
  await untilLocal(b, 0);
  const frozen = cluster.nodes[1];
  onTestFinished(frozen.thaw);
  frozen.freeze();
  await Promise.all(ids.map((id) => b.get(id)));
  const loads = b.load.mock.calls.length;
  for (const id of ids) await b.get(id);
  expect([loads > 0, b.load.mock.calls.length]).toEqual([true, loads]);
  frozen.thaw();
  await expect.poll(() => Promise.all(ids.map((id) => b.get(id)))).toEqual(ids.map(() => 'stored'));
});

test('while the node of the log of tags is frozen, no tagged entry is trusted', async () => {
  await onEachNode('FLUSHALL');
  const [[, connect]] = NEWEST_CLUSTER_CLIENTS;
  const join = fleet(connect, cluster.nodes[0].port, { tags: ['a'] });
  const [a, b] = [await join(() => 'stored'), await join(() => 'computed', { timeoutMs: 400 })];
  await Promise.all(ids.map((id) => a.get(id)));
  const frozen = cluster.nodes[(await onEachNode('KEYS', '*:tags')).findIndex(Boolean)];
  onTestFinished(frozen.thaw);
  frozen.freeze();
  expect(await Promise.all(ids.map((id) => b.get(id)))).toEqual(ids.map(() => 'computed'));
  frozen.thaw();
  await expect.poll(() => Promise.all(ids.map((id) => b.get(id)))).toEqual(ids.map(() => 'stored'));
});
