import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { type AnyRedisClient, invalidateSharedTags } from 'pyfunctools/redis';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { ioredis, nodeRedis } from './clients.js';
import { fleet, gate, isLocalHit, range, untilAnswered, untilLoading, untilLocal } from './members.js';
import { type Server, startServer } from './server.js';

let server: Server;
let client: AnyRedisClient;
beforeAll(async () => {
  server = await startServer();
});
beforeEach(async () => {
  await server.command('FLUSHALL');
  client = await nodeRedis()(server.port);
});
afterAll(() => server?.stop());

const LOG = 'pyfunctools:1:tags';
const CHANNEL = 'pyfunctools:1::tags';
/** The keys of `getUser(7)` in the cache named `user`. */
const GENERATION = 'pyfunctools:1:{user:10}:generation';
const ENTRY = 'pyfunctools:1:{user:10}:(7)';

const byArguments = (_value: unknown, ...args: unknown[]) => args as string[];
const newFleet = (options?: Parameters<typeof fleet>[2]) =>
  fleet(nodeRedis(), server.port, { tags: byArguments, ...options });
const invalidate = (...tags: string[]) => invalidateSharedTags(client, tags);
const stale = { ttlMs: (value: unknown) => (value === 'old' ? 1 : 60_000), staleMs: 60_000 };
const local = { maxSize: 8 };

describe('the stored form, which every later release must read', () => {
  const EPOCH = '0123456789abcdef';
  const forms = ['#=', '#~9000000000000,9000000060000,0,='];
  test.each(
    [
      ['no invalidation', [0, EPOCH], 'Ada'],
      ['an earlier one, and a later one of another tag', [0, EPOCH, 50, '"a"', 51, '"c"'], 'Ada'],
      ['a later one', [0, EPOCH, 51, '"b\\tc"'], 'computed'],
      ['a log that reaches just far enough back', [50, EPOCH, 60, '"c"'], 'Ada'],
      ['one that does not', [51, EPOCH, 60, '"c"'], 'computed'],
      ['another epoch', [0, 'fedcba9876543210'], 'computed'],
    ].flatMap((row) => forms.map((form) => [...row, form])),
  )('a sample, with %s (%#)', async (_, log, answer, form) => {
    await server.command('ZADD', LOG, ...(log as string[]));
    await server.command(
      'MSET',
      GENERATION,
      'g',
      ENTRY,
      `g${form}${EPOCH}\t50\t"a"\t"b\\tc"\ndevalue6:["Ada"]`,
    );
    const { get, errors } = await newFleet({ name: 'user', tags: [] })(() => 'computed');
    expect([await get(7), await get(7), errors]).toEqual([answer, answer, []]);
  });

  test.each(['g#=devalue6:[1]', 'g#=e\tsoon\t"a"\ndevalue6:[1]', 'g#'])('%j is replaced', async (text) => {
    await server.command('ZADD', LOG, 0, 'e');
    await server.command('MSET', GENERATION, 'g', ENTRY, text);
    const { get, load } = await newFleet({ name: 'user', tags: ['a'] })(() => 'sound');
    expect([await get(7), await get(7), load.mock.calls.length]).toEqual(['sound', 'sound', 1]);
  });

  test('is what a load and an invalidation write', async () => {
    const { result, open } = gate();
    const member = await newFleet({ name: 'user', tags: ['a', 'x'.repeat(300)] })(() => result);
    const call = member.get(7);
    await untilLoading(member);
    const epoch = await server.command('ZRANGE', LOG, 0, -1);
    expect(epoch).toMatch(/^[\da-f]{16}$/);
    expect(await server.command('GET', ENTRY)).toMatch(new RegExp(`^\\w{16}\\?[\\w-]{36}/${epoch}/0$`));
    open('Ada');
    await call;
    const form = `^\\w{16}#=${epoch}\t0\t"a"\t#[\\w-]{43}\ndevalue6:\\["Ada"]$`;
    expect(await server.command('GET', ENTRY)).toMatch(new RegExp(form));
    await invalidate('a');
    const log = (await server.command('ZRANGE', LOG, 0, -1, 'WITHSCORES')).split('\n');
    expect(log.slice(0, 3)).toEqual([epoch, '0', '"a"']);
    expect(Number(log[3]) / 1000).toBeCloseTo(Date.now(), -4);
  });

  test('a sample message reaches a local tier', async () => {
    const member = await newFleet({ local })(() => 1);
    for (const tag of 'abc') await untilLocal(member, tag);
    await server.command('PUBLISH', CHANNEL, '"a"\t"b"');
    await expect.poll(() => isLocalHit(member, 'a')).toBe(false);
    expect([await isLocalHit(member, 'b'), await isLocalHit(member, 'c')]).toEqual([false, true]);
  });
});

