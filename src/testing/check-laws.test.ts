import fc from 'fast-check';
import { desc, hash, nullsLast, totalOrdering, ValueMap, ValueSet } from 'pyfunctools';
import { assertLaws, checkComparator, checkLaws, equalityTester } from 'pyfunctools/testing';
import { describe, expect, test } from 'vitest';
import { Boxed, recipe } from '../../test/support/values.js';

/** Samples of a class that keeps every law, except where `faults` replaces a hook. */
function samplesWith(faults) {
  const rules = {
    __eq__: (a, b) => a === b,
    __lt__: (a, b) => a < b,
    __le__: (a, b) => a <= b,
    __gt__: (a, b) => a > b,
    __ge__: (a, b) => a >= b,
    __hash__: (a) => hash(a),
    ...faults,
  };
  class Sample {
    constructor(readonly n: number) {}
  }
  for (const [name, rule] of Object.entries(rules)) {
    Sample.prototype[name] = function (other) {
      return rule(this.n, other?.n);
    };
  }
  return [0, 1, 1, 2].map((n) => new Sample(n));
}

test.each([
  ['eq is reflexive', { __eq__: () => false }],
  ['eq is symmetric', { __eq__: (a, b) => a <= b }],
  ['eq is transitive', { __eq__: (a, b) => Math.abs(a - b) <= 1 }],
  ['ne is the opposite of eq', { __ne__: () => true }],
  [
    'equal values hash alike',
    {
      __hash__: (
        (count) => () =>
          count++
      )(0),
    },
  ],
  ['lt is irreflexive', { __lt__: (a, b) => a <= b }],
  ['lt is asymmetric', { __lt__: (a, b) => a !== b }],
  ['lt is transitive', { __lt__: (a, b) => (a + 1) % 3 === b }],
  ['lt excludes eq', { __eq__: () => true }],
  ['gt is the converse of lt', { __gt__: (a, b) => a >= b }],
  ['le is lt or eq', { __le__: (a, b) => a < b }],
  ['ge is gt or eq', { __ge__: (a, b) => a > b }],
  ['the order is total', { __lt__: (a, b) => a + 1 < b }],
])('finds a class that breaks: %s', (law, faults) => {
  const { values, message } = checkLaws(samplesWith(faults)).find((broken) => broken.law === law);
  expect(message).toContain(`a = Sample { n: ${values[0].n} }`);
  expect(message).toMatch(new RegExp(`Look at .*${Object.keys(faults)[0]}`));
});

test('passes the same class without faults, and skips what is not offered', () => {
  expect(checkLaws(samplesWith({}))).toEqual([]);
  expect(
    checkLaws([
      new Boxed(1),
      new Boxed(1),
      new Boxed(2),
      'a',
      { __eq__: (other) => other?.odd === true, odd: true },
    ]),
  ).toEqual([]);
});

test('passes every built-in kind', () => {
  fc.assert(
    fc.property(fc.array(recipe, { minLength: 4, maxLength: 8 }), (recipes) => {
      assertLaws(
        recipes.flatMap(({ build }) => [build(), build(true)]),
        { partial: true },
      );
    }),
    { numRuns: 60 },
  );
  assertLaws([0, -0, 1n, 2.5, 'a', 'b', true, false, [1], [1, 2], new Date(0), new Date(1)]);
  assertLaws([null, Number.NaN, 1, 1n, 2].flatMap((n) => [nullsLast(n), desc(nullsLast(n))]));
  assertLaws([
    new ValueSet([[1]]),
    new Set([[1]]),
    new ValueSet([[1], 2]),
    new ValueMap([[1, 2]]),
    new Map([[1, 2]]),
  ]);
});

test('equality by name and age with order by age alone is reported, with the smallest values', () => {
  const Person = totalOrdering(
    class Person {
      constructor(
        readonly name: string,
        readonly age: number,
      ) {}
      __eq__(other) {
        return this.name === other.name && this.age === other.age;
      }
      __lt__(other) {
        return this.age < other.age;
      }
    },
  );
  const people = ['Bartholomew', 'Al', 'Bo'].map((name) => new Person(name, 30));
  expect(checkLaws(people).find(({ law }) => law === 'the order is total').values).toEqual(people.slice(1));
  expect(() => assertLaws(people)).toThrow(/^Broken law: .*'Al'.*'Bo'[\s\S]*the order is total/);
});

test('a fault in a hook is not mistaken for a missing order', () => {
  expect(() => checkLaws(samplesWith({ __lt__: (a, b) => a - b }))).toThrow(/__lt__ must return a boolean/);
});

test.each([
  ['swapping flips the sign', (x, y) => (x + 2 > y ? 1 : -1)],
  ['a value ties with itself', (x, y) => (x > y ? 1 : -1)],
  ['the result is a number', (x, y) => x > y],
  ['the order is transitive', (x, y) => [0, 1, -1][(x - y + 3) % 3]],
  ['ties are transitive', (x, y) => (Math.abs(x - y) <= 1 ? 0 : x - y)],
])('checkComparator finds a comparator that breaks: %s', (law, cmp) => {
  expect(checkComparator(cmp, [0, 1, 2]).map((broken) => broken.law)).toContain(law);
});

test('checkComparator passes a sound one', () => {
  expect(
    checkComparator(new Intl.Collator('en', { sensitivity: 'base' }).compare, ['a', 'A', 'b', 'é']),
  ).toEqual([]);
});

describe('equalityTester', () => {
  expect.addEqualityTesters([equalityTester]);
  class Hidden {
    #n;
    constructor(n) {
      this.#n = n;
    }
    __eq__(other) {
      return #n in other && this.#n === other.#n;
    }
  }

  test('lets toEqual see hooks, at any depth', () => {
    expect({ a: [new Hidden(1)] }).toEqual({ a: [new Hidden(1)] });
    expect({ a: [new Hidden(1)] }).not.toEqual({ a: [new Hidden(2)] });
    expect(
      new ValueMap([
        [[1], 1],
        [[2], 2],
      ]),
    ).toEqual(
      new ValueMap([
        [[2], 2],
        [[1], 1],
      ]),
    );
  });

  test('leaves partial matches and plain data to the runner', () => {
    expect(new Boxed(1)).toMatchObject({ n: expect.any(Number) });
    expect([1]).not.toEqual([1n]);
  });
});
