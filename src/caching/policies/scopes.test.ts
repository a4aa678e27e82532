import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTask } from 'node:timers/promises';
import { cache, cacheOf, decorate } from 'pyfunctools';
import { expect, test } from 'vitest';
import { isCollected } from '../../../test/support/collected.js';
import { cachedUpstream } from '../../../test/support/upstream.js';

const requests = new AsyncLocalStorage();
const scope = () => requests.getStore();

test('two requests at once each have their own current user', async () => {
  let loads = 0;
  const currentUser = cache(
    async () => {
      loads++;
      await nextTask();
      return scope().user;
    },
    { scope },
  );
  const handle = async () => [await currentUser(), await currentUser()].join();
  const answers = await Promise.all(['Ada', 'Bo'].map((user) => requests.run({ user }, handle)));
  expect([answers, loads]).toEqual([['Ada,Ada', 'Bo,Bo'], 2]);
});

test('outside every scope nothing is cached, and the controls find nothing', () => {
  const cached = cache((_key) => ({}), { scope });
  requests.run({}, cached, 1);
  cached.cacheSet([1], 'set');
  expect(cached(1)).not.toBe(cached(1));
  expect(cached.cacheRefresh(1)).toEqual({});
  expect([cached.cacheHas(1), cached.cachePeek(1), cached.cacheDelete(1)]).toEqual([false, undefined, false]);
  expect(cached.cacheInfo().currSize).toBe(0);
});

test('the controls act on the current scope', () => {
  const cached = cache((_key) => 'loaded', { scope });
  const scopes = [{}, {}, {}];
  for (const request of scopes) requests.run(request, cached, 1);
  requests.run(scopes[0], cached.cacheClear);
  requests.run(scopes[1], cached.cacheSet, [1], 'set');
  const peeks = scopes.map((request) => requests.run(request, cached.cachePeek, 1));
  expect(peeks).toEqual([undefined, 'set', 'loaded']);
});

test('a load stores into the scope where it began', async () => {
  const first = {};
  let current = first;
  const { cached, loads } = cachedUpstream({ scope: () => current });
  cached('key');
  current = {};
  await loads[0].fulfil('value');
  expect(cached.cacheHas('key')).toBe(false);
  current = first;
  expect(await cached.cachePeek('key')).toBe('value');
});

class Repository {
  find(_id) {
    return { request: scope(), owner: this };
  }
}
decorate(Repository, { find: cache({ scope }) });

test('a method has a cache for each scope and instance', () => {
  const [one, other] = [new Repository(), new Repository()];
  const [first, second] = [{}, {}];
  const findAll = () => [one.find(1), other.find(1), one.find(1)];
  const results = [first, second, first].flatMap((request) => requests.run(request, findAll));
  expect(results.map((result) => results.indexOf(result))).toEqual([0, 1, 0, 3, 4, 3, 0, 1, 0]);
  const controls = cacheOf(one, 'find');
  requests.run(first, controls.cacheClear);
  expect([first, second].map((request) => requests.run(request, controls.cacheHas, 1))).toEqual([
    false,
    true,
  ]);
});

const repository = new Repository();
const policies = { ttlMs: 1e9, staleMs: 1, maxWeight: 9, weigh: () => 1, onEvict() {} };

test.each([
  ['a function', cache((_id) => ({ request: scope() }), { scope })],
  ['an async function with policies', cache(async (_id) => ({ request: scope() }), { scope, ...policies })],
  ['a method of an instance that lives on', (id) => repository.find(id)],
])("a finished request's scope is freed with its values: %s", async (_, find) => {
  const running = [{}];
  const request = new WeakRef(running[0]);
  const value = await requests.run(running[0], async () => new WeakRef(await find(1)));
  expect(await isCollected(value)).toBe(false);
  running.pop();
  expect([await isCollected(request), await isCollected(value)]).toEqual([true, true]);
});

test('a scope that is no object is refused', () => {
  expect(cache(() => 0, { scope: () => 'request 1' })).toThrow(/scope .* object or undefined, not 'string'/);
});