describe('an invalidation', () => {
  test('drops the entries with one of the tags, in caches of every name, and no others', async () => {
    const calls = [['a'], ['a', 'b'], ['c'], ['b', 'd'], [], ['A'], ['\ud800'], ['\ud801'], ['']];
    const members = [await newFleet()(() => 'old'), await newFleet()(() => 'old')];
    for (const { get } of members) await Promise.all(calls.map((tags) => get(...tags)));
    await invalidate();
    await invalidate('a', 'd', '\ud800', '');
    for (const { get } of members) {
      const left = await Promise.all(calls.map((tags) => get.cachePeek(...tags)));
      expect(calls.filter((_, i) => left[i])).toEqual([['c'], [], ['A'], ['\ud801']]);
    }
  });

  test('stays within its key prefix', async () => {
    const { get } = await newFleet()(() => 'kept', {
      client: await ioredis({ keyPrefix: 'app:' })(server.port),
    });
    await get('a');
    await invalidate('a');
    expect(await get.cachePeek('a')).toBe('kept');
    await invalidateSharedTags(await nodeRedis({ keyPrefix: 'app:' })(server.port), ['a']);
    expect(await get.cachePeek('a')).toBeUndefined();
  });

  test('reaches a value with 20,000 tags by its last', async () => {
    const { get } = await newFleet({ tags: range(20_000).map(String) })(() => 1);
    await get();
    expect(await get.cachePeek()).toBe(1);
    await invalidate('19999');
    expect(await get.cachePeek()).toBeUndefined();
  });

  test('is followed by one load in the whole fleet', async () => {
    const join = newFleet();
    const members = await Promise.all(range(4).map(() => join(() => 'new')));
    await members[0].get.cacheSet(['a'], 'old');
    await invalidate('a');
    expect(await Promise.all(members.flatMap(({ get }) => [get('a'), get('a')]))).toEqual(
      Array(8).fill('new'),
    );
    expect(members.flatMap(({ load }) => load.mock.calls)).toHaveLength(1);
  });

  test('ends staleness, and the refresh behind it', async () => {
    const { result, open } = gate();
    const member = await newFleet(stale)(() => result);
    await member.get.cacheSet(['a'], 'old');
    await sleep(5);
    expect(await member.get('a')).toBe('old');
    await untilLoading(member);
    await invalidate('a');
    expect(await member.get.cachePeek('a')).toBeUndefined();
    open('outdated');
    await member.get.close();
    expect([await member.get.cachePeek('a'), member.errors]).toEqual([undefined, []]);
  });

  test('stops a set that began before it, even in the same turn', async () => {
    const { get } = await newFleet()(() => 'computed', { client });
    await Promise.all([get.cacheSet(['a'], 'set'), invalidate('a')]);
    expect(await get('a')).toBe('computed');
  });

  test("by the function, of its own result's tag, keeps that from being stored", async () => {
    const { get, load } = await newFleet()(() => invalidate('a').then(() => 'value'));
    expect(await Promise.all([get('a'), get('a')])).toEqual(['value', 'value']);
    expect([load.mock.calls.length, await get.cacheDelete('a')]).toEqual([1, false]);
  });

  test('works on a full server', async () => {
    const { get } = await newFleet()(() => 1);
    await get('a');
    onTestFinished(async () => void (await server.command('CONFIG', 'SET', 'maxmemory', 0)));
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    expect(await get.cachePeek('a')).toBe(1);
    await invalidate('a');
    expect(await get.cachePeek('a')).toBeUndefined();
  });

  test('reaches a refreshed value that a full server did not take', async () => {
    const { get } = await newFleet({ ...stale, tags: (value) => [`${value}`] })(() => 'new');
    await get.cacheSet([], 'old');
    onTestFinished(async () => void (await server.command('CONFIG', 'SET', 'maxmemory', 0)));
    await server.command('CONFIG', 'SET', 'maxmemory', 1);
    await expect.poll(() => get()).toBe('new');
    await invalidate('new');
    expect(await get.cachePeek()).toBe('old');
  });
});

