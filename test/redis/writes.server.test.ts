// Sets and refreshes that race with calls, with each other and with their leases.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ioredis, nodeRedis } from './clients.js';
import { blockLoop, fleet, gate, range, untilAnswered, untilLoading, untilLocal } from './members.js';
import { HOST, type Server, startServer } from './server.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

const newFleet = (options?: Parameters<typeof fleet>[2]) => fleet(nodeRedis(), server.port, options);
const never = () => new Promise(() => {});
/** The value 'old' is stale at once, and any other stays fresh. */
const stale = { ttlMs: (value: unknown) => (value === 'old' ? 1 : 60_000), staleMs: 60_000 };

describe('a pending set', () => {
  test.each(['this', 'another'])('may depend on a call of its own cold key by %s member', async (who) => {
    const join = newFleet();
    const [a, b] = [await join(() => 'loaded'), await join(() => 'loaded')];
    const patched = (who === 'this' ? a : b).get(1).then((value) => `${value} and patched`);
    await a.get.cacheSet([1], patched);
    expect([await a.get(1), await b.get(1)]).toEqual(Array(2).fill('loaded and patched'));
  });

  test('lets calls share one load meanwhile, and then replaces its value in every tier', async () => {
    const { result, open } = gate();
    const join = newFleet({ local: { maxSize: 8 } });
    const [a, b] = [await join(() => 'loaded'), await join(() => 'loaded')];
    const set = a.get.cacheSet([], result);
    await untilAnswered(a);
    for (const member of [a, b]) await untilLocal(member);
    expect([a, b].flatMap(({ load }) => load.mock.calls)).toHaveLength(1);
    open('set');
    await set;
    expect(await a.get()).toBe('set');
    await expect.poll(() => b.get()).toBe('set');
  });

  test('outlives the value of a miss, and many leases', async () => {
    const { get } = await newFleet({ ttlMs: stale.ttlMs, leaseMs: 600 })(() => 'old');
    const set = get.cacheSet([], sleep(1300, 'set'));
    expect(await get()).toBe('old');
    await set;
    expect(await get.cachePeek()).toBe('set');
  });

  test('that was overtaken resolves, however late its value comes', async () => {
    const { get } = await newFleet({ leaseMs: 600 })(never);
    const set = get.cacheSet([], sleep(800, 'first'));
    await get.cacheSet([], 'second');
    await set;
    expect(await get.cachePeek()).toBe('second');
  });

  test('rejects if the loop is blocked past its lease', async () => {
    const { result, open } = gate();
    const member = await newFleet({ leaseMs: 100 })(never);
    const set = member.get.cacheSet([], result);
    await untilAnswered(member);
    blockLoop(150);
    open('late');
    await expect(set).rejects.toThrow(/did not store the new value.*raise leaseMs/);
    expect(await member.get.cachePeek()).toBeUndefined();
  });

  test('rejects if it outlasts pendingTtlMs', async () => {
    const { get } = await newFleet({ pendingTtlMs: 20 })(never);
    await expect(get.cacheSet([], sleep(100, 'late'))).rejects.toThrow(/did not store.*pendingTtlMs/);
    expect(await get.cacheDelete()).toBe(false);
  });
});

test('a set of a value at hand is stored, though its caller goes on for longer than pendingTtlMs', async () => {
  const { get } = await newFleet({ pendingTtlMs: 100 })(never);
  const sets = [get.cacheSet([1], 'plain'), get.cacheSet([2], Promise.resolve('promised'))];
  blockLoop(120);
  await Promise.all(sets);
  expect([await get.cachePeek(1), await get.cachePeek(2)]).toEqual(['plain', 'promised']);
});

test('of 50,000 sets at once with a short lease, each is stored or rejects', async () => {
  const ids = range(50_000);
  const { get } = await newFleet({ leaseMs: 1000 })(never);
  const outcomes = await Promise.allSettled(ids.map((id) => get.cacheSet([id], id)));
  const stored = await Promise.all(ids.map((id) => get.cachePeek(id)));
  expect(ids.filter((id) => (outcomes[id].status === 'fulfilled') !== (stored[id] === id))).toEqual([]);
});

