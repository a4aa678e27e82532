// Processes under random reads, writes and faults. Each item has a version, so an answer shows how old it is.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { range } from './members.js';
import { type Server, startServer } from './server.js';

const ITEMS = 6;
const WRITES = 200;
const WRITES_BETWEEN_FAULTS = 40;

type Row = { item: number; version: number };
type Reply = { value?: unknown; hadRedis?: boolean; error?: string };
type Worker = Awaited<ReturnType<typeof startWorker>>;

async function startWorker(args: string[], rowsOf: (list: number) => Row[]) {
  const child = fork(new URL('fleet-worker.js', import.meta.url), args, { execArgv: [] });
  const kill = () => void child.kill('SIGKILL');
  onTestFinished(kill);
  const exit = once(child, 'exit').then((): Reply => ({ error: 'killed' }));
  const orders: ((reply: Reply) => void)[] = [];
  const send = (message: object) => child.send(message, () => {});
  await once(child, 'message');
  child.on('message', ({ query, list, order, ...reply }: Record<string, number>) =>
    query === undefined ? orders[order](reply) : send({ query, rows: rowsOf(list) }),
  );
  function ask(action: string, ...args: unknown[]): Promise<Reply> {
    const reply = new Promise<Reply>((resolve) => send({ order: orders.push(resolve) - 1, action, args }));
    return Promise.race([reply, exit]);
  }
  return { ask, kill };
}

/** Has Redis evict its keys, by lowering the limit for a moment. */
async function evict(server: Server) {
  await server.command('CONFIG', 'SET', 'maxmemory-policy', 'allkeys-random', 'maxmemory', 1);
  await server.command('CONFIG', 'SET', 'maxmemory', 0);
}

test.each([
  ['restarts of processes and of Redis', ['process', 'redis'], {}],
  ['the same, and stale values', ['redis', 'process'], { ttlMs: 20, staleMs: 60_000 }],
  ['a log that is deleted or evicted', ['log', 'eviction'], {}],
])('with %s, no read gets what was invalidated before it began', async (_, faults, options) => {
  const server = await startServer();
  onTestFinished(server.stop);
  const numbers = fc.sample(fc.noBias(fc.nat()), 10_007);
  let drawn = 0;
  const random = (below: number) => numbers[drawn++ % numbers.length] % below;

  const versions = range(ITEMS).map(() => 0);
  const rowsOf = (list: number) =>
    [list, (list + 1) % ITEMS].map((item) => ({ item, version: versions[item] }));
  /** For each list and item, the version at the last confirmed invalidation. */
  const floors = range(ITEMS).map(() => [...versions]);
  const start = (i: number) =>
    startWorker([i % 2 ? 'ioredis' : 'redis', `${server.port}`, JSON.stringify(options)], rowsOf);
  const workers: Worker[] = await Promise.all(range(3).map(start));
  const ask = (action: string, ...args: unknown[]) => workers[random(workers.length)].ask(action, ...args);

  let [isRunning, checked, confirmed] = [true, 0, 0];
  const wrong: unknown[] = [];
  const readers = range(8).map(async () => {
    while (isRunning) {
      const list = random(ITEMS);
      const floor = [...floors[list]];
      const action = random(15) ? 'read' : 'refresh';
      const { value, hadRedis, error } = await ask(action, list);
      if (action === 'read' && error && error !== 'killed') wrong.push(error);
      if (hadRedis) {
        checked++;
        wrong.push(...(value as Row[]).filter(({ item, version }) => version < floor[item]));
      }
      await sleep(random(4));
    }
  });

  const inject: Record<string, () => Promise<unknown>> = {
    async process() {
      const i = random(workers.length);
      const [old, next] = [workers[i], await start(i)];
      workers[i] = next;
      old.kill();
    },
    redis: server.restart,
    log: () => server.command('DEL', 'pyfunctools:1:tags'),
    eviction: () => evict(server),
  };
  let fault: Promise<unknown> = Promise.resolve();
  for (const write of range(WRITES)) {
    if (write % WRITES_BETWEEN_FAULTS === 20) {
      await fault;
      fault = inject[faults[Math.floor(write / WRITES_BETWEEN_FAULTS) % faults.length]]();
    }
    if (faults.includes('log') && !random(10)) await inject.log();
    // One writer, since two sets from two processes may arrive in either order.
    const item = random(ITEMS);
    const version = ++versions[item];
    const action = ['delete', 'set'][random(6)] ?? 'invalidate';
    const { error } = await ask(action, item, rowsOf(item));
    if (!error) {
      confirmed++;
      for (const floor of action === 'invalidate' ? floors : [floors[item]]) floor[item] = version;
    }
    await sleep(random(15));
  }
  isRunning = false;
  await Promise.all([fault, ...readers]);

  expect(wrong).toEqual([]);
  expect(checked).toBeGreaterThan(WRITES);
  expect(confirmed).toBeGreaterThan(WRITES / 2);
});
