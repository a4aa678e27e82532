import fc from 'fast-check';
import { lruCache } from 'pyfunctools/mini';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

// A case is a tree of calls: on a miss, the function makes the calls below it. A key travels as JSON, in which
// `{ set }` is a set and `{ wide }` the other type of number.
const inPython = await cpython(`
import functools

def decode(part):
    if isinstance(part, list):
        return tuple(decode(item) for item in part)
    if isinstance(part, dict):
        return frozenset(decode(part['set'])) if 'set' in part else float(part['wide'])
    return part

def run(case):
    trace, path = [], []
    def body(*args):
        visit(path[-1]['below'])
        if path[-1]['ending'] == 'clear':
            cached.cache_clear()
        if path[-1]['ending'] == 'throw':
            raise ValueError
        return len(trace)
    cached = functools.lru_cache(case['maxSize'])(body)
    def visit(calls):
        for call in calls:
            path.append(call)
            try:
                trace.append(cached(*decode(call['args'])))
            except ValueError:
                trace.append('Error')
            trace.append(list(cached.cache_info()))
            path.pop()
    visit(case['calls'])
    return trace
`);

function decode(part) {
  if (Array.isArray(part)) return part.map(decode);
  if (part?.set) return new Set(decode(part.set));
  return part?.wide ? BigInt(part.wide) : part;
}

function inMini({ maxSize, calls }) {
  const trace = [];
  function body(..._args) {
    const { below, ending } = current;
    visit(below);
    if (ending === 'clear') cached.cacheClear();
    if (ending === 'throw') throw new Error();
    return trace.length;
  }
  const cached = lruCache(body, { maxSize });
  let current: { below: unknown[]; ending: string };
  function visit(calls) {
    for (const call of calls) {
      current = call;
      trace.push(outcome(() => cached(...decode(call.args))));
      trace.push(Object.values(cached.cacheInfo()));
    }
  }
  visit(calls);
  return trace;
}

// A lone 1 and a lone 1.0 are left out: CPython keeps those apart, by an accident of its fast path.
const argumentLists = fc.constantFrom(
  [],
  [1],
  ['1'],
  [null],
  [1, 2],
  [{ wide: 1 }, 2],
  [2, 1],
  [[1, 2]],
  [[1, { wide: 2 }]],
  [{ set: [1, 2] }],
  [{ set: [2, 1] }],
  [{ set: [[1], 'a'] }, null],
  [{ set: ['a', [{ wide: 1 }]] }, null],
);

const { call } = fc.letrec((tie) => ({
  call: fc.record({
    args: argumentLists,
    ending: fc.nat(19).map((n) => ['clear', 'throw', 'throw'][n - 10] ?? 'return'),
    below: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('call'), { maxLength: 3 })),
  }),
}));

test('results and counts match CPython after every call', () => {
  const cases = fc.record({
    maxSize: fc.constantFrom(null, -1, 0, 1, 2, 3, 6),
    calls: fc.array(call, { maxLength: 40, size: 'max' }),
  });
  fc.assert(
    fc.property(cases, (given) => {
      expect(inMini(given)).toEqual(inPython(given));
    }),
    { numRuns: 200 },
  );
});
