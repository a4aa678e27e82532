import { execFileSync } from 'node:child_process';
import { hash } from 'pyfunctools';
import { expect, test } from 'vitest';
import { Boxed, nest } from '../../test/support/values.js';

const hashing = (result) => ({ __hash__: () => result });

test('an int32 from __hash__ is returned as it is', () => {
  expect([hash(hashing(-7)), hash(hashing(-0)), hash(new Boxed(5))]).toEqual([-7, 0, hash(5)]);
});

test('a larger integer from __hash__ is hashed as that number', () => {
  expect([hash(hashing(2 ** 40)), hash(hashing(2n ** 40n))]).toEqual([hash(2 ** 40), hash(2 ** 40)]);
});

test.each([1.5, 'a', undefined, [1]])('__hash__ returning %s is refused', (result) => {
  expect(() => hash(hashing(result))).toThrow(/__hash__ must return an integer/);
});

test('__eq__ without its own __hash__ is unhashable, also below a hashable class', () => {
  class Loose extends Boxed {
    override __eq__() {
      return true;
    }
  }
  class Mended extends Loose {
    override __hash__() {
      return 3;
    }
  }
  expect(() => hash({ __eq__: () => true })).toThrow(TypeError);
  expect(() => hash([new Loose(1)])).toThrow(/^unhashable type 'Loose'.*add __hash__/);
  expect(hash(new Mended(1))).toBe(3);
  expect(hash(new (class extends Boxed {})(1))).toBe(hash(1));
});

test('__eq__ as a field goes with __hash__ as a method', () => {
  class Mixed {
    __eq__ = () => true;
    __hash__() {
      return 4;
    }
  }
  expect(hash(new Mixed())).toBe(4);
});

test('every NaN hashes alike', () => {
  const odd = new Float64Array(Uint32Array.of(1, 0xfff80000).buffer);
  expect(hash(odd)).toBe(hash(Float64Array.of(Number.NaN)));
});

test('keys, values and their pairing all count', () => {
  const [a, b] = [Symbol(), Symbol()];
  const values = [
    { x: 1, y: 2 },
    { x: 2, y: 1 },
    { x: 1, z: 2 },
    { [a]: 1 },
    { [a]: 2 },
    { [b]: 1 },
    [1, 2],
    [2, 1],
    'ab',
    'ba',
    'abc',
    'abd',
    0.1,
    0.2,
  ];
  expect(new Set(values.map(hash)).size).toBe(values.length);
});

test('the seed differs between processes', () => {
  const run = () =>
    execFileSync(process.execPath, ['-p', "require('pyfunctools').hash('a')"], { encoding: 'utf8' });
  expect(run()).not.toBe(run());
});

test.each([
  ['arrays', (inner) => [inner]],
  ['objects', (inner) => ({ inner })],
  ['sets', (inner) => new Set([inner])],
  ['maps', (inner) => new Map([[1, inner]])],
])('%s may nest 1,000 levels and no more', (_, wrap) => {
  expect(hash(nest(1000, wrap))).toBe(hash(nest(1000, wrap)));
  expect(() => hash(nest(1001, wrap))).toThrow(
    new RangeError('cannot hash a value nested deeper than 1,000 levels; use a part of it as the key'),
  );
});

test('the limit also holds for a part that was first seen higher up', () => {
  const part = nest(600);
  expect(() => hash([part, nest(600, undefined, part)])).toThrow(RangeError);
});

test('a cycle is a TypeError, and a repeated part is no cycle', () => {
  const cycle = { list: [] };
  cycle.list.push(new Set([cycle]));
  expect(() => hash(cycle)).toThrow(TypeError);
  expect(() => hash(cycle)).toThrow(/cycle/);
  const part = [1];
  expect(hash(nest(50, undefined, [part, part]))).toBe(hash(nest(50, undefined, [[1], [1]])));
});

test('shared parts are not hashed once for each path', () => {
  const doubling = (inner) => [inner, { inner }];
  expect(hash(nest(300, doubling))).toBe(hash(nest(300, doubling)));
});
