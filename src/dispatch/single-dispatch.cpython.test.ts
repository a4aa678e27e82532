import fc from 'fast-check';
import { abc, singleDispatch } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython } from '../../test/support/cpython.js';

const inPython = await cpython(`
from abc import ABCMeta
from functools import singledispatch

def run(case):
    types = {}
    for name, parents in case['abstracts']:
        types[name] = ABCMeta(name, tuple(types[p] for p in parents), {})
    for name, parents in case['classes']:
        types[name] = type(name, tuple(types[p] for p in parents), {})
    fn = singledispatch(lambda _: 'base')
    def pick(name):
        try:
            return fn(types[name]())
        except RuntimeError as error:
            assert str(error).startswith('Ambiguous dispatch')
            return 'ambiguous'
    answers = []
    for name, member in case['steps']:
        if member:
            types[name].register(types[member])
        else:
            fn.register(types[name], lambda _, name=name: name)
        answers += [pick(name) for name, _ in case['classes']]
    return answers
`);

function inJavaScript({ abstracts, classes, steps }) {
  const types = {};
  for (const [name, parents] of abstracts)
    types[name] = abc.define(name, { extends: parents.map((parent) => types[parent]) });
  for (const [name, [parent]] of classes) types[name] = parent ? class extends types[parent] {} : class {};
  const fn = singleDispatch(() => 'base');
  return steps.flatMap(([name, member]) => {
    if (member) types[name].register(types[member]);
    else fn.register(types[name], () => name);
    return classes.map(([each]) => {
      const value = new types[each]();
      try {
        return { picked: fn(value) };
      } catch (error) {
        expect(error.message).toMatch(/^Ambiguous dispatch/);
        return {
          picked: 'ambiguous',
          fits: (abstract) => abstract.startsWith('A') && value instanceof types[abstract],
        };
      }
    });
  });
}

const tree = (prefix, parent) =>
  fc
    .array(parent, { minLength: 4, maxLength: 4 })
    .map((parents) =>
      parents.map((index, i) => [prefix + i, i && index !== null ? [prefix + (index % i)] : []]),
    );
const named = (prefix) => fc.nat(3).map((i) => prefix + i);
const steps = fc.array(
  fc.oneof(
    fc.tuple(named('A'), named('C')),
    fc.tuple(named('A'), named('C')),
    fc.tuple(named('A'), fc.constant(null)),
    fc.tuple(fc.oneof(named('A'), named('C')), fc.constant(null)),
  ),
  { maxLength: 14, size: 'max' },
);
const classes = tree('C', fc.option(fc.nat(5), { freq: 4 }));

test('with unrelated abstract classes, each late registration gives the variant or the ambiguity of CPython', () => {
  fc.assert(
    fc.property(fc.record({ abstracts: tree('A', fc.constant(null)), classes, steps }), (testCase) => {
      expect(inJavaScript(testCase).map(({ picked }) => picked)).toEqual(inPython(testCase));
    }),
    { numRuns: 300 },
  );
});

test('with a tree of abstract classes, the only difference is an ambiguity that CPython overlooks', () => {
  fc.assert(
    fc.property(
      fc.record({ abstracts: tree('A', fc.option(fc.nat(5), { freq: 3 })), classes, steps }),
      (testCase) => {
        const theirs = inPython(testCase);
        for (const [i, { picked, fits }] of inJavaScript(testCase).entries()) {
          // CPython only tests neighbours in its order for ambiguity, so a parent between two rivals hides it.
          const hasParent = testCase.abstracts.some(
            ([name, parents]) => name === theirs[i] && parents.length,
          );
          if (!(hasParent && fits?.(theirs[i]))) expect(picked).toBe(theirs[i]);
        }
      },
    ),
    { numRuns: 500 },
  );
});
