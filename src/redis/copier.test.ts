import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { copierOf } from './copier.js';
import { Payloads } from './payloads.js';

const payloads = new Payloads('user', undefined);

function objectsIn(value: unknown, found = new Set<object>()): Set<object> {
  if (typeof value !== 'object' || !value || found.has(value)) return found;
  found.add(value);
  for (const item of value instanceof Map || value instanceof Set ? value : Object.values(value))
    objectsIn(item, found);
  return found;
}

test.each([false, true])(
  'every decoding of a payload is as a parse is, and shares nothing; rare kinds: %s',
  (rare) => {
    const data = fc.anything({
      key: fc.string().filter((key) => key !== '__proto__' && key !== 'constructor'),
      withBigInt: true,
      withDate: true,
      withMap: rare,
      withNullPrototype: rare,
      withSparseArray: rare,
      withTypedArray: rare,
    });
    fc.assert(
      fc.property(data, (value) => {
        const { payload, value: parsed } = payloads.encode(value);
        if (!rare) expect(copierOf(parsed)).toBeDefined();
        const copies = Array.from({ length: 6 }, () => payload.decode());
        for (const copy of copies) {
          expect(copy).toStrictEqual(parsed);
          expect(payloads.encode(copy).payload.text).toBe(payload.text);
        }
        expect(objectsIn(copies).size).toBe(1 + copies.length * objectsIn(parsed).size);
      }),
    );
  },
);

test('a change to one copy reaches no later one, and shared structure stays shared', () => {
  const list = ['kept'];
  for (const value of [
    { a: list, b: ['kept'] },
    { a: list, b: list },
  ]) {
    const { payload } = payloads.encode(value);
    for (let i = 0; i < 6; i++) {
      const { a, b } = payload.decode() as typeof value;
      expect([a.pop(), a === b]).toEqual(['kept', value.a === value.b]);
    }
  }
});

test("a codec of one's own parses for every caller", () => {
  const parse = vi.fn(JSON.parse);
  const payload = new Payloads('user', { stringify: JSON.stringify, parse }).from('custom:{}');
  for (let i = 0; i < 6; i++) payload.decode();
  expect(parse).toHaveBeenCalledTimes(6);
});
