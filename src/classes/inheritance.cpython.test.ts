import fc from 'fast-check';
import { asArray, dataclass, eq, field, fields, ge, hash, lt, ne, replace, repr } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

const inPython = await cpython(`
import dataclasses as dc, operator

def outcome(action):
    try:
        return action()
    except (TypeError, ValueError, dc.FrozenInstanceError):
        return 'TypeError'

def observe(case):
    seen, types, options = [], [], {'eq': True, 'order': False, 'frozen': False}
    for depth, level in enumerate(case['levels']):
        # Python inherits no option, so each level repeats its base's.
        options = {**options, 'repr': True, **level['options']}
        if not options['eq'] and 'order' not in level['options']:
            options['order'] = False
        declared = [(spec['name'], object, dc.field(default=depth, compare=spec['compare'], repr=spec['repr'])) for spec in level['fields']]
        hooks = {'__post_init__': lambda self, depth=depth: seen.append([depth, dc.astuple(self)])} if level['postInit'] else {}
        types.append(dc.make_dataclass(f'Level{depth}', declared, bases=tuple(types[-1:]), namespace=hooks, kw_only=True, **options))
    make = lambda type, values: type(**{f.name: values[f.name] for f in dc.fields(type) if f.name in values})
    x, y, base = make(types[-1], case['x']), make(types[-1], case['y']), make(types[0], case['x'])
    return [
        [f.name for f in dc.fields(x)],
        [outcome(lambda: getattr(operator, name)(x, other)) for name in ['eq', 'ne', 'lt', 'ge'] for other in [y, base]],
        outcome(lambda: hash(x) == hash(y)),
        repr(x),
        dc.astuple(dc.replace(x, a=7)),
        [outcome(lambda: setattr(x, f.name, 5)) for f in dc.fields(x)],
        seen,
    ]

def run(case):
    return outcome(lambda: observe(case))
`);

function observe({ levels, x: first, y: second }) {
  const seen = [];
  const types = [];
  for (const [depth, level] of levels.entries()) {
    const declared = level.fields.map(({ name, ...flags }) => [name, field({ default: depth, ...flags })]);
    const Type = dataclass(Object.fromEntries(declared), { ...level.options, extends: types.at(-1) });
    Object.defineProperty(Type, 'name', { value: `Level${depth}` });
    if (level.postInit) {
      Type.prototype.__postInit__ = function () {
        seen.push([depth, asArray(this)]);
      };
    }
    types.push(Type);
  }
  const make = (Type, values) =>
    new Type(Object.fromEntries(fields(Type).map(({ name }) => [name, values[name]])));
  const [x, y, base] = [make(types.at(-1), first), make(types.at(-1), second), make(types[0], first)];
  return [
    fields(x).map(({ name }) => name),
    [eq, ne, lt, ge].flatMap((operator) => [y, base].map((other) => outcome(() => operator(x, other)))),
    outcome(() => hash(x) === hash(y)),
    repr(x),
    asArray(replace(x, { a: 7 })),
    fields(x).map(({ name }) => outcome(() => Object.assign(x, { [name]: 5 }) && null)),
    seen,
  ];
}

test('dataclasses inherit as in CPython', () => {
  const mostly = fc.nat(3).map(Boolean);
  const spec = (...names) => fc.record({ name: fc.constantFrom(...names), compare: mostly, repr: mostly });
  const root = fc.record({
    fields: fc.tuple(spec('a'), spec('b', 'c')),
    options: fc.record({ eq: mostly, order: fc.boolean(), frozen: fc.boolean() }),
    postInit: fc.boolean(),
  });
  const option = fc.tuple(fc.constantFrom('eq', 'order', 'frozen', 'repr'), fc.boolean());
  const level = fc.record({
    fields: fc.uniqueArray(spec(...'abcd'), { maxLength: 2, selector: ({ name }) => name }),
    options: fc.array(option, { maxLength: 2 }).map(Object.fromEntries),
    postInit: fc.boolean(),
  });
  const levels = fc.tuple(root, fc.array(level, { minLength: 1, maxLength: 2 })).map((all) => all.flat());
  const values = fc.dictionary(fc.constantFrom(...'abcd'), fc.nat(1));
  fc.assert(
    fc.property(fc.record({ levels, x: values, y: values }), (given) => {
      expect(outcome(() => observe(given))).toEqual(inPython(given));
    }),
    { numRuns: 400 },
  );
});