describe.each(['this', 'another'])('a later call by %s member, while a load is in flight,', (who) => {
  async function loading(tags: string[] | (() => string[])) {
    const { result, open } = gate();
    const join = newFleet({ tags, leaseMs: 600_000 });
    const first = await join(() => 'new');
    const later = who === 'this' ? first : await join(() => 'new');
    first.load.mockReturnValueOnce(result);
    const early = first.get();
    await untilLoading(first);
    return { early, later, open };
  }

  test('does not wait if the list of tags is invalidated', async () => {
    const { early, later, open } = await loading(['a']);
    await invalidate('a');
    expect(await later.get()).toBe('new');
    open('old');
    expect([await early, await later.get()]).toEqual(['old', 'new']);
  });

  test("does not take the value if a function's tags turn out to be invalidated", async () => {
    const { early, later, open } = await loading(() => ['a']);
    await invalidate('a');
    const calls = [later.get(), later.get()];
    await untilAnswered(later);
    open('old');
    expect(await Promise.all([early, ...calls])).toEqual(['old', 'new', 'new']);
    expect(later.get.cacheInfo()).toMatchObject({ hits: 1, misses: who === 'this' ? 2 : 1 });
  });

  test.each([[['a']], [() => ['a']]])('shares it after another tag is invalidated: %s', async (tags) => {
    const { early, later, open } = await loading(tags);
    await invalidate('b');
    const call = later.get();
    await untilAnswered(later);
    open('shared');
    expect([await early, await call, await later.get.cachePeek()]).toEqual(Array(3).fill('shared'));
  });
});

describe('the log', () => {
  test('when it is lost, costs misses and brings nothing back', async () => {
    const { get, load } = await newFleet()(() => 'old');
    await Promise.all([get('a'), get('b')]);
    await invalidate('a');
    await server.command('DEL', LOG);
    load.mockReturnValue('new');
    expect([await get('b'), await get('a')]).toEqual(['new', 'new']);
  });

  test('when it has forgotten its last invalidations, still takes new ones', async () => {
    const { get } = await newFleet()(() => 1);
    await get('first');
    await invalidate('x', 'y', 'z');
    await get('a');
    await server.command('ZREMRANGEBYRANK', LOG, 1, -1);
    await invalidate('a');
    expect(await get.cachePeek('a')).toBeUndefined();
  });

  test('stays bounded under a million tags, and an entry that it does not reach is a miss', async () => {
    const { get } = await newFleet({ ttlMs: 600_000 })(() => 1, { client });
    const invalidateMany = (round: number) =>
      invalidateSharedTags(
        client,
        range(1e5).map((i) => `p:${round}:${i}`),
      );
    const bytes = async () => Number(await server.command('MEMORY', 'USAGE', LOG, 'SAMPLES', 0));
    await get('a');
    await invalidateMany(0);
    expect(await get.cachePeek('a')).toBe(1);
    await invalidate('one more');
    expect(await get.cachePeek('a')).toBeUndefined();
    for (let round = 1; round < 10; round++) await invalidateMany(round);
    expect([await server.command('ZCARD', LOG), await server.command('DBSIZE')]).toEqual(['100001', '3']);
    expect(await bytes()).toBeLessThan(15e6);
    await get('a');
    expect(await get.cachePeek('a')).toBe(1);
  });

  test('outlives a slow load and the longest entry, and then nothing is left', async () => {
    await invalidate('unused');
    expect(await server.command('DBSIZE')).toBe('0');
    const join = newFleet({ leaseMs: 600 });
    const slow = await join(() => sleep(900, 'slow'), { ttlMs: 400, staleMs: 600 });
    await slow.get('a');
    await (await join(() => 'brief', { ttlMs: 1 })).get('b');
    await invalidate('c');
    expect(await slow.get.cachePeek('a')).toBe('slow');
    const endOf = async (key: string) => Number(await server.command('PEXPIRETIME', key));
    expect(await endOf(LOG)).toBeGreaterThan(await endOf(await server.command('KEYS', '*("a")')));
    await expect.poll(() => server.command('KEYS', '*')).toBe('');
  });

  test('is asked once for hits that come together, and never by a cache without tags', async () => {
    const [tagged, plain] = [await newFleet()(() => 1), await newFleet({ tags: undefined })(() => 1)];
    const tags = range(200).map(String);
    const getAll = ({ get }: typeof plain) => Promise.all(tags.map((tag) => get(tag)));
    await getAll(plain);
    expect(await server.command('EXISTS', LOG)).toBe('0');
    await getAll(tagged);
    expect(await server.commandsDuring(() => getAll(plain))).toEqual({ mget: 16 });
    expect(await server.commandsDuring(() => tagged.get('0'))).toMatchObject({ mget: 1, eval: 1 });
    const together = await server.commandsDuring(() => getAll(tagged));
    expect(together.mget).toBe(16);
    expect(together.eval).toBeLessThanOrEqual(16);
  });
});

test("caches with and without tags take each other's entries for a miss", async () => {
  for (const options of [{}, { staleMs: 1000 }]) {
    const join = newFleet(options);
    const [tagged, plain] = [await join(() => 'tagged'), await join(() => 'plain', { tags: undefined })];
    for (const _ of range(2)) {
      expect([await tagged.get('a'), await tagged.get('a')]).toEqual(['tagged', 'tagged']);
      expect([await plain.get('a'), await plain.get('a')]).toEqual(['plain', 'plain']);
    }
    expect([tagged, plain].map(({ load, errors }) => [load.mock.calls.length, errors])).toEqual([
      [2, []],
      [2, []],
    ]);
  }
});

