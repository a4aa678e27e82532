import fc from 'fast-check';
import { cache, eq, hash, ValueMap, ValueSet } from 'pyfunctools';
import { expect, test } from 'vitest';
import { looksTheSame } from '../../test/support/observer.js';
import { twins, twinsWithAliases } from '../../test/support/twins.js';
import { recipe } from '../../test/support/values.js';
import { keyRules } from './key-rules.js';
import { HAS_DETAILS, HAS_ORDER } from './outline.js';

/** Checks a property that answers yes or no, and that both answers were common. */
function assertBothWays(arbitrary, property, numRuns = 1500) {
  let yes = 0;
  fc.assert(
    fc.property(arbitrary, (sample) => {
      if (property(sample)) yes++;
    }),
    { numRuns },
  );
  expect(Math.min(yes, numRuns - yes)).toBeGreaterThan(numRuns / 10);
}

const calls = fc
  .array(twins, { minLength: 1, maxLength: 2 })
  .map((args) => (side) => args.map((build) => build(side)));

test('two calls share an entry only if a thorough observer sees no difference', () => {
  assertBothWays(calls, (argsOf) => {
    const cached = cache((..._args) => ({}));
    const first = argsOf(0);
    const result = cached(...first);
    expect(cached(...first)).toBe(result);
    const isShared = cached(...argsOf(1)) === result;
    if (isShared) expect(looksTheSame(first, argsOf(1))).toBe(true);
    return isShared;
  });
});

test('cacheDelete removes whatever is equal and looks the same, subclasses too', () => {
  assertBothWays(calls, (argsOf) => {
    const cached = cache((..._args) => 0);
    cached(...argsOf(0));
    const isAlike = eq(argsOf(0), argsOf(1)) && looksTheSame(argsOf(0), argsOf(1));
    if (isAlike) expect([cached.cacheDelete(...argsOf(1)), cached.cacheInfo().currSize]).toEqual([true, 0]);
    return isAlike;
  });
});

test("the collections and by: 'eq' agree with eq and hash, also where an instance stands for plain data", () => {
  const crowd = Array.from({ length: 12 }, (_, n) => (n % 2 ? `other ${n}` : [n, 'other']));
  assertBothWays(fc.tuple(twinsWithAliases, fc.constantFrom([], crowd)), ([build, others]) => {
    const [a, b] = [build(0), build(1)];
    const isEqual = eq(a, b);
    if (isEqual) expect(hash(a)).toBe(hash(b));
    const map = new ValueMap([...others, a].map((key) => [key, key === a]));
    const set = new ValueSet([b, ...others]);
    const cached = cache((_value, _n) => ({}), { by: 'eq' });
    const answers = [map.has(b), set.has(a), set.delete(a), cached(a, 0) === cached(b, 0)];
    expect(answers).toEqual(answers.map(() => isEqual));
    return isEqual;
  });
});

test("the hash of a tape is hash's, unless its outline says otherwise", () => {
  const values = fc.oneof(
    twinsWithAliases.map((build) => build(0)),
    recipe.map(({ build }) => build(true)),
    recipe.map(({ build }) => new ValueMap([[build(), new ValueSet([build()])]])),
  );
  // A lone string is not hashed when it is written.
  const hashed = values.filter((value) => typeof value !== 'string');
  fc.assert(
    fc.property(hashed, fc.constantFrom('eq', 'unordered', 'exact'), (value, detail) => {
      const tape = keyRules('value', false).writeOne(value, detail);
      const { outline } = tape.key;
      if (outline & HAS_ORDER) expect(detail).toBe('exact');
      else if (outline & HAS_DETAILS) expect(detail).not.toBe('eq');
      else expect(tape.key.hash).toBe(hash(value));
      tape.release();
    }),
    { numRuns: 600 },
  );
});

test('a key comes back from a collection as it was inserted', () => {
  fc.assert(
    fc.property(recipe, fc.boolean(), ({ build }, other) => {
      // In a tuple, since a lone -0 is stored as 0.
      const key = [build(other)];
      const [[fromMap]] = new ValueMap([[key, 0]]).set([build(!other)], 1);
      const [fromSet] = new ValueSet([key, [build(!other)]]);
      expect([looksTheSame(fromMap, key), looksTheSame(fromSet, key)]).toEqual([true, true]);
    }),
    { numRuns: 400 },
  );
});

test('its order of keys, 1n and -0 are kept', () => {
  const [key] = new ValueSet([
    { b: 1n, a: [-0] },
    { a: [0], b: 1 },
  ]);
  expect(Object.entries(key)).toEqual([
    ['b', 1n],
    ['a', [-0]],
  ]);
});

test('a RegExp with a toString of its own comes back too', () => {
  const [pattern] = new ValueSet([Object.assign(/a/g, { toString: () => 'x' })]);
  expect([pattern.source, pattern.flags]).toEqual(['a', 'g']);
});

test('cacheDeleteWhere sees the arguments as they were, with their details', () => {
  fc.assert(
    fc.property(calls, (argsOf) => {
      const cached = cache((..._args) => 0);
      cached(...argsOf(0));
      expect(cached.cacheDeleteWhere((args) => looksTheSame(args, argsOf(0)))).toBe(1);
    }),
    { numRuns: 400 },
  );
});
