import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { keywords, Placeholder, partial, partialMethod, wraps } from 'pyfunctools';
import { expect, test } from 'vitest';
import { outcome } from '../../test/support/cpython.js';

const echo = (...args) => args;
const parse = (text, { base }) => Number.parseInt(text, base);

test('keywords take the place of the options object, and ignore the index from map', () => {
  const parseBinary = partial(parse, Placeholder, keywords({ base: 2 }));
  expect([
    parseBinary('101'),
    parseBinary('ff', { base: 16 }),
    parseBinary('11', runInNewContext('({ base: 3 })')),
  ]).toEqual([5, 255, 4]);
  expect(['1', '10', '11'].map(parseBinary)).toEqual([1, 2, 3]);
  expect(partial(echo, keywords({ a: 1 }))([2], 'next')).toEqual([{ a: 1 }, 'next']);
});

test('neither the caller nor the function can change the bound options', () => {
  const options = { count: 1 };
  const bump = partial((given) => ++given.count, keywords(options));
  options.count = 5;
  expect([bump(), bump()]).toEqual([2, 2]);
});

test('flattening never changes what a call does', () => {
  const argument = fc.constantFrom(1, Placeholder, { b: 2 });
  const layer = fc
    .tuple(fc.array(argument, { maxLength: 3 }), fc.boolean())
    .map(([args, keyed]) => [...args, keyed ? keywords({ a: args.length }) : 0]);
  fc.assert(
    fc.property(
      layer,
      layer,
      fc.array(fc.constantFrom(3, { c: 3 }), { maxLength: 6 }),
      (first, second, call) => {
        const inner = partial(echo, ...first);
        // Keywords over keywords merge by name, as in Python, even while positions are open.
        fc.pre(
          !(
            first.at(-1) &&
            second.at(-1) &&
            second.length <= first.filter((each) => each === Placeholder).length
          ),
        );
        expect(outcome(() => partial(inner, ...second)(...call))).toEqual(
          outcome(() => partial((...args) => inner(...args), ...second)(...call)),
        );
      },
    ),
    { numRuns: 2000 },
  );
});

test('a wrapper around a partial is not flattened away', () => {
  const inner = partial(echo, 1);
  expect(
    partial(
      wraps(inner)(() => 'wrapper'),
      2,
    )(),
  ).toBe('wrapper');
});

test('length counts the open parameters, and the name is kept', () => {
  const four = (_a, _b, _c, _d) => 0;
  const partials = [
    partial(four),
    partial(four, 1),
    partial(four, Placeholder, 2),
    partial(four, 1, 2, 3, 4, 5),
    partial(parse, Placeholder, keywords({})),
    partial(echo, Placeholder, 1),
  ];
  expect(partials.map((fn) => fn.length)).toEqual([4, 3, 3, 0, 1, 1]);
  expect([partials[1].name, partials[2].name]).toEqual(['four', 'four']);
});

test('func, args and keywords are read-only', () => {
  const fn = partial(echo, 1, keywords({ a: 1 }));
  expect(['func', 'args', 'keywords'].map((name) => Reflect.set(fn, name, 0))).toEqual([false, false, false]);
  expect([fn.args, fn.keywords].map(Object.isFrozen)).toEqual([true, true]);
});

test.each([[[1]], [[Placeholder, 1]]])('new works on a partial of a class, bound to %o', (args) => {
  class Pair {
    constructor(a, b) {
      Object.assign(this, { sum: a + b, target: new.target });
    }
  }
  const Bound = partial(Pair, ...args);
  expect(new Bound(2)).toEqual({ sum: 3, target: Pair });
  expect([new Bound(2) instanceof Pair, new Pair() instanceof Bound]).toEqual([true, true]);
});

test('partial passes no this, and partialMethod does', () => {
  function whose() {
    return this;
  }
  const object = {
    a: partial(whose, 1),
    b: partial(whose, Placeholder, 1),
    c: partialMethod(partialMethod(whose, 1), 2),
    d: partial(partialMethod(whose), 1),
  };
  expect([object.a(), object.b(0), object.c(), object.d()]).toEqual([
    undefined,
    undefined,
    object,
    undefined,
  ]);
  expect([object.c.func, object.c.args]).toEqual([whose, [1, 2]]);
});

test('mistakes are refused when they are passed in', () => {
  expect(() => partial('echo')).toThrow("partial: fn must be a function, not 'string'");
  expect(() => partial(echo, 1, Placeholder)).toThrow(/Placeholder/);
  expect(() => partial(echo, keywords({}), 1)).toThrow(/keywords must come last/);
  expect(() => keywords({ a: Placeholder })).toThrow(/Placeholder/);
  expect(() => keywords([])).toThrow(/plain object/);
  expect(() => partial(echo, Placeholder, Placeholder, 1)(1)).toThrow(/expected 2 arguments.*got 1/);
});
