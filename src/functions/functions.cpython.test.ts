import fc from 'fast-check';
import * as library from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

const { accumulate, keywords, partial, Placeholder, reduce } = library;

const inPython = await cpython(`
import functools, itertools, sys
from functools import Placeholder, partial

def echo(*args, **options):
    return [args, options]

def nested(layers, call, options):
    fn = echo
    for layer in layers:
        fn = partial(fn, *[Placeholder if a == '_' else a for a in layer['args']], **(layer['options'] or {}))
    return [fn(*call, **options), ['_' if a is Placeholder else a for a in fn.args], fn.keywords, fn.func is echo]

def folds(items, initial):
    pair = lambda a, b: [a, b]
    totals = list(itertools.accumulate(items, pair, initial=initial[0] if initial else None))
    return [functools.reduce(pair, items, *initial), totals]

def about():
    return [sys.version_info[:2], functools.__all__]

def run(case):
    try:
        return globals()[case[0]](*case[1:])
    except TypeError:
        return 'TypeError'
`);

test("every name in CPython 3.14's functools has its counterpart", () => {
  const [version, names] = inPython(['about']);
  expect(version).toEqual([3, 14]);
  const simplified = (name) => name.replaceAll('_', '').toLowerCase();
  const ours = new Set(Object.keys(library).map(simplified));
  expect(names).toContain('lru_cache');
  expect(names.filter((name) => !ours.has(simplified(name)))).toEqual([]);
});

const bound = fc.array(fc.oneof(fc.nat(9), fc.nat(9), fc.constant('_')), { maxLength: 4 });
const options = fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.nat(9), { noNullPrototype: true });
const withPlaceholders = (args) => args.map((argument) => (argument === '_' ? Placeholder : argument));
const shown = (fn, echo) => [
  fn.args.map((argument) => (argument === Placeholder ? '_' : argument)),
  fn.keywords,
  fn.func === echo,
];

test('nested partials with placeholders call and flatten as in CPython', () => {
  const echo = (...args) => [args, {}];
  fc.assert(
    fc.property(
      fc.array(bound, { minLength: 1, maxLength: 4 }),
      fc.array(fc.nat(9), { maxLength: 5 }),
      (layers, call) => {
        const ours = outcome(() => {
          const fn = layers.reduce((inner, args) => partial(inner, ...withPlaceholders(args)), echo);
          return [fn(...call), ...shown(fn, echo)];
        });
        expect(ours).toEqual(inPython(['nested', layers.map((args) => ({ args, options: null })), call, {}]));
      },
    ),
    { numRuns: 1500 },
  );
});

test('keywords merge across layers and the call as in CPython', () => {
  const echo = (...args) => [args.slice(0, -1), args.at(-1)];
  fc.assert(
    fc.property(
      bound,
      fc.array(options, { minLength: 1, maxLength: 3 }),
      options,
      (start, layers, overrides) => {
        const args = [...start, 0];
        const call = args.filter((argument) => argument === '_').map((_, i) => i);
        const fn = layers.reduce(
          (inner, each, i) => partial(inner, ...withPlaceholders(i ? [] : args), keywords(each)),
          echo,
        );
        const theirs = inPython([
          'nested',
          layers.map((each, i) => ({ args: i ? [] : args, options: each })),
          call,
          overrides,
        ]);
        expect([fn(...call, overrides), ...shown(fn, echo)]).toEqual(theirs);
      },
    ),
  );
});

test('reduce and accumulate fold as in CPython', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(9), { maxLength: 5 }),
      fc.array(fc.nat(9), { maxLength: 1 }),
      (items, initial) => {
        const pair = (...args) => args;
        const totals = [...accumulate(items.values(), pair, initial.length ? { initial: initial[0] } : {})];
        expect(outcome(() => [reduce(pair, items.values(), ...initial), totals])).toEqual(
          inPython(['folds', items, initial]),
        );
      },
    ),
  );
});
