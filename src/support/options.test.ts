import { lruCache, sorted } from 'pyfunctools';
import { expect, test } from 'vitest';

test.each([
  ['maxsize', 'maxSize'],
  ['max', 'maxSize'],
  ['size', 'maxSize'],
  ['ttl', 'ttlMs'],
  ['TTL', 'ttlMs'],
  ['type', 'typed'],
  ['cacheKey', 'key'],
  ['max_size', 'maxSize'],
  ['maxSzie', 'maxSize'],
  ['kye', 'key'],
  ['keys', 'key'],
])('the unknown option %s points to %s', (given, meant) => {
  expect(() => lruCache({ [given]: 1 })).toThrow(
    new TypeError(`lruCache: unknown option '${given}'; did you mean '${meant}'?`),
  );
});

test.each(['shouldCache', 'maxAge', 'promise', 'dispose', 'length', 'x', ''])(
  'the unknown option "%s" is near to none, so all are listed',
  (given) => {
    expect(() => lruCache({ [given]: 1 })).toThrow(
      /^lruCache: unknown option '\w*'; the options are .*ttlMs/,
    );
    expect(() => sorted([], { [given]: 1 })).toThrow(
      new TypeError(`sorted: unknown option '${given}'; the options are key, reverse`),
    );
  },
);

test('a name from Object.prototype is no option', () => {
  expect(() => sorted([], { toString: () => '' })).toThrow(/unknown option 'toString'/);
});

test('an option of the wrong type is refused, and undefined is the default', () => {
  expect(() => sorted([], { reverse: 1 })).toThrow("sorted: reverse must be of type boolean, not 'number'");
  expect(sorted([2, 1], { key: undefined, reverse: undefined })).toEqual([1, 2]);
});

test.each([null, [], (a, b) => a - b])('%o in place of the options is refused', (options) => {
  expect(() => sorted([], options)).toThrow('sorted: options must be an object such as { key }');
});
