import { cache, lruCache } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

const weigh = () => 1;

/** Options, the error, and the names that it must give. */
const REFUSALS = [
  [{ ttlMs: '1' }, TypeError, 'ttlMs'],
  [{ ttlMs: -1 }, RangeError, 'ttlMs'],
  [{ ttlMs: Number.NaN }, RangeError, 'ttlMs'],
  [{ staleMs: 1 }, TypeError, 'staleMs.*ttlMs'],
  [{ ttlMs: 1, staleMs: -1 }, RangeError, 'staleMs'],
  [{ ttlMs: 1, staleMs: () => 1 }, TypeError, 'staleMs'],
  [{ pendingTtlMs: 0 }, RangeError, 'pendingTtlMs'],
  [{ pendingTtlMs: Number.NaN }, RangeError, 'pendingTtlMs'],
  [{ pendingTtlMs: '1' }, TypeError, 'pendingTtlMs'],
  [{ arity: -1 }, RangeError, 'arity'],
  [{ arity: 1.5 }, Error, 'arity'],
  [{ arity: '1' }, TypeError, 'arity'],
  [{ maxWeight: 1 }, TypeError, 'maxWeight.*weigh'],
  [{ weigh }, TypeError, 'weigh.*maxWeight'],
  [{ maxWeight: -1, weigh }, RangeError, 'maxWeight'],
  [{ maxWeight: Number.NaN, weigh }, RangeError, 'maxWeight'],
  [{ maxWeight: 1, weigh: 1 }, TypeError, 'weigh'],
  [{ onEvict: true }, TypeError, 'onEvict'],
  [{ onError: console }, TypeError, 'onError'],
  [{ isolate: 1 }, TypeError, 'isolate'],
  [{ isolate: true, by: 'identity' }, TypeError, 'isolate.*identity'],
  [{ scope: {} }, TypeError, 'scope'],
  [{ tags: 'a' }, TypeError, 'tags.*array.*write'],
  [{ tags: ['a', 1] }, TypeError, 'each tag'],
  [{ tags: null }, TypeError, 'tags'],
  [{ name: 1 }, TypeError, 'name'],
  [{ onEvent: {} }, TypeError, 'onEvent'],
  [{ waitUntil: Promise.resolve() }, TypeError, 'waitUntil'],
  [{ staleMS: 1 }, TypeError, 'staleMS.*staleMs'],
];

test.each(REFUSALS)('%o is refused by name when the cache is made', (options, type, names) => {
  for (const [api, wrap] of Object.entries({ cache, lruCache })) {
    for (const make of [() => wrap(weigh, options), () => wrap(options)]) {
      expect(make).toThrow(type);
      expect(make).toThrow(new RegExp(`^${api}: .*${names}`));
    }
  }
});

describe.each([
  ['ttlMs', {}, [Number.NaN, '1', undefined, Promise.resolve(1)]],
  ['weigh', { maxWeight: 9 }, [Number.NaN, '1', undefined, -1, Infinity]],
])('a call fails, and stores nothing, when %s', (name, others, badAnswers) => {
  async function expectFailure(callback, error) {
    const [plain, promised] = [() => 1, async () => 1].map((fn) =>
      cache(fn, { ...others, [name]: callback }),
    );
    expect(plain).toThrow(error);
    await expect(promised()).rejects.toThrow(error);
    expect([plain.cacheHas(), promised.cacheHas()]).toEqual([false, false]);
  }

  test('throws', () => expectFailure(() => JSON.parse('{'), SyntaxError));
  test.each(badAnswers)('returns %o', (answer) => expectFailure(() => answer, `${name} must return`));
});
