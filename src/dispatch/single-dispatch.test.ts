import { runInNewContext } from 'node:vm';
import { abc, decorate, singleDispatch, singleDispatchMethod, ValueMap, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';
import { isCollected } from '../../test/support/collected.js';

/** A function that answers with the name of the type whose variant ran. */
function naming(...types) {
  const fn = singleDispatch(() => 'base');
  for (const type of types) fn.register(type, () => type?.name ?? String(type));
  return (...values) => values.map((value) => fn(value)).join(' ');
}

test('an array takes Array, a string abc.Sequence, and a number the base', () => {
  expect(naming(abc.Sequence, Array)([], 'a', 1)).toBe('Array Sequence base');
});

test('primitives, null and undefined have types', () => {
  expect(
    naming(String, Number, BigInt, Boolean, Symbol, null, undefined)(
      '',
      0,
      0n,
      false,
      Symbol(),
      null,
      undefined,
      {},
    ),
  ).toBe('String Number BigInt Boolean Symbol null undefined base');
  expect(naming(abc.Iterable)(null, undefined, Object.create(null))).toBe('base base base');
});

test('the prototype chain decides, and not a constructor property', () => {
  function Old() {}
  Old.prototype = Object.create(Error.prototype);
  expect(
    naming(Error, TypeError, Date)(
      new RangeError(),
      new TypeError(),
      { constructor: Date },
      Object.assign(new Error(), { constructor: Date }),
    ),
  ).toBe('Error TypeError base Error');
  expect(naming(Error, Old)(new Old(), new Error())).toBe('Old Error');
  expect(
    naming(Error, TypeError)(Object.assign(new TypeError(), { constructor: Error }), TypeError.prototype),
  ).toBe('TypeError Error');
});

test("another realm's built-ins dispatch like ours", () => {
  const values = runInNewContext(
    '[[], new (class extends Date {})(), new RangeError(), new Uint8Array(), new Map(), {}, () => {}]',
  );
  expect(naming(Array, Date, Error, abc.Sequence, abc.Mapping, abc.PlainObject, Function)(...values)).toBe(
    'Array Date Error Sequence Mapping PlainObject Function',
  );
});

test('two values of one class may differ in shape', () => {
  const Closeable = abc.define('Closeable', { methods: ['close'] });
  class Handle {}
  const closeable = Object.assign(new Handle(), { close() {} });
  expect(naming(Closeable)(new Handle(), closeable, new Handle())).toBe('base Closeable base');
  expect(naming(Closeable, Handle)(closeable)).toBe('Handle');
});

test('the most specific abstract class wins, and unrelated ones are ambiguous', () => {
  expect(naming(abc.Iterable, abc.Sized, abc.Collection, abc.Set)([], new Set(), [].values())).toBe(
    'Collection Set Iterable',
  );
  expect(() => naming(abc.Iterable, abc.Sized)([])).toThrow(
    /^Ambiguous dispatch: 'Iterable' or 'Sized' for 'Array'/,
  );
});

test('register returns the variant, passes this and the other arguments, and Object replaces the base', () => {
  const fn = singleDispatch(function describe() {});
  const variant = function (...args) {
    return [this, args];
  };
  expect([fn.register([Number, String], variant), fn.register(undefined)(variant), fn.name]).toEqual([
    variant,
    variant,
    'describe',
  ]);
  expect([fn.call('self', 1, 2), fn.call('self', undefined), fn(true)]).toEqual([
    ['self', [1, 2]],
    ['self', [undefined]],
    undefined,
  ]);
  fn.register(Object, () => 'new base');
  expect([fn(true), fn(null)]).toEqual(['new base', 'new base']);
});

test('dispatch and a live, read-only registry show the table', () => {
  const base = () => 0;
  const fn = singleDispatch(base);
  const { registry } = fn;
  const [sized, missing] = [fn.register(abc.Sized, () => 1), fn.register(null, () => 2)];
  expect([...registry]).toEqual([
    [Object, base],
    [abc.Sized, sized],
    [null, missing],
  ]);
  expect([Map, Uint8Array, abc.Sized, abc.Sequence, null, Date, Function, Object].map(fn.dispatch)).toEqual([
    sized,
    sized,
    sized,
    sized,
    missing,
    base,
    base,
    base,
  ]);
  expect(() => registry.set(Date, base)).toThrow(/read-only/);
});

test('what is no type or no function is refused at once, and registers nothing', () => {
  const fn = singleDispatch(() => 'base');
  expect(() => fn.register('string')).toThrow(/type must be a class, null or undefined, not 'string'/);
  expect(() => fn.register([Number, () => {}], () => 0)).toThrow(/type must be a class/);
  expect(() => fn.register(Number, undefined)).toThrow(/variant must be a function/);
  expect(() => fn.register([], () => 0)).toThrow(/empty/);
  expect(() => fn()).toThrow(/at least one argument/);
  expect(fn.registry.size).toBe(1);
});

test('the cache keeps no class alive', async () => {
  const names = naming(Error, abc.Sized);
  const use = (type) => names(new type()) && new WeakRef(abc.Sized.register(type));
  expect([await isCollected(use(class extends Error {})), names([])]).toEqual([true, 'Sized']);
});

describe('abc', () => {
  const belongsTo = (value) =>
    Object.keys(abc)
      .filter((name) => name !== 'define' && value instanceof abc[name])
      .join(' ');

  test.each([
    [['a', [], Buffer.alloc(1)], 'Iterable Sized Collection Sequence'],
    [[new Map(), new ValueMap()], 'Iterable Sized Collection Mapping'],
    [[new Set(), new ValueSet()], 'Iterable Sized Collection Set'],
    [[new URLSearchParams()], 'Iterable Sized Collection'],
    [[{}, Object.create(null), { length: 'long' }], 'PlainObject'],
    [[() => {}, Date], 'Callable'],
    [[1, -0], 'Integer'],
    [[1.5, null, undefined, new Date()], ''],
  ])('%o belong to: %s', (values, expected) => {
    expect(values.map(belongsTo)).toEqual(values.map(() => expected));
  });

  test("a shape includes its parents' shapes, and belonging passes upwards", () => {
    const Shape = abc.define('Shape');
    const Stack = abc.define('Stack', { extends: [abc.Sized, Shape], methods: ['push', 'pop'] });
    expect([
      [] instanceof Stack,
      [] instanceof Shape,
      { push() {}, pop() {} } instanceof Stack,
      'a' instanceof Stack,
    ]).toEqual([true, true, false, false]);
  });

  test('a class may extend an abstract class, and keeps an ordinary instanceof', () => {
    const Shape = abc.define('Shape');
    class Circle extends Shape {}
    const Square = Shape.register(class Square {});
    expect([
      new Circle() instanceof Shape,
      new Square() instanceof Circle,
      naming(Shape)(new Circle()),
    ]).toEqual([true, false, 'Shape']);
    expect(() => new Shape()).toThrow(/abstract/);
  });

  test('one abstract class may be registered on another, but not in a cycle', () => {
    const [Wide, Narrow] = [abc.define('Wide'), abc.define('Narrow', { methods: ['narrow'] })];
    Wide.register(Narrow);
    expect(naming(Wide, Narrow)({ narrow() {} })).toBe('Narrow');
    expect(() => Narrow.register(Wide)).toThrow(/cycle/);
  });
});

describe('singleDispatchMethod', () => {
  test("a subclass extends the table without changing its parent's, also late", () => {
    class Parent {
      neg() {
        return 'base';
      }
      negNumber(n) {
        return [this, -n];
      }
    }
    class Child extends Parent {
      negBoolean(flag) {
        return !flag;
      }
    }
    decorate(Parent, { neg: singleDispatchMethod, negNumber: singleDispatchMethod.register('neg', Number) });
    const child = new Child();
    expect([child.neg(1), child.neg(true)]).toEqual([[child, -1], 'base']);
    decorate(Child, { negBoolean: singleDispatchMethod.register('neg', Boolean) });
    expect([child.neg(true), new Parent().neg(true)]).toEqual([false, 'base']);
  });

  test('a misspelt name is refused', () => {
    expect(() => decorate({ neg() {} }, { neg: singleDispatchMethod.register('nge', Number) })).toThrow(
      /no method 'nge'/,
    );
  });
});
