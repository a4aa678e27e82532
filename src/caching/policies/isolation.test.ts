import { Readable } from 'node:stream';
import { cache, ValueMap } from 'pyfunctools';
import { expect, test } from 'vitest';

const isolate = true;

test('a caller who changes a row does not change the answer for an equal list', () => {
  const open = cache((rows) => rows.filter((row) => !row.done), { isolate });
  const rows = [{ title: 'a', done: false }];
  const [answered] = open(rows);
  rows[0].title = 'changed in the argument';
  answered.title = 'changed in the result';
  expect(open([{ title: 'a', done: false }])).toEqual([{ title: 'a', done: false }]);
  expect(open.cacheInfo().hits).toBe(1);
});

test.each([{}, { scope: () => undefined }])('the function gets copies, with %o', (options) => {
  const sort = cache(({ list }) => list.sort(), { isolate, ...options });
  const list = [2, 1];
  expect([sort({ list }), list]).toEqual([
    [1, 2],
    [2, 1],
  ]);
});

test('each who waits for one load gets a copy of the value as it was at fulfilment', async () => {
  const source = { tags: ['a'] };
  const load = cache(async () => source, { isolate });
  const [first, second] = await Promise.all([load(), load()]);
  first.tags.push('by a caller');
  source.tags.push('by the source');
  expect([second, await load()]).toEqual([{ tags: ['a'] }, { tags: ['a'] }]);
});

test('the controls take and give copies too', () => {
  const cached = cache((_key) => ['loaded'], { isolate });
  const given = ['set'];
  cached.cacheSet([1], given);
  given.push('changed');
  cached.cachePeek(1).push('changed');
  cached.cacheRefresh(2).push('changed');
  expect([cached(1), cached(2)]).toEqual([['set'], ['loaded']]);
});

test.each([
  [new Map([[{ a: 1 }, [2]]])],
  [new Set([[1]])],
  [new Date(5)],
  [Buffer.from('a')],
  [Object.assign(/a/g, { lastIndex: 1 })],
  [new URL('https://example.com/?a=1')],
  [new Headers({ a: '1' })],
  [new ValueMap([[[1], [2]]])],
  [Object.assign(Array(2), { total: [1] })],
  [JSON.parse('{ "__proto__": { "a": 1 } }')],
])('%o is copied whole', (value) => {
  const copy = cache(() => value, { isolate })();
  expect(copy).not.toBe(value);
  expect(copy).toStrictEqual(value);
});

test('instances stay shared, and a cycle stays a cycle', () => {
  const result = { client: new (class Client {})(), date: new (class Zoned extends Date {})(0) };
  result.self = result;
  const copy = cache(() => result, { isolate })();
  expect(Object.keys(result).filter((name) => copy[name] === result[name])).toEqual(['client', 'date']);
  expect(copy.self).toBe(copy);
});

test.each([
  ['an iterator', () => [1].values()],
  ['an async generator', async function* () {}],
  ['a stream of Node', () => Readable.from([])],
  ['a stream of the web', () => new ReadableStream()],
  ['a Response', () => new Response('')],
])('%s is refused, and not kept', async (_, make) => {
  const [plain, promised] = [cache(make, { isolate }), cache(async () => make(), { isolate })];
  expect(plain).toThrow(/isolate .* only once/);
  await expect(promised()).rejects.toThrow(TypeError);
  expect([plain.cacheHas(), promised.cacheHas()]).toEqual([false, false]);
});
