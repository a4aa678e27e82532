import {
  abc,
  CallableObject,
  cache,
  cachedProperty,
  cacheOf,
  cmpToKey,
  compareBy,
  decorate,
  eq,
  lruCache,
  Placeholder,
  partial,
  partialMethod,
  reduce,
  repr,
  singleDispatch,
  sorted,
  unwrap,
  updateWrapper,
  ValueSet,
  wraps,
} from 'pyfunctools';
import { expect, test } from 'vitest';

class CountCalls extends CallableObject {
  calls = 0;
  #fn;
  constructor(fn) {
    super();
    this.#fn = fn;
  }
  __call__(first, ...rest) {
    this.calls++;
    return this.#fn(first, ...rest);
  }
  __repr__() {
    return `CountCalls(${this.#fn.name})`;
  }
}
const subtract = (a, b = 0) => a - b;

test('an instance is a real function, with its own public and private fields', () => {
  const [one, other] = [new CountCalls(subtract), new CountCalls(Math.max)];
  expect([one(5, 3), one.call({}, 5, 1), one.apply(null, [5]), other(5, 3)]).toEqual([2, 4, 5, 5]);
  expect([one.calls, other.calls, Object.keys(one)]).toEqual([3, 1, ['calls']]);
  expect([typeof one, one.name, one.length]).toEqual(['function', 'CountCalls', 1]);
  for (const type of [CountCalls, CallableObject, Function, abc.Callable]) expect(one).toBeInstanceOf(type);
  expect(subtract).not.toBeInstanceOf(CallableObject);
});

test.each([
  ['partial', (fn) => partial(fn, 5)(3)],
  ['partial with a placeholder', (fn) => partial(fn, Placeholder, 3)(5)],
  ['partialMethod', (fn) => partialMethod(fn, 5)(3)],
  ['lruCache', (fn) => lruCache(fn, { maxSize: 1 })(5, 3)],
  ["a cache's key", (fn) => cache((n) => n, { key: fn })(2)],
  ['reduce', (fn) => reduce(fn, [5, 3])],
  ['a sort key', (fn) => sorted([2], { key: fn })[0]],
  ['cmpToKey', (fn) => sorted([3, 2], { key: cmpToKey(fn) })[0]],
  ['singleDispatch', (fn) => singleDispatch(fn)(5, 3)],
  ['wraps', (fn) => unwrap(wraps(fn)(() => 0))(5, 3)],
])('%s takes one', (_, use) => {
  const counted = new CountCalls(subtract);
  expect(use(counted)).toBe(2);
  expect(counted.calls).toBeGreaterThan(0);
});

test('a partial of one is no instance itself', () => {
  const bound = partial(new CountCalls(subtract), 5);
  expect([bound instanceof CountCalls, repr(bound)]).toEqual([false, 'partial(CountCalls(subtract), 5)']);
});

test('name and length can be taken over, assigned, or be getters', () => {
  expect(updateWrapper(new CountCalls(subtract), Math.max)).toHaveProperty('name', 'max');
  class Named extends CountCalls {
    get length() {
      return 7;
    }
  }
  const named = Object.assign(new Named(subtract), { name: 'mine' });
  expect([named.name, named.length]).toEqual(['mine', 7]);
});

test('its class takes hooks, decorators and variants like any other', () => {
  class Scale extends CallableObject {
    factor = 2;
    __call__(n) {
      return n * this.factor;
    }
    get table() {
      return [this.factor];
    }
  }
  decorate(
    compareBy(Scale, ({ factor }) => factor),
    { __call__: lruCache(), table: cachedProperty },
  );
  const scale = new Scale();
  expect([scale(2), scale(2), cacheOf(scale, '__call__').cacheInfo().hits]).toEqual([4, 4, 1]);
  expect(scale.table).toBe(scale.table);
  expect([eq(scale, new Scale()), new ValueSet([scale, new Scale()]).size]).toEqual([true, 1]);
  const describe = singleDispatch(() => 'base');
  describe.register(Function, () => 'function');
  describe.register(Scale, () => 'scale');
  expect([describe(scale), describe(new CountCalls(subtract))]).toEqual(['scale', 'function']);
});

test('__call__ may be a field, and its absence is named', () => {
  class Constant extends CallableObject {
    __call__ = () => 7;
  }
  expect(new Constant()()).toBe(7);
  expect(new (class Mute extends CallableObject {})()).toThrow(
    "cannot call 'Mute': its class needs a method",
  );
  expect(() => CallableObject()).toThrow(TypeError);
});
