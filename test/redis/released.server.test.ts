// Each release and today's code, side by side under one name, as during a rolling upgrade.
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { RELEASES, released } from '../../tools/released.js';
import { nodeRedis } from './clients.js';
import { fleet, gate, untilAnswered, untilLoading, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

const [FIRST_RELEASE] = RELEASES;
const entries = {};
for (const commit of RELEASES) {
  entries[commit] = await import(pathToFileURL(`${released(commit)}/dist/redis.js`).href);
}

let server: Server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server?.stop());

async function pair(commit: string, options: object = {}, common: object = {}) {
  const join = fleet(nodeRedis(), server.port, common);
  return {
    old: await join(() => 'old', {}, entries[commit].sharedCache),
    today: await join(() => 'today', options),
  };
}

const classes = {
  // Named as a built-in is, which the release must not take it for.
  URL: {
    is: (value: object) => value instanceof Error,
    encode: String,
    decode: (text: string) => new Error(text),
  },
};
const FORMAT_1 = { ttlMs: () => 60_000, pendingTtlMs: 60_000, arity: 2, classes };

describe.each(
  RELEASES.flatMap((commit) => [
    [commit, 'no option', {}, 'today'],
    [commit, 'the options of format 1', FORMAT_1, 'today'],
    [commit, 'staleMs too', { ...FORMAT_1, staleMs: 60_000 }, commit === FIRST_RELEASE ? 'old' : 'today'],
  ]),
)('beside %s, with %s', (commit, _, options, whatOldGets) => {
  test("each reads the other's entries, but the first release takes a timed one for a miss", async () => {
    const { old, today } = await pair(commit, options);
    const value = { at: new Date(0), bytes: Buffer.from('a'), tags: new Set([1n]) };
    old.load.mockReturnValueOnce(value);
    await old.get(1, { q: 'a' });
    await today.get(2);
    await today.get.cacheSet([3], 'today');
    await today.get.cacheRefresh(4);
    expect(await today.get(1, { q: 'a' })).toStrictEqual(value);
    for (const id of [2, 3, 4])
      expect([await old.get(id), await today.get(id)]).toEqual([whatOldGets, whatOldGets]);
    expect([...old.errors, ...today.errors]).toEqual([]);
  });

  describe.each([
    ['old', 'today'],
    ['today', 'old'],
  ] as const)('%s and %s', (one, other) => {
    test('one waits for the load of the other', async () => {
      const { result, open } = gate();
      const members = await pair(commit, options);
      members[one].load.mockReturnValue(result);
      const calls = [members[one].get()];
      await untilLoading(members[one]);
      calls.push(members[other].get());
      await sleep(30);
      expect(members[other].load).not.toHaveBeenCalled();
      open(one);
      expect(await Promise.all(calls)).toEqual([one, other === 'old' ? whatOldGets : one]);
    });

    test.each(['cacheDelete', 'cacheClear'] as const)('%s reaches both tiers of the other', async (drop) => {
      const members = await pair(commit, options, { local: { maxSize: 8 } });
      await untilLocal(members[other]);
      members[other].load.mockReturnValue('new');
      await members[one].get[drop]();
      await expect.poll(() => members[other].get()).toBe('new');
    });
  });

  test.each(['cacheSet', 'cacheRefresh'] as const)("%s reaches the release's local tier", async (control) => {
    const { old, today } = await pair(commit, options, { local: { maxSize: 8 } });
    await untilLocal(old);
    for (const { load } of [old, today]) load.mockReturnValue('new');
    await (control === 'cacheSet' ? today.get.cacheSet([], 'new') : today.get.cacheRefresh());
    await expect.poll(() => old.get()).toBe('new');
  });
});

test.each(RELEASES.flatMap((commit) => ['cacheDelete', 'cacheClear'].map((drop) => [commit, drop])))(
  "%s's %s ends a stale value and its refresh",
  async (commit, drop) => {
    const { result, open } = gate();
    const { old, today } = await pair(commit, { ttlMs: 1, staleMs: 60_000 });
    await today.get();
    await sleep(5);
    today.load.mockReturnValue(result);
    expect(await today.get()).toBe('today');
    await untilLoading(today, 2);
    await old.get[drop as 'cacheDelete']();
    open('outdated');
    await untilAnswered(today);
    expect(await today.get.cachePeek()).toBeUndefined();
  },
);

