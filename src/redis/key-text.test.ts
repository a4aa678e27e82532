import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { cache, ValueMap, ValueSet } from '../index.js';
import { keyText } from './key-text.js';

describe('format 1, which must never change', () => {
  test.each<[unknown[], string]>([
    [[], ''],
    [[7, 'a'], '7,"a"'],
    [[undefined, null, true, 1n], 'undefined,null,true,1n'],
    [[0, -0, Number.NaN, -Infinity, 1.5, 1e21], '0,-0,NaN,-Infinity,1.5,1e+21'],
    [['"\n\ud800é'], '"\\"\\n\\ud800é"'],
    [[[1, [2]], new Array(1)], '[1,[2]],[undefined]'],
    [[{ b: 1, a: {} }], 'Object("b",1,"a",Object())'],
    [[Object.assign(Object.create(null), { a: 1 })], 'NullObject("a",1)'],
    [[JSON.parse('{"__proto__":1,"__eq__":2}')], 'Object("__proto__",1,"__eq__",2)'],
    [[new Map([[1, 2]]), new Set([2, 1])], 'Map(1,2),Set(2,1)'],
    [[new Date(5), new Date(Number.NaN), /a/g], 'Date(5),Date(NaN),RegExp("/a/g")'],
    [[new URL('a:b'), new URLSearchParams('a=1')], 'URL("a:b"),URLSearchParams("a=1")'],
    [[Buffer.of(1), Uint8Array.of(9, 1).subarray(1)], 'Buffer("AQ=="),Uint8Array("AQ==")'],
    [[Int16Array.of(1), new ArrayBuffer(1)], 'Int16Array("AQA="),ArrayBuffer("AA==")'],
    [[new DataView(Uint8Array.of(9, 1).buffer, 1)], 'DataView("AQ==")'],
    [[new Temporal.PlainDate(2020, 1, 2)], 'Temporal.PlainDate("2020-01-02")'],
    [[Temporal.Duration.from({ milliseconds: 1000 })], 'Temporal.Duration(0,0,0,0,0,0,0,1000,0,0)'],
    [['x'.repeat(198)], `"${'x'.repeat(198)}"`],
    // The digests come from Python's hashlib.
    [['x'.repeat(199)], '#KfhwlG5RoCZuqbiRLp9Q_vynAVu5eemk7zIMnXkXKrM'],
    [[1, ['x'.repeat(199)]], '1,#_QOQ1brHq_I-6S87AnBM4DRViAUlD6CBZBNU08--y8M'],
  ])('sample %#', (args, text) => expect(keyText(args)).toBe(text));
});

test('two lists share a text exactly when they share an entry of an in-memory cache', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, -0, 1, 1n, '1', '1,1', '1n', '', null, undefined, 'null', true),
      fc.constantFrom(0, 1).map((time) => new Date(time)),
      fc.constantFrom(Buffer.of(1), Uint8Array.of(1), Int8Array.of(1)),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.array(tie('value'), { maxLength: 2 }).map((items) => new Set(items)),
      fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 1 }).map((entries) => new Map(entries)),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
    ),
  }));
  const firstText = cache((...args: unknown[]) => keyText(args));
  const texts = new Set<string>();
  for (const args of fc.sample(fc.array(value, { maxLength: 2 }), 3000)) {
    expect(keyText(args)).toBe(firstText(...args));
    texts.add(keyText(args));
  }
  expect(texts.size).toBe(firstText.cacheInfo().currSize);
});

test('data from another realm has the same text', () => {
  const source = '[{ a: [new Date(1)] }, new Map([[/a/, new Set([Uint8Array.of(1)])]])]';
  expect(keyText(runInNewContext(source))).toBe(
    'Object("a",[Date(1)]),Map(RegExp("/a/"),Set(Uint8Array("AQ==")))',
  );
});

test('our collections keep their names, and a subclass of one is refused', () => {
  expect(keyText([new ValueSet([1, 2])])).toBe('ValueSet(1,2)');
  expect(keyText([new ValueMap([[[1, 2], 3]])])).toBe(`Value${keyText([new Map([[[1, 2], 3]])])}`);
  expect(() => keyText([new (class extends ValueSet {})()])).toThrow('cannot make a key');
});

test('shared substructure is cheap, and has the text of its unshared equal', () => {
  const doubled = (levels: number): unknown => (levels ? Array(2).fill(doubled(levels - 1)) : 1);
  expect(keyText([doubled(200)])).not.toBe(keyText([doubled(199)]));
  expect(keyText([doubled(9)])).toBe(keyText([JSON.parse(JSON.stringify(doubled(9)))]));
});

test.each<[string, unknown]>([
  ['a function', () => 1],
  ['a symbol', Symbol.for('a')],
  ['a symbol', { [Symbol.for('a')]: 1 }],
  ["this 'Point'", new (class Point {})()],
  ["this 'Registry'", new (class Registry extends Map {})()],
  ["this 'Bits'", new (class Bits extends Uint8Array {})()],
  ["this 'Day'", new (class Day extends Temporal.PlainDate {})(2020, 1, 2)],
  ["this 'Date'", Object.assign(new Date(0), { zone: 'UTC' })],
  ["this 'Array'", /a/.exec('a')],
  ["this 'Promise'", Promise.resolve()],
])('refuses %s, with the remedy', (what, value) => {
  expect(() => keyText([[value]])).toThrow(TypeError);
  expect(() => keyText([[value]])).toThrow(new RegExp(`cannot make a key of ${what}.*use the key option`));
});

test('refuses a cycle, and nesting past 1,000 levels', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(() => keyText([cycle])).toThrow(/a cycle/);
  const nested = (levels: number) => JSON.parse('['.repeat(levels) + ']'.repeat(levels));
  expect(keyText([nested(1000)])).not.toBe(keyText([nested(999)]));
  expect(() => keyText([nested(1001)])).toThrow(/deeper than 1,000 levels/);
});
