import fc from 'fast-check';
import {
  eq,
  keywords,
  NotImplemented,
  Placeholder,
  partial,
  partialMethod,
  recursiveRepr,
  repr,
} from 'pyfunctools';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { Boxed, nest } from '../../test/support/values.js';

test.each([
  [[-0, 1n, Number.NaN, null, undefined, true], '[-0, 1n, NaN, null, undefined, true]'],
  ['it\'s "a"\n\\', String.raw`'it\'s "a"\n\\'`],
  [{ a: 1, 'b-c': {}, [Symbol('d')]: [] }, "{ a: 1, 'b-c': {}, [Symbol(d)]: [] }"],
  [new Map([['a', new Set([1])]]), "new Map([['a', new Set([1])]])"],
  [[new Date(0), new Date(Number.NaN)], "[new Date('1970-01-01T00:00:00.000Z'), new Date(NaN)]"],
  [[/a/g, new URL('https://example.com')], "[/a/g, new URL('https://example.com/')]"],
  [Int8Array.of(1, -1), 'new Int8Array([1, -1])'],
  [new DataView(new ArrayBuffer(1)), 'new DataView(new Uint8Array([0]).buffer)'],
  [new Temporal.PlainDate(2020, 1, 2), "Temporal.PlainDate.from('2020-01-02')"],
  [
    [new Boxed(1), new RangeError('far'), Math.max],
    "[Boxed { n: 1 }, new RangeError('far'), [Function max]]",
  ],
  [
    [{ __repr__: () => '<mine>' }, { __repr__: 1 }, NotImplemented],
    '[<mine>, { __repr__: 1 }, NotImplemented]',
  ],
])('%o prints as %s', (value, text) => {
  expect(repr(value)).toBe(text);
});

test('the text of any string reads back as that string', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => eq(new Function(`return ${repr(text)}`)(), text)),
  );
});

test('a cycle, the nesting limit and the length limit give ...', () => {
  const cycle = [[1]];
  cycle.push(cycle[0], cycle);
  expect(repr(cycle)).toBe('[[1], [1], ...]');
  expect(repr(nest(5000))).toBe(`${'['.repeat(1000)}...${']'.repeat(1000)}`);
  for (const long of ['a'.repeat(1e6), new Array(2 ** 32 - 1), nest(200, (inner) => [inner, inner])]) {
    expect(repr(long)).toMatch(/^.{100000}\.\.\.$/);
  }
});

class Node {
  constructor(public children) {}
  __repr__ = recursiveRepr(function () {
    return `N(${this.children.map(repr).join(' ')})`;
  });
}

test('recursiveRepr guards a hand-written hook in the same three ways', () => {
  const cycle = new Node([]);
  cycle.children.push([cycle]);
  expect(repr(cycle)).toBe('N([...])');
  expect(repr(nest(5000, (inner) => new Node([inner])))).toBe(`${'N('.repeat(1000)}...${')'.repeat(1000)}`);
  expect(repr(nest(200, (inner) => new Node([inner, inner]))).length).toBe(100_003);
});

test('recursiveRepr takes a fill value', () => {
  const self = { __repr__: recursiveRepr({ fillValue: '↺' })(() => `<${repr(self)}>`) };
  expect(repr(self)).toBe('<↺>');
});

test('a hook that throws or returns no string leaves nothing behind', () => {
  const list = [{ __repr__: () => 1 }];
  expect(() => repr(list)).toThrow(/__repr__ must return a string/);
  list[0] = 2;
  expect(repr(list)).toBe('[2]');
});

test('a partial function prints as the call that makes it', () => {
  const power = (base, exponent) => base ** exponent;
  expect(repr(partial(power, 5))).toBe('partial([Function power], 5)');
  expect(repr(partial(partial(power, 5), 'a'))).toBe("partial([Function power], 5, 'a')");
  expect(repr(partialMethod(power, Placeholder, keywords({ base: 2 })))).toBe(
    'partialMethod([Function power], Placeholder, keywords({ base: 2 }))',
  );
  const list = [];
  list.push(partial(power, list));
  expect(repr(list[0])).toBe('partial([Function power], [...])');
});
