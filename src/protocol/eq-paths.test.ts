import fc from 'fast-check';
import { eq, ne } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed, Fraction, nest, recipe } from '../../test/support/values.js';
import { equalTracked } from './equal-tracked.js';
import { Verdicts, WORTH_REMEMBERING } from './verdicts.js';

const hidden = (properties) => () =>
  Object.defineProperties(
    {},
    Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, { value }])),
  );

/** Objects that look like empty data to a careless fast path. */
const lookAlikes = fc.constantFrom(
  ...[
    () => ({}),
    () => [],
    () => Object.create({}),
    () => Object.create(null),
    () => class {}.prototype,
    () => Math,
    () => JSON,
    () => ({ [Symbol.for('key')]: 1 }),
    () => ({ a: undefined }),
    () => ({ b: undefined }),
    () => Object.assign([], { __eq__: () => false }),
    hidden({ a: undefined }),
    hidden({ __eq__: () => false }),
    hidden({ equals: () => false, hashCode: () => 0 }),
  ].map((build) => ({ build })),
);

test('plain recursion answers as the tracked path does, on both sides of its limits', () => {
  const pair = fc.oneof(
    fc.tuple(recipe, recipe),
    recipe.map((one) => [one, one]),
    fc.tuple(lookAlikes, lookAlikes),
  );
  const depth = fc.oneof(fc.nat(2), fc.integer({ min: 44, max: 50 }));
  const width = fc.constantFrom(0, 0, WORTH_REMEMBERING - 5, WORTH_REMEMBERING);
  fc.assert(
    fc.property(pair, depth, width, fc.boolean(), ([left, right], levels, padding, inObjects) => {
      const place = (value) => [
        Array(padding).fill(0),
        nest(levels, inObjects ? (inner) => ({ inner }) : undefined, [value]),
      ];
      const [a, b] = [place(left.build()), place(right.build(true))];
      const expected = equalTracked(a, b, 'Array', new Verdicts());
      expect([eq(a, b), !ne(a, b)]).toEqual([expected, expected]);
    }),
    { numRuns: 2000 },
  );
});

test('sets and maps pair off as on the tracked path, in any order and under a hook that is not transitive', () => {
  const anything = { __eq__: () => true };
  const shared = [1];
  const builders = [
    (n) => n,
    (n) => n,
    (n) => `s${n}`,
    (n) => [n],
    (n) => ({ n }),
    (n) => new Date(n),
    (n) => new Boxed(n),
    (n) => new Set([n]),
  ];
  const member = fc.tuple(fc.constantFrom(...builders), fc.nat(4));
  const stray = fc.constantFrom(undefined, 1, 1n, Number.NaN, anything, shared, new Fraction(2, 2));
  const change = fc.record({
    turn: fc.nat(12),
    extra: fc.option(stray.map((value) => [value])),
    spoil: fc.nat(30),
  });
  const containers = fc.constantFrom(
    (members) => new Set(members),
    (members) => new (class extends Set {})(members),
    (members) => new Map(members.map((key) => [key, undefined])),
    (members, names) => new Map(members.map((value, i) => [names[i], value])),
  );
  const answers = { true: 0, false: 0 };
  fc.assert(
    fc.property(
      fc.array(member, { maxLength: 14, size: 'max' }),
      change,
      change,
      containers,
      (members, ...rest) => {
        const [left, right, contain] = rest;
        const build = ({ turn, extra, spoil }) => {
          const values = [...members.map(([make, n], i) => make(i === spoil ? 9 : n)), ...(extra ?? [1])];
          const turned = (list) => [...list.slice(turn), ...list.slice(0, turn)];
          return contain(turned(values), turned([...values.keys()]));
        };
        const [a, b] = [build(left), build(right)];
        const expected = equalTracked([a], [b], 'Array', new Verdicts());
        answers[expected]++;
        expect(eq(a, b)).toBe(expected);
      },
    ),
    { numRuns: 2000 },
  );
  expect(Math.min(answers.true, answers.false)).toBeGreaterThan(200);
});

test('a hook is not handed a member of another type while one of its own is near', () => {
  class Careless {
    n = 1;
    __eq__(other) {
      return this.n === other.n;
    }
  }
  expect(eq(new Set([new Careless(), null]), new Set([null, new Careless()]))).toBe(true);
});

test.each([
  ['Date', () => new Date(0)],
  ['Set', () => new Set()],
  ['Map', () => new Map()],
])('a hook on a %s wins over its content', (_, make) => {
  const never = Object.assign(make(), { __eq__: () => false });
  expect([eq(never, make()), eq(make(), never), eq(make(), make())]).toEqual([false, false, true]);
});
