import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { CLIENTS, NEWEST_CLIENTS } from './clients.js';
import { blockLoop, fleet, isLocalHit, range, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeEach(async () => {
  server = await startServer();
});
afterEach(() => server?.stop());

const local = { maxSize: 8 };
const subscribers = async () =>
  (await server.command('CLIENT', 'LIST', 'TYPE', 'pubsub')).match(/^id=\d+/gm) ?? [];
const channels = async () => (await server.command('PUBSUB', 'CHANNELS')).split('\n').sort();

describe.each(CLIENTS)('%s', (_, connect) => {
  /** Caches of these names on one client. */
  async function neighbours(names: string[]) {
    const client = await connect(server.port);
    return Promise.all(names.map((name) => fleet(connect, server.port)(() => name, { client, name, local })));
  }

  test('the caches of a client share one connection, until the last of them closes', async () => {
    const members = await neighbours(['a', 'a', 'b', ...range(5).map(() => 'c')]);
    const [a, twin, b] = members;
    for (const member of members) await untilLocal(member);
    const connections = await subscribers();
    expect(connections).toHaveLength(1);

    await server.command('PUBLISH', 'pyfunctools:1:a', '*');
    await expect.poll(() => [a, twin, b].map(({ get }) => get.cacheInfo().currSize)).toEqual([0, 0, 1]);

    await Promise.all([a.get.close(), b.get.close()]);
    await expect.poll(channels).toEqual(['pyfunctools:1:a', 'pyfunctools:1:c']);
    await untilLocal(twin);
    await server.command('PUBLISH', 'pyfunctools:1:a', '*');
    await expect.poll(() => twin.get.cacheInfo().currSize).toBe(0);
    expect(await subscribers()).toEqual(connections);

    for (const { get } of members) await get.close();
    await expect.poll(subscribers).toEqual([]);
    expect(members.flatMap(({ errors }) => errors)).toEqual([]);
  });

  test('a local entry does not outlive a closed subscription', async () => {
    const members = await neighbours(['a', 'b']);
    for (const member of members) await untilLocal(member);
    await server.command('FLUSHALL');
    await server.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
    for (const member of members) {
      member.load.mockReturnValue('new');
      await expect
        .poll(() => member.errors.map(String))
        .toEqual([expect.stringContaining('has no subscription')]);
      expect(await member.get()).toBe('new');
      await untilLocal(member);
    }
    expect(await subscribers()).toHaveLength(1);
  });

  test('a channel that is forbidden costs only its own cache the local tier', async () => {
    await server.command('ACL', 'SETUSER', 'default', 'resetchannels', '&pyfunctools:1:allowed');
    const [forbidden, allowed] = await neighbours(['forbidden', 'allowed']);
    await forbidden.get();
    await expect.poll(() => String(forbidden.errors[0])).toContain('NOPERM');
    await untilLocal(allowed);
    expect([await isLocalHit(forbidden), await isLocalHit(forbidden)]).toEqual([false, false]);
    await allowed.get.cacheDelete();
    expect(allowed.errors).toEqual([]);
  });
});

describe.each(NEWEST_CLIENTS)('%s', (_, connect) => {
  test('a local entry does not outlive a silent subscription by more than 2 s', async () => {
    const member = await fleet(connect, server.port, { timeoutMs: 200 })(() => 1, { local });
    await untilLocal(member);
    server.freeze();
    await sleep(2050);
    expect(await isLocalHit(member)).toBe(false);
    server.thaw();
    await untilLocal(member);
  });
});

test('a blocked event loop suspends the local tier, and does not end the subscription', async () => {
  const member = await fleet(CLIENTS[0][1], server.port)(() => 1, { local });
  await untilLocal(member);
  blockLoop(2050);
  expect(await isLocalHit(member)).toBe(false);
  await untilLocal(member);
  expect(member.errors).toEqual([]);
});
