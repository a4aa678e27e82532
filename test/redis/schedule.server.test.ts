// Random schedules over a fleet. The source is a counter for each key, so an answer shows how old it is.
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLIENTS } from './clients.js';
import { blockLoop, fleet, type Member, range } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

const KEYS = 2;
const STEPS = 1200;
const timeoutMs = 200;

/** In a thousand steps, about how often each is taken. */
const ACTIONS = { call: 700, peek: 50, delete: 80, set: 80, refresh: 60, clear: 20, pause: 6, block: 4 };
const steps = fc.record({
  action: fc.oneof(
    ...Object.entries(ACTIONS).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })),
  ),
  member: fc.nat(CLIENTS.length - 1),
  key: fc.nat(KEYS - 1),
  /** How long the step's pause lasts, as a share of the longest, and whether the next step waits. */
  length: fc.nat(100),
});

test.each([
  ['no policy', {}],
  ['short lifetimes', { ttlMs: 10, staleMs: 60_000, pendingTtlMs: 45 }],
])('with %s, no call that Redis answers gets what was invalidated before it began', async (_, options) => {
  const schedule = fc.sample(fc.noBias(steps), STEPS);
  const source = range(KEYS).map(() => 0);
  /** For each key, the version that the source had when the last confirmed invalidation began. */
  const floors = [...source];
  let loads = 0;
  const join = fleet(CLIENTS[0][1], server.port, { timeoutMs, leaseMs: 1000, ...options });
  const load = (key: unknown) => sleep((loads++ * 7) % 60, source[key as number]);
  const members: Member[] = [];
  for (const [, connect] of CLIENTS) members.push(await join(load, { client: await connect(server.port) }));

  const outdated: unknown[] = [];
  let checked = 0;
  async function read({ errors }: Member, key: number, ask: () => Promise<unknown>) {
    const [floor, failures] = [floors[key], errors.length];
    const version = (await ask()) as number | undefined;
    if (version === undefined || errors.length > failures) return;
    checked++;
    if (version < floor) outdated.push({ key, version, floor });
  }

  let confirmed = 0;
  async function change(keys: number[], invalidate: () => Promise<unknown>) {
    const versions = keys.map((key) => ++source[key]);
    if (!(await isConfirmed(invalidate()))) return;
    confirmed++;
    for (const [i, key] of keys.entries()) floors[key] = Math.max(floors[key], versions[i]);
  }

  // Two sets from two processes may arrive in either order, so a writer holds a lock until its set is over.
  const isLocked = source.map(() => false);
  async function write(keys: number[], invalidate: () => Promise<unknown>) {
    if (keys.some((key) => isLocked[key])) return;
    for (const key of keys) isLocked[key] = true;
    await change(keys, invalidate);
    for (const key of keys) isLocked[key] = false;
  }

  const running: Promise<unknown>[] = [];
  for (const { action, member, key, length } of schedule) {
    const { get } = members[member];
    const actions: Record<string, () => unknown> = {
      call: () => read(members[member], key, () => get(key)),
      peek: () => read(members[member], key, () => get.cachePeek(key)),
      delete: () => write([key], () => get.cacheDelete(key)),
      set: () => write([key], () => get.cacheSet([key], source[key])),
      clear: () => write(range(KEYS), get.cacheClear),
      refresh: () => isConfirmed(get.cacheRefresh(key)),
      // A quarter of the pauses, and of the blocks, last longer than the timeout.
      async pause() {
        server.freeze();
        await sleep((length / 75) * timeoutMs);
        server.thaw();
      },
      block: () => blockLoop((length / 75) * timeoutMs),
    };
    running.push(Promise.resolve(actions[action]()));
    if (length % 2) await sleep(length % 10);
  }
  await Promise.all(running);

  expect(outdated).toEqual([]);
  expect(checked).toBeGreaterThan(STEPS / 6);
  expect(confirmed).toBeGreaterThan(STEPS / 60);
});

async function isConfirmed(change: Promise<unknown>): Promise<boolean> {
  try {
    await change;
    return true;
  } catch (error) {
    expect(String(error)).toContain('could not confirm');
    return false;
  }
}
