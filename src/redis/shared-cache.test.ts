import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as entry from './index.js';
import { type SharedCacheOptions, sharedCache } from './index.js';

const down = () => Promise.reject(new Error('down'));
/** Has the shape of an ioredis client, and fails every command. */
const client = { status: 'end', mget: down, eval: down };
const options = { client, name: 'user', ttlMs: 1000, onError: () => {} };

test('the entry exports two functions', () => {
  expect(Object.keys(entry)).toEqual(['invalidateSharedTags', 'sharedCache']);
});

test('the wrapper looks like the function, and passes it every argument and no this', async () => {
  function describeCall(this: unknown, _first: number, ...rest: number[]) {
    return [this, rest];
  }
  const cached = sharedCache(describeCall, options);
  expect([cached.name, cached.length, cached.__wrapped__]).toEqual(['describeCall', 1, describeCall]);
  expect(await { cached }.cached(1, 2)).toEqual([undefined, [2]]);
});

test.each<[object, ErrorConstructor, string]>([
  [
    { client: undefined },
    TypeError,
    "client must be a client of the redis or ioredis package, not 'undefined'",
  ],
  [{ client: Promise.resolve(client) }, TypeError, "not 'Promise'"],
  [{ name: undefined }, TypeError, 'name must be of type string'],
  [{ name: '' }, RangeError, 'name must be well-formed text and not empty'],
  [{ name: '\ud800' }, RangeError, 'name must be well-formed text'],
  [{ ttlMs: undefined }, TypeError, 'ttlMs must be an integer'],
  [{ ttlMs: 0 }, RangeError, 'ttlMs must be from 1 to'],
  [{ ttlMs: Infinity }, RangeError, 'ttlMs must be from 1 to'],
  [{ timeoutMs: 2 ** 31 }, RangeError, 'timeoutMs must be from 1 to 2147483647'],
  [{ leaseMs: 0.5 }, RangeError, 'leaseMs must be an integer'],
  [{ ttl: 1 }, TypeError, "unknown option 'ttl'; did you mean 'ttlMs'?"],
  [{ maxSize: 1 }, TypeError, 'use local: { maxSize }'],
  [{ local: null }, TypeError, 'must be an object such as { maxSize }'],
  [{ local: { maxsize: 1 } }, TypeError, "did you mean 'maxSize'?"],
  [{ local: {} }, TypeError, 'local.maxSize must be an integer'],
  [{ local: { maxSize: 1, outageMs: -1 } }, RangeError, 'local.outageMs must be from 0 to'],
  [{ ttlMs: '1' }, TypeError, "ttlMs must be an integer or a function, not 'string'"],
  [{ staleMs: Infinity }, RangeError, 'staleMs must be from 0 to'],
  [{ pendingTtlMs: 0 }, RangeError, 'pendingTtlMs must be from 1 to'],
  [{ arity: 1.5 }, RangeError, 'arity must be an integer'],
  [{ onEvent: 1 }, TypeError, 'onEvent must be'],
  [{ waitUntil: {} }, TypeError, 'waitUntil must be'],
  [{ tags: 'a' }, TypeError, 'for one tag, write [tag]'],
  [{ tags: [1] }, TypeError, 'each tag must be a string'],
  [{ classes: [] }, TypeError, 'classes must be an object such as'],
  [{ classes: { Map } }, TypeError, 'classes.Map.is must be a function'],
  [{ classes: { 'a"': {} } }, RangeError, 'a name in classes'],
  [{ classes: {}, codec: JSON }, TypeError, 'pass either classes or codec'],
  [{ codec: null }, TypeError, 'codec.stringify must be a function'],
  [{ codec: { stringify: String } }, TypeError, 'codec.parse must be a function'],
])('refuses the options %o', (changes, type, message) => {
  const define = () => sharedCache(() => 1, { ...options, ...changes });
  expect(define).toThrow(type);
  expect(define).toThrow(message);
});

test('refuses a missing function or missing options', () => {
  expect(() => sharedCache(options as never, options)).toThrow('fn must be a function');
  expect(() => sharedCache(() => 1, undefined as never)).toThrow('such as { client, name, ttlMs }');
});

test.each([
  [client, 'a', 'tags must be an array of strings'],
  [client, [1], 'each tag must be a string'],
  [['a'], undefined, 'client must be a client'],
  [client, ['a'], 'could not confirm the invalidation, so try it again (down)'],
])('invalidateSharedTags rejects, and says why: %#', async (given, tags, message) => {
  await expect(entry.invalidateSharedTags(given as never, tags as never)).rejects.toThrow(
    `invalidateSharedTags: ${message}`,
  );
});

