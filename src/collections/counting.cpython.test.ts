import fc from 'fast-check';
import { Counter, contains, countOf, indexOf, NotImplemented, unique, ValueMap } from 'pyfunctools';
import { expect, test } from 'vitest';
import { cpython, outcome } from '../../test/support/cpython.js';

const inPython = await cpython(`
import operator
from collections import Counter

OPERATORS = {'plus': operator.add, 'minus': operator.sub, 'union': operator.or_, 'intersection': operator.and_}

def key(value):
    return tuple(map(key, value)) if isinstance(value, list) else value

def count(items, steps):
    counter, seen = Counter(map(key, items)), []
    for action, k, n in steps:
        k = key(k)
        if action == 'add': counter[k] += n
        if action == 'set': counter[k] = n
        if action == 'delete': del counter[k]
        if action == 'copy': counter = Counter(counter)
        seen.append([counter[k], k in counter, len(counter), counter.total(), counter.most_common(n)])
    return [seen, list(counter.items()), counter.most_common(), list(dict.fromkeys(map(key, items)))]

def arithmetic(first, steps):
    counter, seen = Counter({key(k): n for k, n in first}), []
    for action, form, entries in steps:
        if form == 'items': other = [key(k) for k, _ in entries]
        elif form == 'itself': other = counter
        else: other = Counter({key(k): n for k, n in entries})
        if action in OPERATORS: counter = OPERATORS[action](counter, Counter(other))
        else: getattr(counter, action)(other)
        try:
            # JavaScript has one type of number, so a whole float counts as an integer.
            elements = list(Counter({k: int(n) if n == int(n) else n for k, n in counter.items()}).elements())
        except TypeError:
            elements = 'RangeError'
        seen.append([list(counter.items()), elements])
    return seen

def search(specs, positions):
    calls = []
    class Probe:
        def __init__(self, id, answer): self.id, self.answer = id, answer
        def __eq__(self, other):
            calls.append([self.id, getattr(other, 'id', other)])
            return NotImplemented if self.answer is None else self.answer
    pool = [Probe(f'probe {i}', spec['answer']) if isinstance(spec, dict) else spec for i, spec in enumerate(specs)]
    x, *items = [pool[position % len(pool)] for position in positions]
    def index():
        try:
            return items.index(x)
        except ValueError:
            return -1
    return [x in items, index(), items.count(x), calls]

def run(case):
    return globals()[case[0]](*case[1:])
`);

const atom = fc.constantFrom(0, 1, 2.5, 'a', '1', null);
const key = fc.oneof(atom, fc.array(fc.oneof(atom, fc.constant([])), { maxLength: 2 }));

function count(items, steps) {
  let counter = new Counter(items);
  const seen = steps.map(([action, k, n]) => {
    if (action === 'copy') counter = new Counter(counter);
    else counter[action](k, n);
    return [counter.get(k), counter.has(k), counter.size, counter.total(), counter.mostCommon(n)];
  });
  return [seen, [...counter], counter.mostCommon(), unique(items)];
}

test('Counter and unique give the answers of CPython, in its order', () => {
  const action = fc.constantFrom('add', 'set', 'delete', 'get', 'copy');
  const steps = fc.array(fc.tuple(action, key, fc.integer({ min: -2, max: 4 })));
  fc.assert(
    fc.property(fc.array(key, { maxLength: 30, size: 'max' }), steps, (...given) => {
      expect(count(...given)).toEqual(inPython(['count', ...given]));
    }),
    { numRuns: 300 },
  );
});

const OPERATORS = ['plus', 'minus', 'union', 'intersection'];

function arithmetic(first, steps) {
  let counter = new Counter(new ValueMap(first));
  return steps.map(([action, form, entries]) => {
    const counts = new ValueMap(entries);
    const other = {
      items: entries.map(([k]) => k),
      itself: counter,
      Counter: new Counter(counts),
      ValueMap: counts,
      Map: new Map(counts),
    }[form];
    if (OPERATORS.includes(action)) counter = counter[action](form === 'items' ? new Counter(other) : other);
    else counter[action](other);
    return [[...counter], outcome(() => [...counter.elements()])];
  });
}

test('the arithmetic of counters gives the entries and elements of CPython, in its order', () => {
  const whole = fc.integer({ min: -3, max: 4 });
  const n = fc.oneof({ arbitrary: whole, weight: 12 }, fc.constantFrom(0.5, -1.5, 0.1));
  const entries = fc.array(fc.tuple(key, n), { maxLength: 8 });
  const step = fc.tuple(
    fc.constantFrom('update', 'subtract', 'subtract', ...OPERATORS),
    fc.constantFrom('items', 'itself', 'Counter', 'Counter', 'ValueMap', 'Map'),
    entries,
  );
  fc.assert(
    fc.property(entries, fc.array(step, { minLength: 1, maxLength: 5 }), (...given) => {
      expect(arithmetic(...given)).toEqual(inPython(['arithmetic', ...given]));
    }),
    { numRuns: 500 },
  );
});

function search(specs, positions) {
  const calls = [];
  class Probe {
    constructor(id, answer) {
      Object.assign(this, { id, answer });
    }
    __eq__(other) {
      calls.push([this.id, other?.id ?? other]);
      return this.answer ?? NotImplemented;
    }
  }
  const pool = specs.map((spec, i) =>
    spec?.answer === undefined ? spec : new Probe(`probe ${i}`, spec.answer),
  );
  const [x, ...items] = positions.map((position) => pool[position % pool.length]);
  return [contains(items, x), indexOf(items, x), countOf(items, x), calls];
}

test('contains, indexOf and countOf give the answers of CPython, by the same calls of hooks', () => {
  const probe = fc.record({ answer: fc.constantFrom(true, false, false, null) });
  const pool = fc.array(fc.oneof(key, probe), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(pool, fc.array(fc.nat(5), { minLength: 1 }), (...given) => {
      expect(search(...given)).toEqual(inPython(['search', ...given]));
    }),
    { numRuns: 500 },
  );
});
