import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

// A step calls the cached function. If that misses, the function runs the step's inner steps, then may throw.
const inPython = await cpython(`
from functools import lru_cache

def frozen(value):
    return tuple(map(frozen, value)) if isinstance(value, list) else value

def run(case):
    log, current = [], []
    @lru_cache(maxsize=case['maxSize'])
    def cached(*args):
        step = current[-1]
        for inner in step['inner']:
            perform(inner)
        if step['throws']:
            raise ValueError
        return len(log)
    def perform(step):
        if step == 'clear':
            return cached.cache_clear()
        current.append(step)
        try:
            result = cached(*frozen(step['args']))
        except ValueError:
            result = 'Error'
        current.pop()
        log.append([result, *cached.cache_info()])
    for step in case['steps']:
        perform(step)
    return log
`);

function inJavaScript({ maxSize, steps }, options) {
  const log = [];
  const current = [];
  const cached = lruCache(
    (..._args) => {
      const step = current.at(-1);
      step.inner.forEach(perform);
      if (step.throws) throw new Error();
      return log.length;
    },
    { maxSize, ...options },
  );
  function perform(step) {
    if (step === 'clear') return cached.cacheClear();
    current.push(step);
    const result = outcome(() => cached(...structuredClone(step.args)));
    current.pop();
    const { hits, misses, maxSize, currSize } = cached.cacheInfo();
    log.push([result, hits, misses, maxSize, currSize]);
  }
  steps.forEach(perform);
  return log;
}

const argumentLists = [
  [],
  [0],
  [1],
  [2],
  [0.5],
  ['a'],
  ['b'],
  [null],
  [0, 1],
  [1, 0],
  ['a', 1],
  [[0, 1]],
  [[0], 1],
  [0, 1, 2],
];
const { step } = fc.letrec((tie) => ({
  step: fc.oneof(
    { weight: 1, arbitrary: fc.constant('clear') },
    {
      weight: 40,
      arbitrary: fc.record({
        args: fc.constantFrom(...argumentLists),
        throws: fc.nat(7).map((n) => n === 7),
        inner: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('step'), { maxLength: 3 })),
      }),
    },
  ),
}));

test.each([{}, { by: 'eq' }, { typed: true }, { ttlMs: 1e9 }])(
  'with %o, results and counts match CPython after every call',
  (options) => {
    const testCase = fc.record({
      maxSize: fc.constantFrom(null, -1, 0, 1, 2, 3, 5, 9),
      steps: fc.array(step, { maxLength: 50, size: 'max' }),
    });
    fc.assert(
      fc.property(testCase, (given) => {
        expect(inJavaScript(given, options)).toEqual(inPython(given));
      }),
      { numRuns: 150 },
    );
  },
);
