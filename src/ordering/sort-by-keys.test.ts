import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import {
  adapt,
  cmpToKey,
  compareBy,
  dataclass,
  desc,
  field,
  NotImplemented,
  nullsFirst,
  nullsLast,
  sorted,
} from 'pyfunctools';
import { expect, onTestFinished, test, vi } from 'vitest';
import { outcome } from '../../test/support/cpython.js';
import { plainSort } from '../../test/support/plain-sort.js';
import { sortKeys } from '../../test/support/sort-keys.js';
import { Boxed } from '../../test/support/values.js';
import { plainOrder as order, SORTS_BEFORE } from '../protocol/order.js';

class Keyed {
  constructor(readonly key: unknown) {}
}
compareBy(Keyed, ({ key }) => key);
class Backwards extends Keyed {
  __lt__(other) {
    return order(other.key, this.key, SORTS_BEFORE);
  }
  __gt__(other) {
    return order(this.key, other.key, SORTS_BEFORE);
  }
}
/** Answers `<` only for even numbers, so that the other operand gets its turn. */
class Shy extends Boxed {
  override __lt__(other) {
    return this.n % 2 ? NotImplemented : super.__lt__(other);
  }
  __gt__(other) {
    return other instanceof Boxed ? this.n > other.n : NotImplemented;
  }
}
class Day extends Date {
  __lt__(other) {
    return this.getTime() < other.getTime?.();
  }
}
class Row extends dataclass({ key: field() }, { order: true }) {}

class Adapted {
  constructor(readonly n: number) {}
}
adapt(Adapted, { compare: (a, b) => a.n - b.n });
const caseless = cmpToKey(new Intl.Collator('en', { sensitivity: 'base' }).compare);
const byParity = cmpToKey((a, b) => (a & 1) - (b & 1));

const few = fc.integer({ min: -3, max: 3 });
const plain = [
  ...sortKeys,
  fc.double({ noNaN: true }),
  fc.constantFrom(0, -0, Infinity, -Infinity, 2 ** 31, -(2 ** 31)),
  few.map((n) => new Date(n)),
  few.map(BigInt),
  few.map((n) => 2n ** 60n + BigInt(n)),
  few.map((n) => (n % 2 ? n : BigInt(n))),
  few.map((n) => new Adapted(n)),
  few.map(byParity),
  fc.constantFrom('e', 'E', 'é', 'f', 'a').map(caseless),
  fc.string({ unit: fc.constantFrom(...'abcdefABCDEF'), minLength: 4 }).map(caseless),
  fc.array(fc.constantFrom('', 'a', 'b'), { maxLength: 4 }),
  fc.array(few, { minLength: 26, maxLength: 27 }).map((numbers) => numbers.fill(0, 0, 22)),
  few.map((n) => new Boxed(n)),
  few.map((n) => new Shy(n)),
  few.map((n) => new Day(n)),
  fc.nat(60).map((n) => 'a'.repeat(n)),
  fc.string({ unit: 'binary', maxLength: 3 }),
];
const orMissing = (key) =>
  fc.oneof(key, key, fc.constantFrom(null, undefined, Number.NaN, new Date(Number.NaN)));
const wrappers = [
  (key) => key,
  (key) => key,
  (key) => key.map(desc),
  (key) => orMissing(key).map(nullsFirst),
  (key) => orMissing(key).map((value) => desc(nullsLast(value))),
  (key) => fc.tuple(few, key),
  (key) => fc.array(key, { maxLength: 2 }),
  (key) => fc.tuple(key, few.map(desc)),
  (key) => key.map((value) => new Keyed(value)),
  (key) => key.map((value) => new Backwards(value)),
  (key) => key.map((value) => new Row({ key: value })),
];
const keyKind = fc
  .tuple(fc.constantFrom(...plain), fc.constantFrom(...wrappers), fc.constantFrom(...wrappers))
  .map(([key, inner, outer]) => outer(inner(key)));
// Around each threshold: insertion, the radix path, and its digit sizes.
const length = fc.oneof(
  fc.integer({ min: 1, max: 6 }),
  fc.integer({ min: 1, max: 26 }),
  fc.integer({ min: 27, max: 64 }),
  fc.integer({ min: 60, max: 135 }),
  fc.integer({ min: 1020, max: 1030 }),
);
const intruder = fc.option(
  fc.constantFrom(Number.NaN, 'a', 1, null, [Number.NaN, 1], [1], new Keyed(Number.NaN)),
  { freq: 2, nil: undefined },
);

