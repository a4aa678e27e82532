import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Map as ImmutableMap } from 'immutable';
import { eq, hash, NotImplemented, ne } from 'pyfunctools';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { Boxed, Fraction, nest } from '../../test/support/values.js';

const key = Symbol('key');
const bare = (fields) => Object.assign(Object.create(null), fields);
const zoned = (zone) => Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(zone);
class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

test.each([
  ['a number and its bigint', 2 ** 53, 2n ** 53n],
  ['the two zeros', 0, -0],
  ['NaN', Number.NaN, Number.NaN],
  ['a hole and undefined', new Array(1), [undefined]],
  ['a null-prototype object and a literal', bare({ a: 1 }), { a: 1 }],
  [
    'data with the keys valueOf and constructor',
    { valueOf: 1, constructor: [2] },
    { valueOf: 1, constructor: [2] },
  ],
  ['data that names Array as its constructor', { constructor: Array }, { constructor: Array }],
  [
    'parsed JSON with the names of hooks',
    JSON.parse('{"__eq__":1,"__hash__":2}'),
    { __eq__: 1, __hash__: 2 },
  ],
  ['objects that differ in a hidden key', Object.defineProperty({}, key, { value: 1 }), {}],
  ['a view into a buffer and its content', Uint8Array.of(9, 1).subarray(1), Uint8Array.of(1)],
  ['a Buffer and a Uint8Array', Buffer.from([1]), Uint8Array.of(1)],
  ['a subclass of Map and a Map', new (class extends Map {})([[1, 2]]), new Map([[1, 2]])],
  ['sets with repeated equal members', new Set([[1], [1], [2]]), new Set([[2], [1], [1]])],
  ['sets where a hook knows numbers', new Set([1, 2]), new Set([new Fraction(4, 2), 1])],
  ['zoned times in one zone', zoned('UTC'), zoned('UTC')],
  ['Immutable.js maps', ImmutableMap({ a: 1, b: 2 }), ImmutableMap({ b: 2, a: 1 })],
  ['a number and a fraction that knows numbers', 1, new Fraction(2, 2)],
])('equal, with one hash: %s', (_, a, b) => {
  expect([eq(a, b), eq(b, a), ne(a, b), hash(a)]).toEqual([true, true, false, hash(b)]);
});