describe('refreshes', () => {
  test('that overlap in three members keep the value recent, and never take it back', async () => {
    const join = newFleet();
    const members = await Promise.all(range(3).map(() => join(never)));
    const seen: unknown[] = [];
    const refreshes = range(9).map(async (turn) => {
      const { get, load } = members[turn % 3];
      await sleep(turn * 100);
      load.mockImplementation(() => sleep(200, turn));
      await get.cacheRefresh();
      seen[turn] = await get.cachePeek();
    });
    await Promise.all(refreshes);
    expect(range(9).filter((turn) => !((seen[turn] as number) >= turn))).toEqual([]);
  });

  test('of one key in their thousands keep the entry small, and the last one is stored', async () => {
    const { result, open } = gate();
    let runs = 0;
    const member = await newFleet({ name: 'crowd', leaseMs: 60_000 })(() => result.then(() => ++runs));
    const refreshes = range(2000).map(() => member.get.cacheRefresh());
    await untilLoading(member, 2000);
    expect(Number(await server.command('STRLEN', await server.command('KEYS', '*crowd*()')))).toBeLessThan(
      4000,
    );
    open(undefined);
    await Promise.all(refreshes);
    expect(await member.get.cachePeek()).toBe(2000);
  });

  test.each(['behind a stale value', 'by cacheRefresh'])(
    'frozen past their lease are reported, and not stored: %s',
    async (how) => {
      const { result, open } = gate();
      const member = await newFleet({ ...stale, leaseMs: 200 })(() => result);
      await member.get.cacheSet([], 'old');
      await sleep(5);
      const answer = how === 'by cacheRefresh' ? member.get.cacheRefresh() : member.get();
      await untilLoading(member);
      blockLoop(250);
      open('late');
      expect(await answer).toBe(how === 'by cacheRefresh' ? 'late' : 'old');
      await expect.poll(() => member.errors.map(String)).toEqual([expect.stringContaining('raise leaseMs')]);
      expect(await member.get.cachePeek()).toBe('old');
    },
  );

  test("are not kept alive by another's lease", async () => {
    const [first, second] = [gate(), gate()];
    const join = newFleet();
    const [a, b] = [await join(() => first.result, { leaseMs: 200 }), await join(() => second.result)];
    const refreshes = [a.get.cacheRefresh()];
    await untilLoading(a);
    refreshes.push(b.get.cacheRefresh());
    await untilLoading(b);
    blockLoop(250);
    first.open('late');
    await refreshes[0];
    expect([await b.get.cachePeek(), a.errors.length]).toEqual([undefined, 1]);
    second.open('in time');
    await refreshes[1];
    expect([await b.get.cachePeek(), b.errors]).toEqual(['in time', []]);
  });

  test('that outlast pendingTtlMs are reported, and the next waits a second', async () => {
    const starts: number[] = [];
    const { get, errors } = await newFleet({ ...stale, pendingTtlMs: 100 })(() => {
      starts.push(performance.now());
      return sleep(400, 'slow');
    });
    await get.cacheSet([], 'old');
    while (starts.length < 2) expect(await sleep(10).then(() => get())).toBe('old');
    expect(starts[1] - starts[0]).toBeGreaterThan(1090);
    expect(errors.map(String)).toEqual([expect.stringMatching(/refresh.*pendingTtlMs/)]);
  });
});

