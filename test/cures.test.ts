// Each row makes a mistake, reads the error's advice, and follows it.
import { transformSync } from 'esbuild';
import * as library from 'pyfunctools';
import { transform } from 'pyfunctools/operators';
import { describe, expect, test } from 'vitest';

const {
  abc,
  accumulate,
  adapt,
  asArray,
  asObject,
  CallableObject,
  cmpToKey,
  compare,
  compareBy,
  dataclass,
  decorate,
  desc,
  eq,
  field,
  hash,
  heapifyMax,
  heapPop,
  heapPush,
  keywords,
  lt,
  min,
  nullsFirst,
  nullsLast,
  Placeholder,
  partial,
  printable,
  reduce,
  replace,
  singleDispatch,
  singleDispatchMethod,
  sort,
  sorted,
  totalOrdering,
  ValueSet,
} = library;

/** The value that a program leaves in `result`, once it is built as a user's would be. */
function built(source: string) {
  const program = `${source}\nexport { result };`;
  const rewritten = transform(program, 'program.ts')?.code ?? program;
  const { code } = transformSync(rewritten, { loader: 'ts', format: 'cjs', target: 'es2022' });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, () => library);
  return module.exports.result;
}

/** A new class whose instances hold `n`, with these methods. */
function boxClass(methods = {}) {
  class Box {
    constructor(n) {
      this.n = n;
    }
  }
  Object.assign(Box.prototype, methods);
  return Box;
}
function __eq__(other) {
  return this.n === other.n;
}
function __lt__(other) {
  return this.n < other.n;
}
function __hash__() {
  return hash([this.n]);
}
function adapted(adapter) {
  const Box = boxClass();
  adapt(Box, adapter);
  return Box;
}
/** A new dataclass of `n`, whose constructor takes it as a box's does. */
function record(options = {}, methods = {}) {
  class Row extends dataclass({ n: field() }, options) {
    constructor(n) {
      super({ n });
    }
  }
  Object.assign(Row.prototype, methods);
  return Row;
}
const subclass = (Base) => class Sub extends Base {};
const byN = ({ n }) => n;
const subtractN = (a, b) => a.n - b.n;

const sortTwo = (Type, options) => sorted([new Type(2), new Type(1)], options).map(byN);
const minOfSiblings = (Base) => min([new (subclass(Base))(2), new (subclass(Base))(1)]).n;
const countDistinct = (Type) => new ValueSet([new Type(1), new Type(1)]).size;
function popFirst(...items) {
  const heap = [];
  for (const item of items) heapPush(heap, item);
  return heapPop(heap);
}
const popTied = (Type) => popFirst([0, new Type(2)], [0, new Type(1)])[1].n;
function dispatchTo(type, value) {
  const dispatch = singleDispatch(() => 'base');
  dispatch.register(type, () => 'variant');
  return dispatch(value);
}
function settle(types, value, cure) {
  const dispatch = singleDispatch(() => 'base');
  for (const type of types) dispatch.register(type, () => 'rival');
  if (cure) dispatch.register(cure, () => 'cure');
  return dispatch(value);
}
function cyclic() {
  const node = { id: 1 };
  node.self = node;
  return node;
}
const nested = () => ({ id: 1, rest: Array.from({ length: 1001 }).reduce((inner) => [inner], []) });

const Positive = abc.define('Positive', { extends: Number, test: (n) => n > 0 });
const Point = dataclass({ x: field({ default: 0 }) });
const Holder = dataclass({ part: field() });
const extended = (Base, options) => dataclass({ y: field({ default: 0 }) }, { extends: Base, ...options });
const passing = (pick) =>
  extended(
    class extends Point {
      constructor(values) {
        super(pick(values));
      }
    },
  );
const withGetter = (name) =>
  class extends Point {
    get [name]() {
      return 1;
    }
  };
const shop = () =>
  class Shop {
    static open() {
      return 1;
    }
    price() {
      return 1;
    }
  };