test.each(RELEASES)('%s takes an instance of a class that it lacks for a reported miss', async (commit) => {
  const { old, today } = await pair(commit, { classes });
  await today.get.cacheSet([], new Error('a:b'));
  expect([await old.get(), await today.get()]).toEqual(['old', 'old']);
  expect(old.errors.map(String)).toEqual([expect.stringContaining('could not decode')]);
});

describe.each(RELEASES)('%s, beside several tickets', (commit) => {
  /** Today's member has a set and two refreshes in flight. */
  async function busyPair() {
    const { result, open } = gate();
    const { old, today } = await pair(commit);
    today.load.mockReturnValue(result);
    const writes = [today.get.cacheSet([], result), today.get.cacheRefresh(), today.get.cacheRefresh()];
    await untilLoading(today, 2);
    const finish = () => {
      open('today');
      return Promise.all(writes);
    };
    return { old, today, finish };
  }

  test.each(['cacheDelete', 'cacheClear'] as const)('stops them all with %s', async (drop) => {
    const { old, today, finish } = await busyPair();
    await old.get[drop]();
    await finish();
    expect([await today.get.cachePeek(), await old.get(), today.errors]).toEqual([undefined, 'old', []]);
  });

  test('waits for them', async () => {
    const { old, finish } = await busyPair();
    const call = old.get();
    await sleep(30);
    expect(old.load).not.toHaveBeenCalled();
    await finish();
    // The first release may look while a value has tickets beside it, which is vacant to it.
    expect(commit === FIRST_RELEASE ? ['today', 'old'] : ['today']).toContain(await call);
    expect(old.errors).toEqual([]);
  });

  test("does not overwrite today's refresh with a load that began before it", async () => {
    const { result, open } = gate();
    const { old, today } = await pair(commit);
    old.load.mockReturnValue(result);
    const call = old.get();
    await untilLoading(old);
    await today.get.cacheRefresh();
    open('old');
    expect([await call, await old.get(), await today.get()]).toEqual(['old', 'today', 'today']);
  });
});

test.each(RELEASES)(
  'nobody waits for a finished load of %s, after a refresh beside it failed',
  async (commit) => {
    const [loaded, refreshed] = [gate(), gate()];
    const { old, today } = await pair(commit, {}, { leaseMs: 600_000 });
    old.load.mockReturnValue(loaded.result);
    today.load.mockReturnValueOnce(refreshed.result);
    const call = old.get();
    await untilLoading(old);
    const refresh = today.get.cacheRefresh();
    await untilLoading(today);
    loaded.open('old');
    await call;
    refreshed.open(Promise.reject(new Error('down')));
    await expect(refresh).rejects.toThrow('down');
    expect(await today.get()).toBe('today');
  },
);

test('as the manual says, the first release replaces a value that is being refreshed', async () => {
  const { result, open } = gate();
  const { old, today } = await pair(FIRST_RELEASE);
  await today.get();
  today.load.mockReturnValue(result);
  const refresh = today.get.cacheRefresh();
  await untilLoading(today, 2);
  expect(await old.get()).toBe('old');
  open('refreshed');
  expect([await refresh, await today.get()]).toEqual(['refreshed', 'old']);
});

describe.each(RELEASES)('%s, beside a cache with tags', (commit) => {
  test.each([{}, { staleMs: 60_000 }])("each takes the other's entry for a miss: %o", async (options) => {
    const { old, today } = await pair(commit, { tags: ['a'], ...options });
    const answers = [];
    for (const { get } of [today, old, today, old]) answers.push(await get());
    expect([answers, old.errors, today.errors]).toEqual([['today', 'old', 'today', 'old'], [], []]);
  });

  test('stops its refreshes with a delete', async () => {
    const { result, open } = gate();
    const { old, today } = await pair(commit, { tags: ['a'] });
    await today.get();
    today.load.mockReturnValue(result);
    const refreshes = [today.get.cacheRefresh(), today.get.cacheRefresh()];
    await untilLoading(today, 3);
    expect(await old.get.cacheDelete()).toBe(true);
    open('outdated');
    await Promise.all(refreshes);
    expect(await today.get.cachePeek()).toBeUndefined();
  });
});