test('any order of beginnings and endings leaves what the commit rule says', async () => {
  type Work = { kind: string; value: number; finish(value: unknown): void; over: Promise<unknown> };
  const join = newFleet({ ttlMs: (value) => (value === null ? 0 : 60_000), leaseMs: 60_000 });
  const members = [await join(never), await join(never)];
  const actions = ['miss', 'set', 'refresh', 'refresh', 'delete', 'fulfil', 'fulfil', 'unkept', 'reject'];
  const step = fc.tuple(fc.constantFrom(...actions), fc.nat(5));
  let key = 0;

  async function begin(kind: string, value: number, member: (typeof members)[0]): Promise<Work> {
    const { result, open } = gate();
    const started = gate();
    member.load.mockImplementation(() => {
      started.open(undefined);
      return result;
    });
    const { get } = member;
    const call =
      kind === 'set' ? get.cacheSet([key], result) : kind === 'miss' ? get(key) : get.cacheRefresh(key);
    await (kind === 'set' ? untilAnswered(member) : started.result);
    return { kind, value, finish: open, over: call.catch(() => {}) };
  }

  const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
    key++;
    const running: Work[] = [];
    const barred = new Set<Work>();
    const outranks = (one: Work, other: Work) =>
      one.kind === 'miss' && other.kind === 'set'
        ? false
        : one.value > other.value || (one.kind === 'set' && other.kind === 'miss');
    let expected: number | undefined;
    for (const [i, [action, choice]] of steps.entries()) {
      const member = members[choice % 2];
      if (action === 'set' || action === 'delete') {
        for (const work of running) barred.add(work);
        expected = undefined;
      }
      if (action === 'delete') await member.get.cacheDelete(key);
      else if (action === 'set' || action === 'refresh') running.push(await begin(action, i, member));
      else if (action === 'miss') {
        const wouldWait = running.some((work) => work.kind !== 'set' && !barred.has(work));
        if (expected === undefined && !wouldWait) running.push(await begin(action, i, member));
      } else if (running.length) {
        const [work] = running.splice(choice % running.length, 1);
        work.finish(
          action === 'reject' ? Promise.reject(new Error()) : action === 'unkept' ? null : work.value,
        );
        await work.over;
        if (action !== 'reject' && !barred.has(work)) {
          expected = action === 'unkept' ? undefined : work.value;
          for (const other of running) if (outranks(work, other)) barred.add(other);
        }
      }
      expect(await member.get.cachePeek(key)).toBe(expected);
    }
    for (const { finish } of running) finish(null);
    await Promise.all(running.map(({ over }) => over));
  });
  await fc.assert(property, { numRuns: 80 });
  expect(members.flatMap(({ errors }) => errors)).toEqual([]);
});

/** A way to the server that can lose its replies, and then its connections. */
async function startRelay() {
  const relay = { port: 0, losesReplies: false, cut: () => {} };
  const listener = createServer((near) => {
    const far = connect(server.port, HOST);
    near.pipe(far).on('data', (reply) => relay.losesReplies || near.write(reply));
    for (const socket of [near, far]) socket.on('error', () => {});
    near.on('close', () => far.destroy());
    relay.cut = () => near.destroy();
  }).listen(0, HOST);
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  relay.port = (listener.address() as AddressInfo).port;
  return relay;
}

test.each([
  [true, 'set'],
  [false, undefined],
])(
  'as the manual says, with autoResendUnfulfilledCommands %s a cut set and a delete leave %s',
  async (resends, left) => {
    const relay = await startRelay();
    const join = newFleet();
    const client = await ioredis({ autoResendUnfulfilledCommands: resends })(relay.port);
    const [a, b] = [await join(never, { client, timeoutMs: 1000 }), await join(never)];
    relay.losesReplies = true;
    const set = a.get.cacheSet([], 'set').then(() => 'resolved', String);
    await expect.poll(() => b.get.cacheDelete()).toBe(true);
    relay.losesReplies = false;
    relay.cut();
    expect(await set).toMatch(resends ? 'resolved' : 'could not confirm');
    expect(await b.get.cachePeek()).toBe(left);
  },
);

test('a cycle through one of classes rejects the call, says why, and stores nothing', async () => {
  class User {
    posts: object[] = [];
  }
  const user = new User();
  user.posts.push({ author: user });
  const codec = {
    is: (value: object) => value instanceof User,
    encode: (value: User) => ({ ...value }),
    decode: (data: object) => Object.assign(new User(), data),
  };
  const { get } = await newFleet({ classes: { User: codec } })(() => user);
  await expect(get()).rejects.toThrow(/cannot store the result.*cycle.*User/);
  expect(await get.cacheDelete()).toBe(false);
});