test('cacheSet takes its arguments as an array', async () => {
  await expect(sharedCache((id: number) => id, options).cacheSet(1 as never, 1)).rejects.toThrow(
    'args must be an array',
  );
});

test("the names of the entry controls stay free for a program's own use", () => {
  const own = () => {};
  expect(
    Object.assign(
      sharedCache(() => 1, options),
      { cacheSet: own },
    ).cacheSet,
  ).toBe(own);
  expect(
    sharedCache(
      Object.assign(() => 1, { cachePeek: own }),
      options,
    ).cachePeek,
  ).toBe(own);
  const inner = sharedCache(() => 1, options);
  expect(sharedCache(inner, options).cacheRefresh).not.toBe(inner.cacheRefresh);
});

test('an argument that is not data rejects, unless key stands in for it', async () => {
  class User {
    id = 7;
  }
  const user = new User();
  const isSame = (given: User) => given === user;
  await expect(sharedCache(isSame, options)(user)).rejects.toThrow('use the key option');
  await expect(sharedCache(isSame, options).cacheDelete(user)).rejects.toThrow('use the key option');
  expect(await sharedCache(isSame, { ...options, key: ({ id }) => id })(user)).toBe(true);
});

describe('without Redis', () => {
  test('concurrent calls share a load, nothing is kept, and each failure is reported', async () => {
    const onError = vi.fn();
    const load = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 20, new Date(0))));
    const get = sharedCache(load, { ...options, onError, local: { maxSize: 1 } });
    await get();
    expect(await Promise.all([get(), get()])).toEqual([new Date(0), new Date(0)]);
    expect(get.cacheInfo()).toEqual({ hits: 1, misses: 2, maxSize: 1, currSize: 0 });
    expect(onError).toHaveBeenCalledTimes(3);
    expect(onError.mock.calls[0][0]).toMatchObject({
      message: "sharedCache 'user': could not read from Redis, so the value is computed here (down)",
      cause: new Error('down'),
    });
  });

  test('a failed invalidation still keeps later calls from joining the load', async () => {
    const load = vi.fn(async () => 'new').mockReturnValueOnce(new Promise(() => {}));
    const get = sharedCache(load, options);
    get();
    await expect.poll(() => load).toHaveBeenCalled();
    await expect(get.cacheDelete()).rejects.toThrow('could not confirm the invalidation');
    expect(await get()).toBe('new');
  });

  test('a load past pendingTtlMs is not joined, and is not kept for the outage', async () => {
    const finish: ((value: string) => void)[] = [];
    const load = () => new Promise((resolve) => finish.push(resolve));
    const get = sharedCache(load, { ...options, pendingTtlMs: 5, local: { maxSize: 1, outageMs: 60_000 } });
    const calls = [];
    for (const count of [1, 2]) {
      calls.push(get());
      await expect.poll(() => finish).toHaveLength(count);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    finish[1]('second');
    finish[0]('first');
    expect([...(await Promise.all(calls)), await get.cachePeek()]).toEqual(['first', 'second', undefined]);
  });

  test('a result is refused just as it would be with Redis', async () => {
    await expect(sharedCache(() => new WeakSet(), options)()).rejects.toThrow('cannot store the result');
  });

  test.each<SharedCacheOptions['onError']>([() => JSON.parse('{'), down])(
    'an onError that fails does not fail the call',
    async (onError) => {
      expect(await sharedCache(() => 1, { ...options, onError })()).toBe(1);
    },
  );

  test('the default is one warning, not one for each call', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const get = sharedCache(() => 1, { ...options, onError: undefined });
    await get();
    await get();
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/could not read from Redis.*pass onError/)]]);
  });

  test('reads resume even if the overdue reply never comes', async () => {
    const mget = vi.fn(async () => ['g', 'g=devalue6:["stored"]']).mockReturnValueOnce(new Promise(() => {}));
    const get = sharedCache(() => 'computed', { ...options, client: { ...client, mget }, timeoutMs: 10 });
    expect([await get(), await get(), mget.mock.calls.length]).toEqual(['computed', 'computed', 1]);
    await expect.poll(() => get(), { timeout: 20_000 }).toBe('stored');
    expect([await get(), mget.mock.calls.length]).toEqual(['stored', 3]);
  });
});

test('large values make the batches of reads smaller', async () => {
  const text = `g=devalue6:["${'x'.repeat(2 ** 20)}"]`;
  const mget = vi.fn(async (_generation: string, ...keys: string[]) => ['g', ...keys.map(() => text)]);
  const get = sharedCache((id: number) => `${id}`, { ...options, client: { ...client, mget } });
  await get(0);
  await Promise.all(Array.from({ length: 64 }, async (_, id) => void (await get(id))));
  expect(Math.max(...mget.mock.calls.map((keys) => keys.length - 1))).toBe(2);
});
