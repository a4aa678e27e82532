import { fork } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { install } from '../../tools/install.js';
import { CLIENTS } from './clients.js';
import { fleet, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

install(new URL('../../tools/redis-clients/', import.meta.url));

let server: Server;
beforeEach(async () => {
  server = await startServer();
});
afterEach(() => server?.stop());

const PACKAGES = ['redis', 'ioredis', 'redis-4', 'redis-5', 'ioredis-5', 'iovalkey'];

/** By its number, a worker takes each client package, and the module formats in turns of two. */
async function startWorker(number: number) {
  const args = [
    PACKAGES[number % PACKAGES.length],
    number & 2 ? 'require' : 'import',
    `${server.port}`,
    'job',
  ];
  const child = fork(new URL('worker.js', import.meta.url), args, {
    execArgv: [],
    serialization: 'advanced',
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const messages: { event: string; value?: unknown }[] = [];
  child.on('message', (message: { event: string }) => messages.push(message));
  const heard = (event: string) => messages.filter((message) => message.event === event);
  const next = async (event: string) => {
    await expect.poll(() => heard(event), { timeout: 45_000 }).not.toEqual([]);
    return heard(event)[0].value;
  };
  await next('ready');
  return { child, heard, next };
}

const startWorkers = (count: number) => Promise.all(Array.from({ length: count }, (_, i) => startWorker(i)));

test('eight processes ask for one cold key, and one computes', async () => {
  const workers = await startWorkers(8);
  for (const { child } of workers) child.send({ id: 'cold', ms: 500 });
  const results = await Promise.all(workers.map(({ next }) => next('result')));
  const computers = workers.filter(({ heard }) => heard('computing').length);
  expect(computers).toHaveLength(1);
  expect(results).toEqual(Array(8).fill({ by: computers[0].child.pid, at: new Date(0) }));
});

test('when the computing process is killed, one other takes over', async () => {
  const [doomed, ...others] = await startWorkers(3);
  doomed.child.send({ id: 'k', ms: 600_000 });
  await doomed.next('computing');
  for (const { child } of others) child.send({ id: 'k', ms: 200 });
  // Each subscribes after its first read, which found the lease.
  await expect.poll(() => server.command('PUBSUB', 'NUMSUB', 'pyfunctools:1:job')).toMatch(/\n3$/);
  expect(others.flatMap(({ heard }) => heard('computing'))).toEqual([]);
  doomed.child.kill('SIGKILL');
  const results = await Promise.all(others.map(({ next }) => next('result')));
  const heirs = others.filter(({ heard }) => heard('computing').length);
  expect(heirs).toHaveLength(1);
  expect(results).toEqual(Array(2).fill({ by: heirs[0].child.pid, at: new Date(0) }));
});

describe.each(PACKAGES.map((name, number) => [name, number] as const))('on %s', (_, number) => {
  test('a process that closes while its subscriber is connecting exits by itself', async () => {
    const { child } = await startWorker(number);
    child.send({ closeAtEveryStep: true });
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test.each(['frozen', 'dead'])('after close, a process exits by itself; server %s', async (state) => {
    const { child, next } = await startWorker(number);
    child.send({ id: 'k', ms: 0 });
    await next('result');
    await expect.poll(() => server.command('PUBSUB', 'CHANNELS')).toBe('pyfunctools:1:job');
    if (state === 'frozen') server.freeze();
    if (state === 'dead') await Promise.all([server.kill(), next('error')]);
    child.send({ close: true });
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

test("another process's invalidation of a tag reaches the local tier, on every client", async () => {
  const { child } = await startWorker(0);
  const options = { tags: ['a'], local: { maxSize: 8 } };
  const members = await Promise.all(
    CLIENTS.map(([, connect]) => fleet(connect, server.port)(() => 'old', options)),
  );
  for (const member of members) {
    await untilLocal(member);
    member.load.mockReturnValue('new');
  }
  child.send({ tags: ['a'] });
  for (const { get } of members) await expect.poll(() => get()).toBe('new');
});
