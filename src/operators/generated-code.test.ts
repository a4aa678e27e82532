// Generated code must give the answers, errors and calls of the plain functions, in the same order.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, run } from '../../test/operators/run.js';
import { adapt, eq, ge, gt, le, lt, NotImplemented, ne, totalOrdering } from '../index.js';
import { FUNCTIONS } from './syntax.js';

const PLAIN = { eq, ne, lt, le, gt, ge };
const OPERATORS = Object.entries(FUNCTIONS);

let log: string[] = [];

function observe(action: () => unknown) {
  log = [];
  try {
    return { value: action(), log };
  } catch (error) {
    return { error: String(error), log };
  }
}

const labels = new Map<unknown, string>();

function loggingHook(name: string, answer: unknown) {
  return function (this: unknown, other: unknown) {
    log.push(`${labels.get(this)}.${name}(${labels.get(other)})`);
    if (answer === 'throw') throw new RangeError(name);
    return answer;
  };
}

const answer = fc.constantFrom<unknown>(true, false, NotImplemented, NotImplemented, -1, undefined, 'throw');
const hooks = fc
  .record(Object.fromEntries(OPERATORS.map(([, name]) => [`__${name}__`, answer])), { requiredKeys: [] })
  .map((answers) => Object.fromEntries(Object.entries(answers).map(([k, v]) => [k, loggingHook(k, v)])));

class Item {
  constructor(readonly n: number) {}
  __lt__(other: Item) {
    return this.n < other.n;
  }
}

/** Makers of a fresh class, with what its constructor takes. */
const BASES: [() => new (argument: never) => object, (n: number) => unknown][] = [
  [() => class Plain {}, (n) => n],
  [() => class List extends Array {}, (n) => new Item(n)],
  [() => class Moment extends Date {}, (n) => n],
  [() => class Bag extends Set {}, (n) => [0, n]],
  [() => class Bytes extends Uint8Array {}, (n) => [n]],
];

// The first has a body to keep variables in, and the second has none.
const compiled = OPERATORS.map(([symbol, name]) => ({
  plain: PLAIN[name],
  forms: run(`'use operators'; return [(a, b) => { return a ${symbol} b; }, (a, b) => a ${symbol} b];`),
})) as { plain: typeof eq; forms: (typeof eq)[] }[];

function expectAgreement(a: unknown, b: unknown) {
  labels.clear();
  labels.set(a, 'a').set(b, 'b');
  for (const { plain, forms } of compiled) {
    const expected = observe(() => plain(a, b));
    for (const form of forms) expect(observe(() => form(a, b))).toEqual(expected);
  }
}

test('any mix of hooks is asked as the plain functions ask it', () => {
  const relation = fc.constantFrom('same object', 'same class', 'same class', 'subclass', 'own hooks');
  const small = fc.nat(1);
  fc.assert(
    fc.property(fc.constantFrom(...BASES), hooks, hooks, relation, small, (base, first, second, how, n) => {
      const [makeClass, argument] = base;
      const Parent = makeClass();
      class Child extends Parent {}
      Object.assign(Parent.prototype, first);
      Object.assign(Child.prototype, second);
      const a = new Parent(argument(0) as never);
      const b = how === 'same object' ? a : new (how === 'subclass' ? Child : Parent)(argument(n) as never);
      if (how === 'own hooks') Object.assign(b, second);
      expectAgreement(a, b);
      expectAgreement(b, a);
    }),
    { numRuns: 600 },
  );
});

test('every pair of built-in, adapted and derived values compares alike', () => {
  class Foreign {
    constructor(readonly n: number) {}
  }
  adapt(Foreign, { compare: (a, b) => a.n - b.n });
  const Derived = totalOrdering(class extends Item {});
  const values = [
    ...[0, -0, 1, 1.5, NaN, Infinity, 1n, '', '1', 'a', true, false, null, undefined, Symbol('s'), eq],
    ...[[], [1], [NaN], {}, Object.create(null), { __lt__: 1, __eq__: 1 }, new Date(0), new Set([1])],
    ...[new Foreign(1), new Foreign(2), new Derived(1), new Derived(2)],
  ];
  for (const a of values) for (const b of values) expectAgreement(a, b);
});

/** One expression in two spellings. */
interface Expression {
  operators: string;
  plain: string;
}

const VALUES = [1, 2, NaN, 'a', true, false, [1], [2], new Item(1), new Item(2)];

const SHAPES = [
  (x: string, y: string) => `(${x} && ${y})`,
  (x: string, y: string) => `(${x} ? ${y} : !${x})`,
  (x: string, y: string) => `(${x}, ${y})`,
  (x: string, y: string) => `(${x} === ${y})`,
  (x: string, y: string) => `[${x}, ${y}]`,
  (x: string, y: string) => `((p = ${x}) => ${y})()`,
  (x: string, y: string) => `new (class { p = ${x}; m() { return ${y} } })().m()`,
];

const { expression } = fc.letrec<{ expression: Expression; comparison: Expression; other: Expression }>(
  (tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.nat(VALUES.length - 1).map((i) => ({ operators: `v(${i})`, plain: `v(${i})` })),
      { weight: 3, arbitrary: tie('comparison') },
      tie('other'),
    ),
    comparison: fc
      .tuple(
        tie('expression'),
        fc.constantFrom(...OPERATORS),
        tie('expression'),
        fc.constantFrom('', ' ', '/*<*/\n'),
      )
      .map(([left, [symbol, name], right, gap]) => ({
        operators: `(${left.operators}${gap}${symbol}${gap}${right.operators})`,
        plain: `${name}(${left.plain}, ${right.plain})`,
      })),
    other: fc
      .tuple(fc.constantFrom(...SHAPES), tie('expression'), tie('expression'))
      .map(([shape, x, y]) => ({
        operators: shape(x.operators, y.operators),
        plain: shape(x.plain, y.plain),
      })),
  }),
);

function v(index: number) {
  log.push(`v${index}`);
  return VALUES[index];
}

function expectSameRun({ operators, plain }: Expression) {
  expect(observe(() => run(`'use operators'; return ${operators}`, { v }))).toEqual(
    observe(() => evaluate(`return ${plain}`, { v, ...PLAIN })),
  );
}

test('generated expressions give the same result in the same order of evaluation', () => {
  fc.assert(fc.property(expression, expectSameRun), { numRuns: 400 });
});

test('chains without parentheses keep their precedence', () => {
  for (const [first, f] of OPERATORS) {
    for (const [second, g] of OPERATORS) {
      const rightFirst = /eq|ne/.test(f) && !/eq|ne/.test(g);
      expectSameRun({
        operators: `v(4)${first}v(5)${second}v(4)`,
        plain: rightFirst ? `${f}(v(4), ${g}(v(5), v(4)))` : `${g}(${f}(v(4), v(5)), v(4))`,
      });
    }
  }
});
