import fc from 'fast-check';
import { eq, ge, gt, le, lt, NotImplemented, ne, totalOrdering } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

const OPERATORS = { eq, ne, lt, le, gt, ge };

const inPython = await cpython(`
import functools, operator
ANSWERS = {'yes': True, 'no': False, 'decline': NotImplemented}

def run(case):
    log, classes = [], []
    def hook(owner, name, answer):
        def method(self, other):
            log.append(f'{owner}.{name}({self.label})')
            if answer == 'throw':
                raise ZeroDivisionError
            return ANSWERS[answer]
        return method
    for index, spec in enumerate(case['classes']):
        bases = (classes[spec['parent'] % index],) if index and spec['parent'] is not None else ()
        cls = type(f'C{index}', bases, {f'__{n}__': hook(index, n, a) for n, a in spec['hooks'].items()})
        if spec['total']:
            try:
                functools.total_ordering(cls)
            except ValueError:
                log.append('no root')
        classes.append(cls)
    def make(index, label):
        if index is None:
            return 30
        instance = classes[index % len(classes)]()
        instance.label = label
        return instance
    a = make(case['a'], 'a')
    b = a if case['same'] else make(case['b'], 'b')
    for _ in range(case['depth']):
        a, b = (1, a), (1, b)
    for name in ['eq', 'ne', 'lt', 'le', 'gt', 'ge']:
        try:
            log.append(getattr(operator, name)(a, b))
        except TypeError:
            log.append('TypeError')
        except ZeroDivisionError:
            log.append('RangeError')
    return log
`);

function inJavaScript({ classes: specs, a: first, b: second, same, depth }) {
  const log = [];
  const classes = [];
  for (const [index, { parent, hooks, total }] of specs.entries()) {
    const type = index && parent !== null ? class extends classes[parent % index] {} : class {};
    for (const [name, answer] of Object.entries(hooks)) {
      type.prototype[`__${name}__`] = function () {
        log.push(`${index}.${name}(${this.label})`);
        if (answer === 'throw') throw new RangeError();
        return { yes: true, no: false, decline: NotImplemented }[answer];
      };
    }
    if (total && outcome(() => totalOrdering(type)) === 'TypeError') log.push('no root');
    classes.push(type);
  }
  const make = (index, label) =>
    index === null ? 30 : Object.assign(new classes[index % classes.length](), { label });
  let a = make(first, 'a');
  let b = same ? a : make(second, 'b');
  for (let level = 0; level < depth; level++)
    [a, b] = [
      [1, a],
      [1, b],
    ];
  for (const operator of Object.values(OPERATORS)) log.push(outcome(() => operator(a, b)));
  return log;
}

const answer = fc.constantFrom('yes', 'no', 'yes', 'no', 'decline', 'decline', 'decline', 'throw');
const hooks = fc.dictionary(fc.constantFrom(...Object.keys(OPERATORS)), answer, { maxKeys: 5 });
const operand = fc.option(fc.nat(11), { freq: 8 });

test.each([
  ['without totalOrdering', fc.constant(false), fc.constant(0)],
  ['with totalOrdering', fc.boolean(), fc.constant(0)],
  ['inside nested tuples', fc.boolean(), fc.integer({ min: 1, max: 3 })],
])('random hierarchies %s call the same hooks as CPython', (_, total, depth) => {
  const classes = fc.array(fc.record({ parent: fc.option(fc.nat(5), { freq: 4 }), hooks, total }), {
    minLength: 1,
    maxLength: 4,
  });
  const same = fc.nat(7).map((n) => n === 7);
  fc.assert(
    fc.property(fc.record({ classes, a: operand, b: operand, same, depth }), (testCase) => {
      expect(inJavaScript(testCase)).toEqual(inPython(testCase));
    }),
    { numRuns: 1500 },
  );
});