test.each([
  [() => JSON.parse('{'), SyntaxError],
  [() => 'a', TypeError],
  [() => [7], TypeError],
])('tags that throw or are no list of strings fail the call, and leave nothing: %s', async (tags, type) => {
  const { get } = await newFleet({ tags })(() => 1);
  await expect(get()).rejects.toThrow(type);
  await expect(get.cacheSet([], 1)).rejects.toThrow(type);
  expect(await get.cacheDelete()).toBe(false);
});

describe('the local tier', () => {
  test("sees this process's invalidation at once, and keeps its other entries", async () => {
    const member = await newFleet({ local })(() => 'old');
    for (const tag of 'ab') await untilLocal(member, tag);
    member.load.mockReturnValue('new');
    await invalidate('a');
    expect([await member.get.cachePeek('a'), await member.get('a')]).toEqual([undefined, 'new']);
    expect(await isLocalHit(member, 'b')).toBe(true);
  });

  test('is off while the channel of tags is forbidden, and the error names that', async () => {
    await server.command('ACL', 'SETUSER', 'deaf', 'on', 'nopass', '~*', '&pyfunctools:1:user', '+@all');
    const deaf = await nodeRedis({ username: 'deaf', password: 'any' })(server.port);
    const member = await newFleet({ name: 'user', local })(() => 1, { client: deaf });
    await member.get('a');
    await expect.poll(() => String(member.errors[0])).toContain(CHANNEL);
    await sleep(50);
    expect([await isLocalHit(member, 'a'), await isLocalHit(member, 'a')]).toEqual([false, false]);
    await expect(invalidateSharedTags(deaf, ['a'])).rejects.toThrow(`publish to the channel '${CHANNEL}'`);
  });
});

test('in an outage an invalidation rejects, and still reaches what this process keeps or loads', async () => {
  const { result, open } = gate();
  const member = await newFleet({ local: { ...local, outageMs: 60_000 }, timeoutMs: 50 })(() => 'old', {
    client,
  });
  const { get, load } = member;
  onTestFinished(server.thaw);
  server.freeze();
  await Promise.all([get('a'), get('b')]);
  load.mockReturnValue('new').mockReturnValueOnce(result);
  const early = get('a', 'slow');
  await untilLoading(member, 3);
  await expect(invalidate('a')).rejects.toThrow('invalidateSharedTags: could not confirm');
  const late = get('a', 'slow');
  expect([await get('a'), await get('b')]).toEqual(['new', 'old']);
  await sleep(100);
  open('old');
  expect([await early, await late, await get('a', 'slow')]).toEqual(['old', 'new', 'new']);
});

test('tags sees the arguments as they were at the call, though the function changes them', async () => {
  const { get } = await newFleet({ tags: (_value, ids) => ids as string[] })((ids) =>
    (ids as string[]).shift(),
  );
  expect(await get(['a', 'b'])).toBe('a');
  expect(await get.cachePeek(['a', 'b'])).toBe('a');
  await invalidate('a');
  expect(await get.cachePeek(['a', 'b'])).toBeUndefined();
});

test('with a fixed list, calls stop waiting for an invalidated refresh that hangs', async () => {
  const member = await newFleet({ tags: ['a'], leaseMs: 600 })(() => 'new');
  member.load.mockReturnValueOnce(gate().result);
  member.get.cacheRefresh();
  await untilLoading(member);
  await invalidate('a');
  expect(await Promise.race([member.get(), sleep(2000, 'waiting')])).toBe('new');
});

test('with key, a result is not stored if its tags come from an argument that has changed', async () => {
  const query = { id: 'a' };
  const idOf = (argument: unknown) => (argument as typeof query).id;
  const options = { key: idOf, tags: (_value: unknown, argument: unknown) => [idOf(argument)] };
  const { get } = await newFleet(options)(() => Object.assign(query, { id: 'b' }));
  await get(query);
  expect(await get.cachePeek({ id: 'a' })).toBeUndefined();
});

test('an invalidation by another copy of the library reaches the local tier at once', async () => {
  const other = createRequire(import.meta.url)('../../dist/redis.cjs');
  const member = await newFleet({ local })(() => 'old');
  await untilLocal(member, 'a');
  const invalidation = other.invalidateSharedTags(client, ['a']);
  expect(await isLocalHit(member, 'a')).toBe(false);
  await invalidation;
});

test('tags count towards the limit of 4 MiB', async () => {
  const tags = range(1000).map((id) => `product:${id}`);
  const { get, errors } = await newFleet({ tags })(() => 'x'.repeat(4 * 2 ** 20 - 100));
  await get();
  expect([await get.cacheDelete(), errors.map(String)]).toEqual([
    false,
    [expect.stringContaining('the limit')],
  ]);
});
