// Plain data with a `__hash__` hook is held by reference, so nothing in it has been checked.
import { cache, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

const __hash__ = () => 1;
const __eq__ = () => true;

function nested(depth, wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const holdingItself = (object) => Object.assign(object, { self: object });

describe.each(
  Object.entries({
    'a cycle': (n) => holdingItself({ __hash__, n }),
    'a cycle further down': (n) => ({ __hash__, child: holdingItself({ n }) }),
    'a cycle through a Map': (n) => {
      const parent = { __hash__, children: new Map() };
      parent.children.set('first', { parent, n });
      return parent;
    },
    'a long chain': (n) => nested(10_000, (next) => ({ __hash__, next }), n),
    'deep nesting': (n) => ({ __hash__, items: nested(10_000, (item) => [item], n) }),
    'much sharing': (n) => nested(60, (half) => ({ __hash__, left: half, right: half }), n),
    'an unhashable instance': (n) => ({ __hash__, instance: { __eq__ }, n }),
  }),
)('plain data with __hash__ and %s', (_, make) => {
  test('matches its equal in a collection', () => {
    expect(new ValueSet([0, 0, 1].map((n) => [make(n)])).size).toBe(2);
  });

  test.each(['value', 'eq'])('matches its equal in a cache by %s', (by) => {
    let runs = 0;
    const cached = cache((_key, _other) => runs++, { by });
    expect([0, 0, 1].map((n) => cached(make(n), 'other'))).toEqual([0, 0, 1]);
    expect([cached.cacheDelete(make(0), 'other'), cached.cacheInfo().currSize]).toEqual([true, 1]);
  });
});

test('by value, its order counts and its Headers go by their entries, and to a collection neither', () => {
  const keys = [
    { __hash__, inner: { a: 1, b: 2 } },
    { __hash__, inner: { b: 2, a: 1 } },
    ...['1', '1', '2'].map((a) => ({ __hash__, inner: new Headers({ a }) })),
  ];
  let runs = 0;
  expect(keys.map(cache((_key) => runs++))).toEqual([0, 1, 2, 2, 3]);
  const set = new ValueSet();
  expect(keys.map((key) => set.add([key]).size)).toEqual([1, 1, 2, 3, 4]);
});