test.each([
  ['a bigint and the nearest number', 2 ** 53, 2n ** 53n + 1n],
  ['true and 1', true, 1],
  ['a string and its number', '1', 1],
  ['a string and its bigint', '1', 1n],
  ['NaN and a bigint', Number.NaN, 1n],
  ['null and undefined', null, undefined],
  ['a missing key and an undefined one', { a: undefined }, { b: undefined }],
  ['a hidden key and a visible one', { a: 1 }, Object.defineProperty({ b: 1 }, 'a', { value: 1 })],
  ['different values under a symbol', { [key]: 1 }, { [key]: 2 }],
  ['an extra symbol', { [key]: 1 }, {}],
  ['an array and an array-like', [1], { 0: 1, length: 1 }],
  ['sets that pair off only many to one', new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  [
    'maps with swapped values',
    new Map([
      [[1], 1],
      [[2], 2],
    ]),
    new Map([
      [[1], 2],
      [[2], 1],
    ]),
  ],
  ['typed arrays of two kinds', Uint8Array.of(1), Int8Array.of(1)],
  ['typed arrays of two lengths', Uint8Array.of(1), Uint8Array.of(1, 2)],
  ['a buffer and a view of it', new ArrayBuffer(1), new DataView(new ArrayBuffer(1))],
  ['a URL and its text', new URL('https://example.com/'), 'https://example.com/'],
  ['instances whose state is all private', new Secret(1), new Secret(1)],
  ['objects that inherit from data', Object.create({ a: 1 }), Object.create({ a: 2 })],
  ['objects that inherit from bare data', Object.create(bare({ a: 1 })), Object.create(bare({ a: 2 }))],
  ['boxed primitives', Object(1), Object(1)],
  ['errors', new Error('a'), new Error('a')],
  ['namespaces', Math, JSON],
  ['prototypes of classes', Secret.prototype, class {}.prototype],
  [
    'instances of a class that is merely named Date',
    ...((Type) => [new Type(), new Type()])({ Date: class {} }.Date),
  ],
  ['one instant in two zones', zoned('UTC'), zoned('Europe/Paris')],
  [
    'Temporal values of two types',
    Temporal.PlainDate.from('2020-01-01'),
    Temporal.PlainDateTime.from('2020-01-01'),
  ],
  [
    'an hour and sixty minutes',
    Temporal.Duration.from({ hours: 1 }),
    Temporal.Duration.from({ minutes: 60 }),
  ],
])('unequal: %s', (_, a, b) => {
  expect([eq(a, b), eq(b, a), ne(a, b)]).toEqual([false, false, true]);
});

test.each([
  '[1, { a: [2] }]',
  'new Map([[{ a: 1 }, new Set([new Date(5)])]])',
  '[/a/g, Int16Array.of(1), new ArrayBuffer(2), new DataView(new ArrayBuffer(2))]',
])('%s from another realm equals ours, with the same hash', (source) => {
  const [ours, foreign] = [new Function(`return ${source}`)(), runInNewContext(source)];
  expect([eq(ours, foreign), eq(foreign, ours), hash(foreign)]).toEqual([true, true, hash(ours)]);
});

describe('hooks', () => {
  test('a newer class can know an older one that declines it', () => {
    class Fish {
      __eq__(other) {
        return other instanceof Fish ? true : NotImplemented;
      }
    }
    class Newcomer {
      __eq__(other) {
        return other instanceof Fish;
      }
    }
    expect([eq(new Fish(), new Newcomer()), eq(new Newcomer(), new Fish())]).toEqual([true, true]);
  });

  test('win over the table, on either side and at any depth', () => {
    const anything = { __eq__: () => true };
    expect([eq({ a: 1 }, anything), eq([{ a: [2] }], [{ a: anything }]), eq(null, anything)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('a subclass of Array that declines still meets a plain array by content', () => {
    class Row extends Array {
      __eq__() {
        return NotImplemented;
      }
    }
    expect([eq(Row.of(1), [1]), eq([1], Row.of(1)), eq(Row.of(1), Row.of(1))]).toEqual([true, true, false]);
  });

  test.each([-1, undefined, 'yes'])('returning %s is refused by name', (answer) => {
    class Sloppy {
      __eq__() {
        return answer;
      }
    }
    expect(() => eq(1, new Sloppy())).toThrow(/^Sloppy\.__eq__ must return a boolean or NotImplemented/);
  });

  test('valueOf is never called', () => {
    expect(eq({ valueOf: () => expect.unreachable() }, 1)).toBe(false);
  });

  test('one that throws leaves nothing behind', () => {
    const failing = { __eq__: () => JSON.parse('{') };
    const [a, b] = [nest(200, undefined, [failing]), nest(200, undefined, [1])];
    for (const _ of [1, 2]) expect(() => eq(a, b)).toThrow(SyntaxError);
  });
});

describe('size', () => {
  const wraps = {
    arrays: (inner) => [inner],
    objects: (inner) => ({ inner }),
    sets: (inner) => new Set([inner, 1]),
    maps: (inner) => new Map([[inner, 1]]),
  };
  test.each(Object.entries(wraps))('%s nested 20,000 deep', (_, wrap) => {
    const deep = nest(20_000, wrap);
    expect([eq(deep, nest(20_000, wrap)), eq(deep, nest(20_000, wrap, 2))]).toEqual([true, false]);
  });

  test.each([
    ['arrays', (inner) => [inner, inner]],
    ['objects', (inner) => ({ a: inner, b: inner })],
    ['sets', (inner) => new Set([[inner], [inner]])],
  ])('shared %s with 2^40 and 2^200 paths', (_, wrap) => {
    for (const depth of [40, 200]) {
      expect([eq(nest(depth, wrap), nest(depth, wrap)), eq(nest(depth, wrap), nest(depth, wrap, 1))]).toEqual(
        [true, false],
      );
    }
  });

  test('large sets in opposite orders pair off with few hook calls', () => {
    let calls = 0;
    class Counted extends Boxed {
      override __eq__(other) {
        calls++;
        return super.__eq__(other);
      }
      override __hash__() {
        return this.n;
      }
    }
    const members = () => Array.from({ length: 5000 }, (_, n) => ({ id: [new Counted(n)] }));
    expect(eq(new Set(members()), new Set(members().reverse()))).toBe(true);
    expect(calls).toBeLessThan(10_000);
  });

  // The oracle: colour the nodes by label, and split the colours by their neighbours' until nothing changes.
  function colours(nodes) {
    let colour = nodes.map(({ label }) => String(label));
    for (const _ of nodes) {
      const next = nodes.map(({ edges, ordered }, i) => {
        const seen = edges.map((edge) => colour[edge % nodes.length]);
        return `${colour[i]}${ordered}(${ordered ? seen : seen.sort()})`;
      });
      colour = next.map((name) => String(next.indexOf(name)));
    }
    return colour;
  }

  function build(nodes, reversed) {
    const built = nodes.map(({ label, ordered }) => ({
      edges: ordered ? [] : new Set(),
      label: nest(4, undefined, label),
    }));
    for (const [i, { edges, ordered }] of nodes.entries()) {
      const targets = edges.map((edge) => [built[edge % nodes.length]]);
      if (ordered) built[i].edges.push(...targets);
      else for (const target of reversed ? targets.reverse() : targets) built[i].edges.add(target);
    }
    return built;
  }

  test('random cyclic graphs are equal exactly when they unfold alike', () => {
    const node = fc.record({
      label: fc.constantFrom(0, 0, 0, 1),
      ordered: fc.constantFrom(false, false, false, true),
      edges: fc.array(fc.nat(20), { minLength: 2, maxLength: 3 }),
    });
    fc.assert(
      fc.property(fc.array(node, { minLength: 1, maxLength: 6 }), (nodes) => {
        const [colour, left, right] = [colours(nodes), build(nodes, false), build(nodes, true)];
        for (const i of nodes.keys()) {
          for (const j of nodes.keys()) expect(eq(left[i], right[j])).toBe(colour[i] === colour[j]);
        }
      }),
      { numRuns: 400 },
    );
  });

  test('a complete graph of look-alike nodes is decided without trying every pairing', () => {
    const graph = (last) =>
      Array.from({ length: 12 }, (_, i) => ({ label: i < 11 ? i : last, edges: [...Array(12).keys()] }));
    const [a] = build(graph(11), false);
    expect([eq(a, build(graph(11), true)[0]), eq(a, build(graph(99), true)[0])]).toEqual([true, false]);
  });
});

test.each([
  ['sets', (inner) => new Set([inner])],
  ['maps', (inner) => new Map([[1, inner]])],
])('a hook deep inside unequal %s is asked once', (_, wrap) => {
  let asked = 0;
  class Counted extends Boxed {
    override __eq__(other) {
      asked++;
      return super.__eq__(other);
    }
  }
  expect([eq(nest(12, wrap, new Counted(1)), nest(12, wrap, new Counted(2))), asked]).toEqual([false, 1]);
});
