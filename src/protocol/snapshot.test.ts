import { eq } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed, nest } from '../../test/support/values.js';
import { snapshot } from './snapshot.js';

const key = Symbol('key');

test.each([
  ['an array', () => [[1]], (value) => value[0].push(2)],
  ['an object', () => ({ [key]: { a: 1 } }), (value) => value[key].a++],
  ['a __proto__ key', () => JSON.parse('{"__proto__":[1]}'), (value) => Object.values(value)[0].pop()],
  ['a set', () => new Set([[1]]), (value) => [...value][0].pop()],
  ["a map's key", () => new Map([[[1], 1]]), (value) => [...value.keys()][0].pop()],
  ["a map's value", () => new Map([[1, [1]]]), (value) => value.get(1).pop()],
  ['a date', () => new Date(0), (value) => value.setTime(1)],
  ['a Buffer', () => Buffer.from([1]), (value) => value.fill(2)],
  ['an ArrayBuffer', () => new ArrayBuffer(1), (value) => new Uint8Array(value).fill(2)],
  ['a DataView', () => new DataView(new ArrayBuffer(2), 1), (value) => value.setInt8(0, 2)],
  ['a RegExp', () => /a/, (value) => value.compile('b')],
  ['a URL', () => new URL('https://example.com'), (value) => value.searchParams.set('a', 'b')],
  ['URLSearchParams', () => new URLSearchParams('a=1'), (value) => value.delete('a')],
])('a snapshot of %s keeps its class and outlives a change', (_, make, change) => {
  const original = make();
  const copy = snapshot(original);
  change(original);
  expect([eq(copy, make()), eq(copy, original)]).toEqual([true, false]);
  expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(original));
});

test('a subclass keeps its fields, and its constructor is not run', () => {
  class Zoned extends Date {
    constructor(readonly zone: string) {
      super(zone.length);
    }
  }
  expect(snapshot(new Zoned('UTC'))).toStrictEqual(new Zoned('UTC'));
});

test('instances with hooks and plain instances are held as they are', () => {
  const held = [new Boxed(1), new (class {})(), Object.assign([1], { __hash__: () => 1 })];
  expect(snapshot(held).map((copy, i) => copy === held[i])).toEqual([true, true, true]);
});

test('shared parts are not copied once for each path', () => {
  const value = nest(300, (inner) => ({ a: inner, b: new Map([[1, inner]]) }));
  expect(eq(snapshot(value), value)).toBe(true);
});
