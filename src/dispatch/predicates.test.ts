import { runInNewContext } from 'node:vm';
import { abc, decorate, singleDispatch, singleDispatchMethod } from 'pyfunctools';
import { expect, test, vi } from 'vitest';

/** Names the variants that values get. It must not matter in which order the types were registered. */
function naming(...types) {
  const [forwards, backwards] = [types, types.toReversed()].map((list) => {
    const dispatch = singleDispatch(() => 'base');
    for (const type of list) dispatch.register(type, () => type?.name ?? 'null');
    return dispatch;
  });
  return (...values) => {
    const names = values.map((value) => forwards(value));
    expect(values.map((value) => backwards(value))).toEqual(names);
    return names.join(' ');
  };
}

const { Integer } = abc;
const Even = abc.define('Even', { extends: Integer, test: (n) => n % 2 === 0 });
const Negative = abc.define('Negative', { extends: Number, test: (n) => n < 0 });

test('Integer is the numbers without a fraction, and beats Number', () => {
  expect(naming(Number, Integer)(42, 1.23, -0, 1e21, Number.NaN, Infinity, 42n, '42', true, null, 7)).toBe(
    'Integer Number Integer Integer Number Number base base base base Integer',
  );
  expect([1, 1.5, null].map((value) => value instanceof Integer)).toEqual([true, false, false]);
});

test('a predicate beats the one that it extends, and is asked only about its members', () => {
  expect(naming(Number, Integer, Even)(2, 3, 2.5, 2n, '2')).toBe('Even Integer Number base base');
  expect(naming(Number, Even)(2, 3)).toBe('Even Number');
});

test('unrelated predicates are ambiguous where both hold, until one extends both', () => {
  expect(naming(Even, Negative)(2, -1)).toBe('Even Negative');
  expect(() => naming(Even, Negative)(-2)).toThrow(/^Ambiguous dispatch: 'Even' or 'Negative' for 'Number'/);
  const Both = abc.define('Both', { extends: [Even, Negative], test: () => true });
  expect(naming(Even, Negative, Both)(-2, 2, -1)).toBe('Both Even Negative');
});

test('a predicate stands just in front of its class, in any realm', () => {
  const Blank = abc.define('Blank', { extends: Error, test: (error) => !error.message });
  const BlankType = abc.define('BlankType', { extends: TypeError, test: (error) => !error.message });
  const errors = [new Error(), new Error('x'), new RangeError(), new TypeError(), runInNewContext('Error()')];
  expect(naming(Error, TypeError, Blank)(...errors, {})).toBe('Blank Error Blank TypeError Blank base');
  expect(naming(Blank, BlankType)(new TypeError())).toBe('BlankType');
  const Pair = abc.define('Pair', { extends: Array, test: (items) => items.length === 2 });
  expect(naming(Pair, abc.Iterable, abc.Sized)([1, 2])).toBe('Pair');
});

test('a predicate stands just in front of its abstract class', () => {
  const Empty = abc.define('Empty', { extends: abc.Sequence, test: (items) => !items.length });
  class List extends Array {}
  expect(naming(abc.Sequence, Empty)([], [1], '', new List(), { length: 0 })).toBe(
    'Empty Sequence Empty Empty base',
  );
  expect(naming(Array, Empty)([], new List(), '')).toBe('Array Array Empty');
});

test('one that extends nothing sees every value as it is, and beats only the base', () => {
  const Falsy = abc.define('Falsy', { test: (value) => !value });
  expect(naming(Falsy, String, null)(0, 1, false, undefined, '', null)).toBe(
    'Falsy base Falsy Falsy String null',
  );
  expect(() => naming(Falsy, abc.Iterable)('')).toThrow(/^Ambiguous dispatch/);
});

test('methods narrow a class or a predicate', () => {
  const Retriable = abc.define('Retriable', { extends: Error, methods: ['retry'] });
  const retry = () => {};
  expect(naming(Error, Retriable)(Object.assign(new Error(), { retry }), new Error(), { retry })).toBe(
    'Retriable Error base',
  );
  const Fixed = abc.define('Fixed', { extends: Integer, methods: ['toFixed'] });
  expect(naming(Number, Fixed)(1, 1.5)).toBe('Fixed Number');
});

test('registration works on a predicate, and of one', () => {
  const Whole = abc.define('Whole', { extends: Number, test: Number.isInteger });
  Whole.register(BigInt);
  expect(naming(Number, Whole)(1n, 1, 1.5)).toBe('Whole Whole Number');
  const Key = abc.define('Key');
  Key.register(Whole);
  expect(naming(Key)(1, 1.5, 1n)).toBe('Key base Key');
});

test('a late registration on what a predicate extends counts at once', () => {
  const Word = abc.define('Word');
  const nameOf = naming(abc.define('Short', { extends: Word, test: (word) => word.length < 3 }));
  expect(nameOf('a')).toBe('base');
  Word.register(String);
  expect(nameOf('a', 'long')).toBe('Short base');
});

test('a test runs once for each call, and not at all for a dispatcher on its parent', () => {
  let answer = false;
  const alternating = vi.fn(() => (answer = !answer));
  const dispatch = singleDispatch(() => 'base');
  dispatch.register(abc.define('Fickle', { extends: abc.Mapping, test: alternating }), () => 'fickle');
  expect([1, 2, 3].map(() => dispatch(new Map()))).toEqual(['fickle', 'base', 'fickle']);
  expect(naming(abc.Mapping)(new Map())).toBe('Mapping');
  expect(alternating.mock.calls).toEqual(Array(3).fill([new Map()]));
});

test('a variant that a test registers counts from the next call', () => {
  const dispatch = singleDispatch(() => 'base');
  const late = vi.fn().mockImplementationOnce(() => !dispatch.register(Integer, () => 'integer'));
  dispatch.register(abc.define('Late', { extends: Number, test: late }), () => 'late');
  expect([dispatch(1), dispatch(1), dispatch(1.5)]).toEqual(['base', 'integer', 'base']);
});

test('dispatch(type) falls back on what a predicate extends', () => {
  const dispatch = singleDispatch(() => 'base');
  const forNumber = dispatch.register(Number, () => 'number');
  expect(dispatch.dispatch(Even)).toBe(forNumber);
  const forInteger = dispatch.register(Integer, () => 'integer');
  expect([Even, Integer, Number].map(dispatch.dispatch)).toEqual([forInteger, forInteger, forNumber]);
});

test('methods dispatch on predicates too', () => {
  const formatter = decorate(
    { format: () => 'other', formatInteger: () => 'integer' },
    { format: singleDispatchMethod, formatInteger: singleDispatchMethod.register('format', Integer) },
  );
  expect([formatter.format(1), formatter.format(1.5)]).toEqual(['integer', 'other']);
});

test.each([
  [{ extends: Number }, /needs test or methods/],
  [{ extends: [Number, BigInt], test: Boolean }, /'Number' and 'BigInt', and no value is of them all/],
  [{ extends: [String, Integer], test: Boolean }, /no value is of them all/],
  [{ extends: null, test: Boolean }, /extends must be a class/],
  [{ test: true }, /test must be of type function/],
])('%o is refused', (options, message) => {
  expect(() => abc.define('Wrong', options)).toThrow(message);
});
