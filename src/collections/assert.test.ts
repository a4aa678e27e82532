import assert from 'node:assert';
import { Counter, ValueMap, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

describe.each([
  ['ValueSet', (...keys) => new ValueSet(keys)],
  ['ValueMap', (...keys) => new ValueMap(keys.map((key) => [key, 'value']))],
  ['Counter', (...keys) => new Counter(keys)],
])('node:assert on a %s', (_, make) => {
  test('passes for equal contents, in any order and at any depth', () => {
    assert.deepStrictEqual(make(), make());
    assert.deepStrictEqual(make([1, 2], { a: 1 }), make({ a: 1 }, [1, 2]));
    assert.deepStrictEqual({ inner: [make(make(1))] }, { inner: [make(make(1))] });
  });

  test('fails for other contents', () => {
    for (const [a, b] of [
      [make(1), make(2)],
      [make(), make(1)],
      [make([1, 2]), make([1, 3])],
      [{ inner: [make(make(1))] }, { inner: [make(make(2))] }],
    ]) {
      expect(() => assert.deepStrictEqual(a, b)).toThrow(assert.AssertionError);
      assert.notDeepStrictEqual(b, a);
    }
  });

  test('looks at what it holds now', () => {
    const changed = make(1, 2);
    assert.notDeepStrictEqual(changed, make(1));
    changed.delete(2);
    assert.deepStrictEqual(changed, make(1));
  });

  test('shows the entries when it fails', () => {
    expect(() => assert.deepStrictEqual(make('apple'), make('pear'))).toThrow(/apple.*pear/s);
  });

  test('costs it no visible field', () => {
    expect([Object.keys(make(1)), JSON.stringify(make(1))]).toEqual([[], '{}']);
  });
});

test('node:assert minds values, counts and classes', () => {
  assert.notDeepStrictEqual(new ValueMap([['a', [1]]]), new ValueMap([['a', [2]]]));
  assert.notDeepStrictEqual(new Counter('a'), new Counter('aa'));
  assert.notDeepStrictEqual(new Counter('a'), new ValueMap([['a', 1]]));
  assert.notDeepStrictEqual(new ValueSet([1]), new Set([1]));
});

test('node:assert sees into the results of the set algebra, and into collections that were keys', () => {
  assert.deepStrictEqual(new ValueSet([1]).union(new Set([2])), new ValueSet([1, 2]));
  const [counter] = new ValueSet([new Counter('aab')]);
  assert.deepStrictEqual(counter, new Counter('aba'));
  assert.notDeepStrictEqual(counter, new Counter('ab'));
});