const doubling = (method) => () => 2 * method();
const initializing = (_method, context) => context.addInitializer(() => {});
const list = (...args) => args;
const shrinking = (array) => ({ key: (n) => array.pop() && n });

type Row = [advice: string, mistake: () => unknown, cure: () => unknown, result: unknown];

const CURES: Record<string, Row[]> = {
  order: [
    [
      'pass a key that gives what to order by',
      () => sorted([{ n: 2 }, { n: 1 }]),
      () => sorted([{ n: 2 }, { n: 1 }], { key: byN })[0],
      { n: 1 },
    ],
    [
      'give the class an order with adapt',
      () => sortTwo(boxClass()),
      () => sortTwo(adapted({ compare: subtractN })),
      [1, 2],
    ],
    [
      'give the class an order with adapt',
      () => sortTwo(adapted({ eq: () => false })),
      () => sortTwo(adapted({ eq: () => false, compare: subtractN })),
      [1, 2],
    ],
    [
      'give the class an order with adapt',
      () => sortTwo(record({ eq: false })),
      () => {
        const Row = record({ eq: false });
        adapt(Row, { compare: subtractN });
        return sortTwo(Row);
      },
      [1, 2],
    ],
    [
      'give the class an order with adapt',
      () => minOfSiblings(boxClass()),
      () => minOfSiblings(adapted({ compare: subtractN })),
      1,
    ],
    [
      'give the dataclass order: true',
      () => sortTwo(record()),
      () => sortTwo(record({ order: true })),
      [1, 2],
    ],
    [
      'give the dataclass order: true',
      () => sortTwo(record({}, { __eq__ })),
      () => sortTwo(record({ order: true }, { __eq__ })),
      [1, 2],
    ],
    [
      'give the class __lt__',
      () => sortTwo(boxClass({ __eq__ })),
      () => sortTwo(boxClass({ __eq__, __lt__ })),
      [1, 2],
    ],
    [
      'pass a key that gives what to order by; adapt orders only within one class',
      () => min([new (boxClass())(2), new (boxClass())(1)]),
      () => min([new (boxClass())(2), new (boxClass())(1)], { key: byN }).n,
      1,
    ],
    [
      'place missing values with nullsLast',
      () => sorted([null, 1]),
      () => sorted([null, 1], { key: nullsLast }),
      [1, null],
    ],
    [
      'place it with nullsLast or nullsFirst',
      () => sorted([1, Number.NaN]),
      () => [nullsLast, nullsFirst].map((key) => min([1, Number.NaN], { key })),
      [1, Number.NaN],
    ],
    [
      'wrap this part of every key in the same way',
      () => sorted([desc(1), 2]),
      () => min([desc(1), desc(2)]).value,
      2,
    ],
    [
      'use a key such as sorted(set)',
      () => min([new Set([2]), new Set([1])]),
      () => min([new Set([2]), new Set([1])], { key: (set) => sorted(set) }),
      new Set([1]),
    ],
    [
      'use compare(x, y) for x - y',
      () =>
        sorted(
          [
            [Infinity, 2],
            [Infinity, 1],
          ],
          { key: cmpToKey((a, b) => a[0] - b[0]) },
        ),
      () =>
        sorted(
          [
            [Infinity, 2],
            [Infinity, 1],
          ],
          { key: cmpToKey((a, b) => compare(a[0], b[0])) },
        )[0][1],
      2,
    ],
    [
      'use compare(x, y) for x - y',
      () => sorted(['b', 'a'], { key: cmpToKey((a, b) => a - b) }),
      () => sorted(['b', 'a'], { key: cmpToKey(compare) }),
      ['a', 'b'],
    ],
    ['pass { default }', () => min([]), () => min([], { default: 0 }), 0],
    [
      'use sorted for a copy',
      () => {
        const array = [2, 1];
        return sort(array, shrinking(array));
      },
      () => {
        const array = [2, 1];
        return sorted(array, shrinking(array));
      },
      [1, 2],
    ],
  ],
  heaps: [
    [
      'put a counter before it in a tuple',
      () => popFirst([1, { id: 'a' }], [1, { id: 'b' }]),
      () => popFirst([1, 0, { id: 'a' }], [1, 1, { id: 'b' }])[2],
      { id: 'a' },
    ],
    [
      '[priority, counter, item]',
      () => heapifyMax([{ n: 2 }, { n: 1 }]),
      () => popFirst([2, 0, { n: 2 }], [1, 1, { n: 1 }])[2],
      { n: 1 },
    ],
    [
      '[priority, counter, item], or give the dataclass order: true',
      () => popTied(record()),
      () => popTied(record({ order: true })),
      1,
    ],
    [
      'put what to order by first',
      () => heapPush([], 'aa', { key: (word) => word.length }),
      () => popFirst([2, 0, 'aa'], [1, 1, 'b'])[2],
      'b',
    ],
  ],
  hash: [
    [
      'no hash; add __hash__ beside __eq__',
      () => countDistinct(boxClass({ __eq__ })),
      () => countDistinct(boxClass({ __eq__, __hash__ })),
      1,
    ],
    [
      'no hash; add __hash__ beside __eq__',
      () => countDistinct(record({ frozen: true }, { __eq__ })),
      () => countDistinct(record({ frozen: true }, { __eq__, __hash__ })),
      1,
    ],
    [
      'no hash; add __hash__ beside __eq__',
      () => countDistinct(record({}, { __eq__ })),
      () => countDistinct(record({}, { __eq__, __hash__ })),
      1,
    ],
    [
      'no hash; freeze the dataclass, with frozen: true',
      () => countDistinct(record()),
      () => countDistinct(record({ frozen: true })),
      1,
    ],
    [
      'no hash; give adapt a hash',
      () => countDistinct(adapted({ compare: subtractN })),
      () => countDistinct(adapted({ compare: subtractN, hash: byN })),
      1,
    ],
    [
      'such as hash([this.a, this.b])',
      () => countDistinct(boxClass({ __eq__, __hash__: () => 'a' })),
      () => countDistinct(boxClass({ __eq__, __hash__ })),
      1,
    ],
    [
      '(a cycle); use a part of it as the key',
      () => new ValueSet([cyclic()]),
      () => new ValueSet([cyclic().id]).size,
      1,
    ],
    [
      'levels; use a part of it as the key',
      () => new ValueSet([nested()]),
      () => new ValueSet([nested().id]).size,
      1,
    ],
  ],
  adapt: [
    [
      'an eq or a compare function',
      () => adapted({ hash: byN }),
      () => countDistinct(adapted({ hash: byN, eq: (a, b) => a.n === b.n })),
      1,
    ],
    [
      'wrap the value in a class of your own',
      () => adapt(String, { compare: subtractN }),
      () => sortTwo(adapted({ compare: subtractN })),
      [1, 2],
    ],
    [
      'override it in a subclass',
      () => adapt(boxClass({ __eq__ }), { eq: () => true }),
      () => {
        class Loose extends boxClass({ __eq__ }) {
          __eq__() {
            return true;
          }
        }
        return eq(new Loose(1), new Loose(2));
      },
      true,
    ],
  ],
  classes: [
    [
      'arithmetic; use lt(a, b)',
      () => new (record({ order: true }))(1) < 2,
      () => {
        const Row = record({ order: true });
        return lt(new Row(9), new Row(10));
      },
      true,
    ],
    [
      "give the dataclass order: true, and use lt(a, b), or build with 'use operators'",
      () => new (record())(1) < 2,
      () =>
        built(`'use operators';
        import { dataclass, field } from 'pyfunctools';
        const Row = dataclass({ n: field() }, { order: true });
        const result = new Row({ n: 9 }) < new Row({ n: 10 });`),
      true,
    ],
    [
      "open its file or function with 'use operators'",
      () => library.requireOperators(),
      () =>
        built(`'use operators';
        import { requireOperators } from 'pyfunctools';
        requireOperators();
        const result = [1] == [1];`),
      true,
    ],
    [
      'as in @compareBy((v: Box) => [v.a, v.b])',
      () => compareBy(boxClass()),
      () =>
        built(`import { compareBy, eq } from 'pyfunctools';
        @compareBy((v: Box) => [v.a, v.b]) class Box { a = 1; b = 2; }
        const result = eq(new Box(), new Box());`),
      true,
    ],
    [
      'remove it',
      () => compareBy(boxClass({ __eq__ }), byN),
      () => sortTwo(compareBy(boxClass(), byN)),
      [1, 2],
    ],
    [
      'or pass a subclass',
      () => compareBy(compareBy(boxClass(), byN), byN),
      () => sortTwo(compareBy(subclass(compareBy(boxClass(), byN)), ({ n }) => -n)),
      [2, 1],
    ],
    [
      'needs one of the methods __lt__',
      () => totalOrdering(boxClass()),
      () => sortTwo(totalOrdering(boxClass({ __lt__ }))),
      [1, 2],
    ],
    [
      'needs a method __repr__',
      () => printable(boxClass()),
      () => `${new (printable(boxClass({ __repr__: () => 'box' })))()}`,
      'box',
    ],
    [
      'use defaultFactory',
      () => field({ default: [] }),
      () => new (dataclass({ tags: field({ defaultFactory: () => [] }) }))().tags,
      [],
    ],
    [
      'give default or defaultFactory, not both',
      () => field({ default: 0, defaultFactory: () => 0 }),
      () => new Point().x,
      0,
    ],
    [
      'leave out eq: false',
      () => record({ eq: false, order: true }),
      () => sortTwo(record({ order: true })),
      [1, 2],
    ],
    [
      'or pass eq: true',
      () => extended(dataclass({}, { eq: false }), { order: true }),
      () => {
        const Type = extended(dataclass({}, { eq: false }), { order: true, eq: true });
        return lt(new Type({ y: 1 }), new Type({ y: 2 }));
      },
      true,
    ],
    ['leave it out', () => extended(Point, { frozen: true }), () => new (extended(Point))().y, 0],
    [
      'or change it there',
      () => extended(Point, { frozen: true }),
      () => new ValueSet([new (extended(dataclass({}, { frozen: true })))()]).size,
      1,
    ],
    [
      'as in super({ ...values })',
      () => new (passing(({ x }) => ({ x })))({ y: 1 }),
      () => new (passing((values) => ({ ...values })))({ y: 1 }).y,
      1,
    ],
    ['rename one of them', () => new (withGetter('x'))(), () => new (withGetter('one'))().one, 1],
    [
      '(a cycle); leave that part out first, with replace',
      () => asObject(new Holder({ part: cyclic() })),
      () => asObject(replace(new Holder({ part: cyclic() }), { part: null })),
      { part: null },
    ],
    [
      'levels; leave that part out first, with replace',
      () => asArray(new Holder({ part: nested() })),
      () => asArray(replace(new Holder({ part: nested() }), { part: null })),
      [null],
    ],
  ],
  dispatch: [
    [
      'register a variant for that class',
      () => settle([abc.Iterable, abc.Sized], []),
      () => settle([abc.Iterable, abc.Sized], [], Array),
      'cure',
    ],
    [
      'a variant for abc.define(name, { extends: [Integer, Positive], test: () => true })',
      () => settle([abc.Integer, Positive], 5),
      () =>
        settle(
          [abc.Integer, Positive],
          5,
          abc.define('Both', { extends: [abc.Integer, Positive], test: () => true }),
        ),
      'cure',
    ],
    [
      'a variant for abc.define(name, { extends: [PlainObject, Sized], test: () => true })',
      () => settle([abc.PlainObject, abc.Sized], { size: 1 }),
      () =>
        settle(
          [abc.PlainObject, abc.Sized],
          { size: 1 },
          abc.define('Both', { extends: [abc.PlainObject, abc.Sized], test: () => true }),
        ),
      'cure',
    ],
    [
      'extend it',
      () => new abc.Sequence(),
      () => dispatchTo(abc.Sequence, new (subclass(abc.Sequence))()),
      'variant',
    ],
    [
      'use abc.define',
      () => subclass(abc.Sequence).register(boxClass()),
      () => {
        const Stack = abc.define('Stack', { extends: abc.Sequence });
        return dispatchTo(Stack, new (Stack.register(boxClass()))());
      },
      'variant',
    ],
    [
      'it needs test or methods',
      () => abc.define('Odd', { extends: Number }),
      () =>
        [{ test: (n) => n % 2 === 1 }, { methods: ['toFixed'] }].map((options) =>
          dispatchTo(abc.define('Odd', { extends: Number, ...options }), 1),
        ),
      ['variant', 'variant'],
    ],
    [
      'define one for each',
      () => abc.define('Truthy', { extends: [Number, BigInt], test: Boolean }),
      () =>
        dispatchTo(
          [Number, BigInt].map((type) => abc.define('Truthy', { extends: type, test: Boolean })),
          1n,
        ),
      'variant',
    ],
    [
      'use register',
      () => singleDispatch(list).registry.set(Number, list),
      () => dispatchTo(Number, 1),
      'variant',
    ],
    [
      'through decorate(Class, { … })',
      () => singleDispatchMethod(list),
      () => new (decorate(shop(), { price: singleDispatchMethod }))().price(0),
      1,
    ],
    [
      'needs a type after the name',
      () => singleDispatchMethod.register('show'),
      () =>
        built(`import { singleDispatchMethod } from 'pyfunctools';
        class Printer {
          @singleDispatchMethod show() { return 'base'; }
          @singleDispatchMethod.register('show', Number) showNumber() { return 'variant'; }
        }
        const result = new Printer().show(1);`),
      'variant',
    ],
  ],
  functions: [
    ['pass an initial value', () => reduce(Math.max, []), () => reduce(Math.max, [], 0), 0],
    [
      'pass a function',
      () => [...accumulate([[1], [2]])],
      () => [...accumulate([[1], [2]], (a, b) => [...a, ...b])],
      [[1], [1, 2]],
    ],
    [
      'keywords must come last',
      () => partial(list, keywords({ a: 1 }), 2),
      () => partial(list, 2, keywords({ a: 1 }))(),
      [2, { a: 1 }],
    ],
    ['a Placeholder must not', () => partial(list, 1, Placeholder), () => partial(list, 1)(2), [1, 2]],
    [
      'its class needs a method __call__',
      () => new (subclass(CallableObject))()(),
      () => {
        class Answer extends CallableObject {
          __call__() {
            return 1;
          }
        }
        return new Answer()();
      },
      1,
    ],
    [
      'pass { static: true }',
      () => decorate(shop(), { open: doubling }),
      () => decorate(shop(), { open: doubling }, { static: true }).open(),
      2,
    ],
    [
      'use @ syntax',
      () => decorate(shop(), { price: initializing }),
      () =>
        built(`let result = 0;
        const counting = (_method, context) => { context.addInitializer(() => { result++; }); };
        class Shop { @counting price() {} }
        new Shop();`),
      1,
    ],
  ],
};

describe.each(Object.entries(CURES))('%s', (_, rows) => {
  test.each(rows)('%s', (advice, mistake, cure, result) => {
    expect(mistake).toThrow(advice);
    expect(cure()).toEqual(result);
  });
});

test.each([
  ['a key, for a heap', () => popFirst([1, {}], [1, { a: 1 }]), 'key'],
  ['adapt, for a class that it refuses', () => sortTwo(record()), 'adapt'],
  ['order: true, for two dataclasses', () => min([new (record())(2), new (record())(1)]), 'order: true'],
  ['freezing, for a frozen dataclass', () => countDistinct(record({ frozen: true }, { __eq__ })), 'freeze'],
  [
    'static, for a static field',
    () => decorate(Object.assign(shop(), { hours: 8 }), { hours: doubling }),
    'static',
  ],
])('no error advises %s', (_, mistake, advice) => {
  expect(mistake).toThrow(TypeError);
  expect(mistake).not.toThrow(advice);
});