test('every fast path gives the order, or the error, of the plain comparison', () => {
  fc.assert(
    fc.property(
      keyKind,
      length,
      fc.integer(),
      fc.boolean(),
      intruder,
      fc.constantFrom('random', 'random', 'sorted', 'reversed'),
      (kind, numRuns, seed, reverse, extra, shape) => {
        let keys = fc.sample(kind, { numRuns, seed });
        if (shape !== 'random' && outcome(() => plainSort(keys, false)) !== 'TypeError') {
          keys = plainSort(keys, shape === 'reversed').map((i) => keys[i]);
        }
        if (extra !== undefined && seed % 2) keys.splice(Math.abs(seed) % numRuns, 0, extra);
        expect(outcome(() => sorted(keys.keys(), { key: (i) => keys[i], reverse }))).toEqual(
          outcome(() => plainSort(keys, reverse)),
        );
      },
    ),
    { numRuns: 400 },
  );
});

test.each([0, 1, 150, 199])('a bigint at %i among number keys: each key is computed once', (place) => {
  const key = vi.fn((n) => (n === place ? BigInt(-n) : -n));
  const items = [...Array(200).keys()];
  expect(sorted(items, { key })).toEqual(items.toReversed());
  expect(key.mock.calls).toEqual(items.map((n) => [n]));
});

test.each([false, true])('0 and -0 tie in a long input, with reverse: %s', (reverse) => {
  const zeros = Array.from({ length: 200 }, (_, i) => (i % 3 ? 0 : -0));
  const expected = reverse ? [1, ...zeros, -1] : [-1, ...zeros, 1];
  const items = reverse ? [-1, ...zeros, 1] : [1, ...zeros, -1];
  expect(sorted(items, { reverse })).toEqual(expected);
  expect(sorted(items, { reverse, key: (n) => n })).toEqual(expected);
});

test.each([50, 1500])('a key function and a comparator may start other sorts, among %i rows', (length) => {
  const rows = Array.from({ length }, (_, i) => (i * 7) % length);
  let calls = 0;
  const meddle = (result) => {
    if (calls++ % 97 === 20) sorted(rows, { key: (n) => [n % 2, -n / 2] });
    return result;
  };
  const by = cmpToKey((a, b) => meddle(a - b));
  const inOrder = [...rows.keys()];
  expect(sorted(rows, { key: meddle })).toEqual(inOrder);
  expect(sorted(rows, { key: (n) => [n >> 4, by(n >> 2), n] })).toEqual(inOrder);
});

test('a long input sorts in a runtime without WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  onTestFinished(vi.unstubAllGlobals);
  const items = [...Array(2000).keys()];
  expect(sorted(items.toReversed())).toEqual(items);
});

test('ever longer sorts in one task hold only the last work arrays', () => {
  const script = `
    const { sorted } = require('pyfunctools');
    const items = Array.from({ length: 10000 }, (_, i) => -i);
    for (let i = 0; i < 200; i++) sorted((items.push(i), items));
    gc();
    gc();
    console.log(String(process.memoryUsage().arrayBuffers));`;
  const held = execFileSync(process.execPath, ['--expose-gc', '-e', script], { encoding: 'utf8' });
  // One set takes 160 kB, and all 200 would take 32 MB.
  expect(Number(held)).toBeLessThan(4e6);
});

test('a cyclic or deep key is refused by name in a long input too', () => {
  const cycle = [];
  cycle.push(cycle);
  expect(() => sorted(Array(200).fill(cycle))).toThrow(/cycle/);
});

test.each([10, 500])('%i instances of a compareBy class have their key computed once each', (count) => {
  let calls = 0;
  class Counted {
    constructor(readonly n: number) {}
  }
  compareBy(Counted, ({ n }) => ++calls && [n % 7, -n]);
  const [first] = sorted(Array.from({ length: count }, (_, n) => new Counted(n)));
  expect([first.n, calls]).toEqual([count - 1 - ((count - 1) % 7), count]);
});

test('keys of one class get the errors of the plain comparison', () => {
  const shared = (answer) => {
    const prototype = { __lt__: answer };
    return [Object.create(prototype), Object.create(prototype)];
  };
  expect(() => sorted(shared(() => -1))).toThrow(/__lt__ must return a boolean/);
  expect(() => sorted(shared(() => NotImplemented))).toThrow(/'<' not supported/);
  expect(() => sorted([new Day(0), new Day(Number.NaN)])).toThrow(/nullsLast/);
});

test('a subclass among the keys still has the first turn', () => {
  class Last extends Boxed {
    __gt__() {
      return true;
    }
  }
  expect(sorted([new Last(0), new Boxed(1)]).map(({ n }) => n)).toEqual([1, 0]);
});
