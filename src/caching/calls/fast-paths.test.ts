import fc from 'fast-check';
import { cache, eq, lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../../test/support/cpython.js';
import { looksTheSame } from '../../../test/support/observer.js';
import { Fraction } from '../../../test/support/values.js';
import { LONGEST_TEXT } from '../../keys/tape.js';
import { hash } from '../../protocol/hash.js';
import { WORTH_REMEMBERING } from '../../protocol/verdicts.js';

const SYMBOL = Symbol('key');
const hidden = (name, value) => Object.defineProperty({ a: 1 }, name, { value });
const around = (limit) => [limit - 3, limit - 1, limit, limit + 1];
const always = () => true;

/** Each group has values that a careless fast path would confuse. They are built anew for every call. */
const groups = [
  [() => 0, () => -0, () => 0n, () => 0.5, () => Number.NaN, () => 2 ** 32, () => false],
  [() => 1, () => 1.5, () => 1n, () => '1', () => new Fraction(2, 2), () => 2 ** 32 + 1, () => undefined],
  around(LONGEST_TEXT).flatMap((n) => [() => 'a'.repeat(n), () => `${'a'.repeat(n - 1)}b`]),
  [() => ({ a: 1, b: 1 }), () => ({ b: 1, a: 1 }), () => ({ a: 1, c: 1 }), () => ['a', 1, 'b', 1]],
  [() => [[1], 2], () => [[1, 2]], () => [1, [2]], () => [1, 2], () => [], () => ({}), () => [[]]],
  [() => [0], () => [-0], () => [null], () => [undefined], () => Array(1), () => [false], () => [0n]],
  [
    () => ({ a: 1 }),
    () => ({ a: 1, [SYMBOL]: 1 }),
    () => ({ a: 1, [SYMBOL]: 2 }),
    () => Object.assign(Object.create(null), { a: 1 }),
    () => Object.assign(Object.create({}), { a: 1 }),
    () => hidden('__eq__', always),
    () => Object.defineProperties({ a: 1 }, { equals: { value: () => false }, hashCode: { value: () => 1 } }),
  ],
  [
    () => ({ a: 1 }),
    () => hidden('__hash__', () => 0.5),
    () => [1],
    () => Object.assign([1], { __eq__: always }),
  ],
  around(WORTH_REMEMBERING).flatMap((n) => [() => Array(n).fill(0), () => [...Array(n - 1).fill(0), -0]]),
];

/** A list searched from end to end, with the newest entry last. */
function reference(fn, visible, maxSize, same) {
  const entries = [];
  return (...given) => {
    const args = given.slice(0, visible);
    while (visible < Infinity && args.length > 0 && args.at(-1) === undefined) args.pop();
    args.forEach(hash);
    const at = entries.findIndex(
      ({ key }) => key.length === args.length && key.every((stored, i) => same(stored, args[i])),
    );
    const entry = at < 0 ? { key: args, value: fn(...args) } : entries.splice(at, 1)[0];
    if (entries.push(entry) > maxSize) entries.shift();
    return entry.value;
  };
}

const counters = [
  [1, (n) => (_a) => n++],
  [2, (n) => (_a, _b) => n++],
  [
    Infinity,
    (n) =>
      (..._args) =>
        n++,
  ],
  [
    Infinity,
    (n) =>
      (_a, _b, ..._more) =>
        n++,
  ],
];

test('every fast path hits, misses and throws as a plain list of entries does', () => {
  const calls = fc
    .subarray(groups, { minLength: 1, maxLength: 2 })
    .chain((chosen) => fc.subarray(chosen.flat(), { minLength: 2, maxLength: 4 }))
    .chain((pool) =>
      fc.array(
        fc.oneof(
          ...[1, 1, 2, 2, 0, 3].map((length) =>
            fc.array(fc.constantFrom(...pool), { minLength: length, maxLength: length }),
          ),
        ),
        { minLength: 40, maxLength: 80 },
      ),
    );
  fc.assert(
    fc.property(
      calls,
      fc.constantFrom(...counters),
      fc.constantFrom(1, 3, 20, Infinity),
      fc.constantFrom('value', 'eq'),
      (list, [visible, counter], maxSize, by) => {
        const run = (cached) => list.map((makers) => outcome(() => cached(...makers.map((make) => make()))));
        expect(run(lruCache(counter(0), { maxSize, by }))).toEqual(
          run(reference(counter(0), visible, maxSize, by === 'eq' ? eq : looksTheSame)),
        );
      },
    ),
    { numRuns: 600 },
  );
});

test.each([['text'], [{ a: 1 }]])('nothing leads to the entry of %o once it has gone', (key) => {
  let calls = 0;
  const cached = cache((_key) => ++calls);
  const thrice = () => [cached(key), cached(key), cached(key)];
  expect(thrice()).toEqual([1, 1, 1]);
  cached.cacheDelete(key);
  cached('takes the slot');
  expect(thrice()).toEqual([3, 3, 3]);
  cached.cacheClear();
  cached('takes the slot');
  expect(thrice()).toEqual([5, 5, 5]);
});

test("by: 'identity' never matches by content", () => {
  const cached = cache((_key) => Symbol(), { by: 'identity' });
  const key = { a: 1 };
  expect(cached(key)).toBe(cached(key));
  expect(cached({ a: 1 })).not.toBe(cached(key));
});

test('a table keeps every entry as it grows past each change of size', () => {
  const cached = cache((a, b) => a * 3 + b);
  for (let round = 0; round < 2; round++) for (let n = 0; n < 40_000; n++) cached(n, 1);
  expect(cached.cacheInfo()).toMatchObject({ hits: 40_000, misses: 40_000 });
});
