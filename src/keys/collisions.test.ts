// Keys that share a hash cost quadratic time. These tests count comparisons, and never read a clock.
import { cache, ValueSet } from 'pyfunctools';
import { expect, test, vi } from 'vitest';
import { Alias } from '../../test/support/twins.js';
import { keyRules } from './key-rules.js';
import { KeyTable } from './key-table.js';

const COUNT = 100_000;
/** By chance alone, two or three pairs among that many keys share a hash. */
const MOST_COMPARISONS = 100;

function* matchesOfOneWord() {
  yield* 'word '.repeat(COUNT).matchAll(/word/g);
}

function* differentHoles() {
  for (let n = 0; n < COUNT; n++) {
    const array = Array(17);
    for (let bit = 0; bit < array.length; bit++) if (n & (1 << bit)) array[bit] = undefined;
    yield array;
  }
}

function* differentFields() {
  class Moment extends Date {}
  const makers = [
    (total) => Object.assign([], { total }),
    (value) => Object.defineProperty({}, 'secret', { value }),
    (lastIndex) => Object.assign(/a/g, { lastIndex }),
    () => new Moment(0),
  ];
  for (let n = 0; n < COUNT; n++) yield makers[n % makers.length](n);
}

function* orders(rest, head = []) {
  if (rest.length === 0) yield head;
  for (const next of rest)
    yield* orders(
      rest.filter((other) => other !== next),
      [...head, next],
    );
}

function* ordersOfOneSet() {
  let count = 0;
  for (const names of orders([...'abcdefghi'])) {
    if (count++ === COUNT) return;
    yield new Set(names);
  }
}

test.each([
  ['orders of one Set', ordersOfOneSet],
  ['matches of one word', matchesOfOneWord],
  ['arrays that differ only in holes', differentHoles],
  ['keys that differ only in fields or identity', differentFields],
])('100,000 %s are hardly ever compared', (_, keys) => {
  let comparisons = 0;
  /** As the first argument, it is asked whenever two keys are compared. */
  class Witness {
    __eq__() {
      if (++comparisons > MOST_COMPARISONS) throw new Error('too many keys share a hash');
      return true;
    }
    __hash__() {
      return 0;
    }
  }
  const cached = cache((_witness, _key) => 0);
  let last: unknown;
  for (last of keys()) cached(new Witness(), last);
  expect(cached.cacheInfo()).toMatchObject({ hits: 0, currSize: COUNT });
  const before = comparisons;
  expect(cached.cacheHas(new Witness(), last)).toBe(true);
  expect(comparisons).toBeGreaterThan(before);
});

test.each([
  ['an object', (names) => Object.fromEntries(names.map((name) => [name, 0]))],
  ['a Map', (names) => new Map(names.map((name) => [name, 0]))],
  ['a ValueSet', (names) => new ValueSet(names)],
  ['a Set of instances with hooks', (names) => new Set(names.map((name) => new Alias(name)))],
  ['a Set deep inside', (names) => ({ path: [new Set(names)] })],
])('the orders of %s have hashes of their own, and need no second index', (_, make) => {
  const rules = keyRules('value', false);
  const table = new KeyTable(rules, false);
  const hashes = new Set();
  for (const names of orders([...'abcdef'])) {
    const key = rules.writeAll([new Alias('city'), make(names)]).keep();
    expect(table.find(key)).toBe(0);
    table.add(key, 0);
    hashes.add(key.hash);
  }
  expect(hashes.size).toBeGreaterThan(717);
  expect([table.indexes.eq, table.indexes.unordered]).toEqual([undefined, undefined]);
});

/** The hash of each list of arguments under a seed, from a copy of the modules that has not read one yet. */
async function hasherWith(seed) {
  vi.resetModules();
  const state = (await import('../support/shared.js')).shared();
  const before = state.seed;
  state.seed = seed;
  const { hashOfKey, keyRules } = await import('./key-rules.js');
  const hasher = (args) => hashOfKey(keyRules('value', false).writeAll(args).keep());
  // The first hash reads the seed for good.
  hasher([0, 0]);
  state.seed = before;
  return hasher;
}

/** A multiplication passes a flipped top bit on unchanged, and a shift copies it to a known place. */
const FLIPS = Array.from({ length: 32 }, (_, bits) => (bits << 30) | ((bits >> 2) << 14));

const SHAPES = Object.entries({
  arguments: (a, b) => [a, b],
  'the middle of four arguments': (a, b) => [0, a, b, 0],
  'a tuple': (a, b) => [[a, b]],
  'the end of a longer tuple': (a, b) => [[0, a, b]],
  'nested tuples': (a, b) => [[[a], [b]]],
  'an object': (x, y) => [{ x, y }],
  'a Set': (a, b) => [new Set([a, b])],
  'a Map': (a, b) => [new Map([[a, b]])],
  'a typed array': (a, b) => [Int32Array.of(a, b)],
});

test('which keys collide depends on the seed', async () => {
  const hashers = [];
  for (let n = 1; n <= 8; n++) hashers.push(await hasherWith(Math.imul(n, 0x61c88647) | 1));
  expect(new Set(hashers.map((hasher) => hasher([1, 2]))).size).toBe(hashers.length);
  const pairs = FLIPS.flatMap((first) => FLIPS.map((second) => [first ^ 5, second ^ 9]));
  const colliding = SHAPES.filter(([, shape]) => {
    const underEverySeed = pairs.map((pair) => hashers.map((hasher) => hasher(shape(...pair))).join());
    return new Set(underEverySeed).size < pairs.length;
  });
  expect(colliding.map(([name]) => name)).toEqual([]);
});
