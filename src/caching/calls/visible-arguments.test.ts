import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { visibleArguments } from './visible-arguments.js';

const compile = (source) => new Function(`return ${source}`)();

test.each([
  ['a => a', 1],
  ['async a => a', 1],
  ['async => async', 1],
  ['() => 0', 0],
  ['async(a,b,)=>0', 2],
  ['function (a,\n b) { return "\\u00e9"; }', 2],
  ['async function* name$(a) {}', 1],
  ['({ async *method(a, b, c) {} }).method', 3],
  ['a => (b, c) => 0', 1],
])('%s sees %i', (source, count) => {
  expect(visibleArguments(compile(source))).toBe(count);
});

test.each([
  '(...rest) => 0',
  '(a, b = 1) => 0',
  '({ a }) => 0',
  '(a /* ) */, ...rest) => 0',
  'function (a) { return arguments[1]; }',
  'function (a) { return () => \\u0061rguments[1]; }',
  'function (a) { return \\u{61}rguments[1]; }',
  'function (a) { return eval("argu" + "ments"); }',
  'function (a) { [bytecode] }',
  '({ [String(1)](...rest) {} })[1]',
  '({ "f(a) {"(...rest) {} })["f(a) {"]',
  '((a) => 0).bind()',
  'new Proxy((a) => 0, {})',
  'Object.assign((...rest) => 0, { toString: () => "(a) => 0" })',
  'Math.max',
])('%s is in doubt', (source) => {
  expect(visibleArguments(compile(source))).toBe(Infinity);
});

test('ids.map(cached) hits, and the controls agree', () => {
  const getUser = lruCache((id) => ({ id }));
  const users = [7, 8, 7].map(getUser);
  expect([users[0] === users[2], getUser.cacheInfo().hits]).toEqual([true, 1]);
  expect([7, 9].map(getUser.cacheHas)).toEqual([true, false]);
});

test('in doubt, every argument counts and arrives', () => {
  const withDefault = lruCache((id, scale = 1) => id * scale);
  expect([7, 7].map(withDefault)).toEqual([0, 7]);
});

test('key sees the arguments that the function ignores', () => {
  const fresh = lruCache(() => Symbol(), { key: (id) => id });
  expect([fresh(1) === fresh(1), fresh(1) === fresh(2)]).toEqual([true, false]);
});
