import fc from 'fast-check';
import {
  asArray,
  asObject,
  dataclass,
  eq,
  field,
  ge,
  gt,
  hash,
  le,
  lt,
  ne,
  replace,
  repr,
} from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

const inPython = await cpython(`
import dataclasses as dc, operator

def outcome(action):
    try:
        return action()
    except (TypeError, ValueError, dc.FrozenInstanceError):
        return 'TypeError'

def declare(spec):
    default = {'none': {}, 'value': {'default': 1}, 'factory': {'default_factory': lambda: 2}, 'mutable': {'default': []}}
    return dc.field(compare=spec['compare'], repr=spec['repr'], **default[spec['default']])

def observe(case):
    fields = [(name, object, declare(spec)) for name, spec in zip('abc', case['fields'])]
    Point = dc.make_dataclass('Point', fields, kw_only=True, **case['options'])
    Other = type('Other', (Point,), {}) if case['subclass'] else Point
    x, y = Point(**case['x']), Other(**case['y'])
    return [
        [outcome(lambda: getattr(operator, name)(x, y)) for name in ['eq', 'ne', 'lt', 'le', 'gt', 'ge']],
        outcome(lambda: hash(x) == hash(dc.replace(x))),
        outcome(lambda: hash(x) == hash(y)),
        repr(y) if case['options']['repr'] else None,
        dc.asdict(dc.replace(x, a=[y])),
        dc.astuple(dc.replace(x, a=[y])),
        outcome(lambda: setattr(x, 'a', 5)),
    ]

def run(case):
    return outcome(lambda: observe(case))
`);

function observe({ fields, options, subclass, x: first, y: second }) {
  const defaults = {
    none: {},
    value: { default: 1 },
    factory: { defaultFactory: () => 2 },
    mutable: { default: [] },
  };
  const declared = fields.map((spec, i) => [
    'abc'[i],
    field({ compare: spec.compare, repr: spec.repr, ...defaults[spec.default] }),
  ]);
  class Point extends dataclass(Object.fromEntries(declared), options) {}
  const x = new Point(first);
  const y = new (subclass ? class Other extends Point {} : Point)(second);
  return [
    [eq, ne, lt, le, gt, ge].map((operator) => outcome(() => operator(x, y))),
    outcome(() => hash(x) === hash(replace(x, {}))),
    outcome(() => hash(x) === hash(y)),
    options.repr ? repr(y) : null,
    asObject(replace(x, { a: [y] })),
    asArray(replace(x, { a: [y] })),
    outcome(() => Object.assign(x, { a: 5 }) && null),
  ];
}

test('dataclasses behave as in CPython, over all their flags', () => {
  const seldom = fc.nat(9).map((n) => n === 9);
  const spec = fc.record({
    compare: fc.boolean(),
    repr: fc.boolean(),
    default: fc.constantFrom(...Array(6).fill(['none', 'value', 'factory']).flat(), 'mutable'),
  });
  const options = fc.record({
    eq: fc.constantFrom(true, true, false),
    order: fc.boolean(),
    frozen: fc.boolean(),
    repr: fc.boolean(),
  });
  const testCase = fc.array(spec, { minLength: 1, maxLength: 3 }).chain((fields) => {
    const values = fc
      .tuple(fc.array(fc.tuple(fc.integer({ min: 1, max: 2 }), seldom), { minLength: 4, maxLength: 4 }))
      .map(([given]) =>
        Object.fromEntries(
          given.flatMap(([value, odd], i) =>
            i < fields.length !== (odd && i <= fields.length) ? [['abcd'[i], value]] : [],
          ),
        ),
      );
    return fc.record({ fields: fc.constant(fields), options, subclass: seldom, x: values, y: values });
  });
  fc.assert(
    fc.property(testCase, (given) => {
      expect(outcome(() => observe(given))).toEqual(inPython(given));
    }),
    { numRuns: 1200 },
  );
});
