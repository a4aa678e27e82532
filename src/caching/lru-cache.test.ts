import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { cache, lruCache } from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { Boxed, Colliding, Fraction, nest, recipe } from '../../test/support/values.js';

/** How many entries the argument lists make. */
function entries(calls, options) {
  const cached = cache((..._args) => 0, options);
  for (const args of calls) cached(...args);
  return cached.cacheInfo().currSize;
}

test('Fibonacci from 0 to 15', () => {
  const fibonacci = cache((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
  for (let n = 0; n <= 15; n++) fibonacci(n);
  expect(fibonacci.cacheInfo()).toEqual({ hits: 28, misses: 16, maxSize: null, currSize: 16 });
});

test('the pairs of a 2×2 grid, then of a 3×3 grid', () => {
  const product = lruCache((x, y) => x * y);
  for (const side of [2, 3]) for (let i = 0; i < side * side; i++) product(i % side, Math.floor(i / side));
  expect(product.cacheInfo()).toEqual({ hits: 4, misses: 9, maxSize: 128, currSize: 9 });
});

describe('keys', () => {
  test('every argument counts', () => {
    const add = lruCache((a, b) => a + b);
    expect([add(1, 2), add(1, 3)]).toEqual([3, 4]);
    expect(
      entries([
        [],
        [undefined],
        [undefined, undefined],
        [[]],
        [1, 2],
        [[1, 2]],
        [[1, 2, 3]],
        [1, 2, 3],
        [1, 2, 3, 4],
      ]),
    ).toBe(9);
  });

  test('values that JSON would merge stay apart', () => {
    const calls = [/a/, /b/, undefined, null, Number.NaN, 1n].map((value) => [value]);
    expect(entries([...calls, ...calls])).toBe(6);
  });

  class Zoned extends Date {
    constructor(readonly zone: string) {
      super(0);
    }
  }
  test.each([
    ['the order of keys', { a: 1, b: 1 }, { b: 1, a: 1 }],
    ['the order of members', new Set([1, 2]), new Set([2, 1])],
    [
      'the order of entries',
      new Map([
        [1, 1],
        [2, 2],
      ]),
      new Map([
        [2, 2],
        [1, 1],
      ]),
    ],
    ['a number and a bigint', 1, 1n],
    ['the sign of zero', 0, -0],
    ['the sign of zero in a typed array', Float32Array.of(0), Float32Array.of(-0)],
    ['a Buffer and a Uint8Array', Buffer.from([1]), Uint8Array.of(1)],
    ['a null prototype', {}, Object.create(null)],
    ['the fields of a subclass', new Zoned('UTC'), new Zoned('CET')],
  ])("'value' minds %s at every depth, and 'eq' does not", (_, a, b) => {
    for (const place of [
      (x) => [x],
      (x) => [0, x],
      (x) => [x, 0],
      (x) => [0, 0, x],
      (x) => [{ x }],
      (x) => [[x]],
      (x) => [{ deep: [x] }],
    ]) {
      const calls = [a, b, a, b].map(place);
      expect([entries(calls), entries(calls, { by: 'eq' })]).toEqual([2, 1]);
    }
  });

  test('any value hits when it is built again, and no other does', () => {
    fc.assert(
      fc.property(fc.array(recipe, { maxLength: 20 }), (recipes) => {
        const idOf = cache((_value) => current);
        let current: string;
        for (const { id, build } of recipes) {
          current = id;
          expect(idOf(build())).toBe(id);
          expect(idOf.cacheHas(build())).toBe(true);
        }
        const spellings = recipes.flatMap(({ build }) => [[build()], [build(true)]]);
        expect(entries(spellings, { by: 'eq' })).toBe(new Set(recipes.map(({ id }) => id)).size);
      }),
    );
  });

  test('values from another realm hit', () => {
    expect(
      entries([[{ a: [new Date(0)] }], [runInNewContext('({ a: [new Date(0)] })')]], { typed: true }),
    ).toBe(1);
  });

  test('hooks decide for instances, unless typed tells their classes apart', () => {
    const calls = [[1], [new Fraction(2, 2)], [new Fraction(3, 3)]];
    expect([entries(calls), entries(calls.toReversed()), entries(calls, { typed: true })]).toEqual([1, 1, 2]);
    expect(entries(calls.map(([n]) => [{ n }]))).toBe(1);
    expect(entries(calls.toReversed().map(([n]) => [{ n }]))).toBe(1);
    expect(entries([[1], [1n], [[1]], [[1n]]], { by: 'eq', typed: true })).toBe(3);
  });

  test("'identity' matches objects by reference, and takes cycles and unhashable values", () => {
    const cycle = [];
    cycle.push(cycle, { __eq__: () => true });
    const calls = [[cycle], [cycle[1]], [[]], [[]], [0], [-0], ['a'], [cycle, 1], [cycle, 1, 2]];
    expect(entries([...calls, ...calls], { by: 'identity' })).toBe(9);
  });

  test('key stands in for the arguments, and the function still gets them all', () => {
    const greet = lruCache((user, greeting) => `${greeting} ${user.name}`, { key: (user) => [user.id] });
    expect([greet({ id: 1, name: 'a' }, 'hi'), greet({ id: 1, name: 'b' }, 'ho')]).toEqual(['hi a', 'hi a']);
    const seen = [];
    greet.cacheDeleteWhere((args) => !seen.push(args));
    expect([seen, greet.cacheHas({ id: 1 })]).toEqual([[[[1]]], true]);
  });

  test('the key is copied before the function can change it', () => {
    const consume = lruCache((options) => options.list.pop());
    const options = { list: [1] };
    expect([consume(options), consume({ list: [1] }), consume(options)]).toEqual([1, 1, undefined]);
    expect(consume.cacheInfo().hits).toBe(1);
    expect(Object.isFrozen(options)).toBe(false);
  });

  test('unequal keys with one hash stay apart', () => {
    const unbox = lruCache((box) => box.n, { maxSize: 30 });
    const numbers = [...Array(50).keys()];
    expect([...numbers, ...numbers.toReversed()].map((n) => unbox(new Colliding(n)))).toEqual([
      ...numbers,
      ...numbers.toReversed(),
    ]);
    expect(unbox.cacheInfo().hits).toBe(30);
  });

  test('bad keys throw before the function runs', () => {
    const cached = lruCache((_value) => expect.unreachable());
    const cycle = {};
    cycle.self = cycle;
    expect(() => cached({ __eq__: () => true })).toThrow(/unhashable/);
    expect(() => cached(cycle)).toThrow(/cycle/);
    expect(() => cached(nest(1001))).toThrow(/1,000 levels/);
    expect(cached.cacheInfo()).toMatchObject({ misses: 0, currSize: 0 });
  });

  test('deep and heavily shared keys hit', () => {
    const makers = [
      () => nest(1000, (inner) => ({ inner })),
      () => nest(1000, (inner) => new Map([[1, inner]])),
      () => nest(200, (inner) => [inner, inner]),
    ];
    expect(entries(makers.flatMap((make) => [[make()], [make()]]))).toBe(3);
  });
});

describe('controls', () => {
  test('cacheHas changes neither the counts nor the order of eviction', () => {
    const cached = lruCache((n) => n, { maxSize: 2 });
    [1, 2].map(cached);
    expect([cached.cacheHas(1), cached.cacheHas(3)]).toEqual([true, false]);
    cached(3);
    expect([cached.cacheHas(1), cached.cacheInfo().hits]).toEqual([false, 0]);
  });

  test('cacheDelete tells whether there was an entry', () => {
    const cached = lruCache((a, b) => [a, b]);
    cached('a', { b: 1 });
    expect([cached.cacheDelete('a', { b: 1 }), cached.cacheDelete('a', { b: 1 })]).toEqual([true, false]);
  });

  test('cacheDeleteWhere sees copies of the arguments, and counts what it drops', () => {
    const cached = cache((..._args) => 0);
    const calls = [[], ['a'], [{ n: 1 }], [[1], 2], [1, 2, [3]]];
    for (const args of calls) cached(...args);
    const seen = [];
    const dropped = cached.cacheDeleteWhere((args) => {
      seen.push(structuredClone(args));
      for (const argument of args) if (typeof argument === 'object') Object.assign(argument, { 0: 'spoilt' });
      return args.splice(0).length === 2;
    });
    expect([dropped, seen]).toEqual([1, calls]);
    expect(calls.map((args) => cached.cacheHas(...args))).toEqual([true, true, true, false, true]);
  });

  test.each([
    [undefined, 128],
    [null, null],
    [Infinity, null],
    [-5, 0],
    [2 ** 40, 2 ** 40],
  ])('maxSize %s is reported as %s', (maxSize, reported) => {
    expect(lruCache(() => 0, { maxSize }).cacheParameters()).toEqual({ maxSize: reported, typed: false });
  });

  test('a size of 0 neither stores nor hashes', () => {
    const cached = lruCache((value) => value, { maxSize: 0 });
    const unhashable = { __eq__: () => true };
    expect([cached(unhashable), cached.cacheHas(unhashable), cached.cacheInfo().misses]).toEqual([
      unhashable,
      false,
      1,
    ]);
  });

  test('the wrapper looks like the function, and passes no this', () => {
    const original = Object.assign(
      function original(_a, _b) {
        return [this];
      },
      { note: 1 },
    );
    const holder = { cached: lruCache({ maxSize: 1 })(original) };
    const { name, length, note, __wrapped__ } = holder.cached;
    expect([name, length, note, __wrapped__]).toEqual(['original', 2, 1, original]);
    expect([holder.cached(1, 2), holder.cached(new Boxed(1))]).toEqual([[undefined], [undefined]]);
  });
});

test('undefined is cached, and a throw is not', () => {
  let calls = 0;
  const cached = lruCache(() => {
    if (calls++ === 0) throw new Error('once');
  });
  expect(cached).toThrow('once');
  expect([cached(), cached(), calls]).toEqual([undefined, undefined, 2]);
});

test.each([
  [{ maxSize: 1.5 }, /maxSize must be an integer, not 1.5/],
  [{ maxSize: Number.NaN }, /maxSize must be an integer/],
  [{ maxSize: '5' }, /maxSize must be an integer, not 'string'/],
  [{ by: 'reference' }, /by must be 'value', 'eq' or 'identity'/],
  [{ ttlMs: -1 }, /ttlMs must be 0 or more/],
  [{ ttlMs: Number.NaN }, /ttlMs must be 0 or more/],
  [128, /an object such as { maxSize }/],
])('the options %o are refused at once', (options, message) => {
  expect(() => lruCache(options)).toThrow(message);
  expect(() => lruCache(() => 0, options)).toThrow(message);
});

test('cache has no maxSize', () => {
  expect(() => cache({ maxSize: 5 })).toThrow(/unknown option 'maxSize'; use lruCache/);
});
