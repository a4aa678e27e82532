import { abc, decorate, singleDispatch, singleDispatchMethod } from 'pyfunctools';
import { expect, test } from 'vitest';

function naming(...types) {
  const dispatch = singleDispatch(() => 'base');
  for (const type of types) dispatch.register(type, () => type.name);
  return dispatch;
}

const { Integer } = abc;
const Positive = abc.define('Positive', { extends: Number, test: (n) => n > 0 });
const Small = abc.define('Small', { extends: Number, test: (n) => Math.abs(n) < 10 });
const Truthy = abc.define('Truthy', { test: Boolean });

test.each([Positive, Truthy])('a class that only extends Integer and %o settles them', (Other) => {
  const dispatch = naming(Integer, Other);
  expect(() => dispatch(5)).toThrow(/^Ambiguous dispatch/);
  dispatch.register(abc.define('Both', { extends: [Integer, Other] }), () => 'Both');
  expect([5, 0, 1.5, null].map((value) => dispatch(value))).toEqual(['Both', 'Integer', Other.name, 'base']);
});

test('it must extend all the rivals, and nothing that fails to match', () => {
  const Both = abc.define('Both', { extends: [Integer, Positive] });
  const All = abc.define('All', { extends: [Both, Small] });
  expect(() => naming(Integer, Positive, Small, Both)(5)).toThrow(/'Integer' or 'Positive' or 'Small'/);
  expect([5, 50].map(naming(Integer, Positive, Small, Both, All))).toEqual(['All', 'Both']);
  expect(() => naming(Integer, Positive, Small, All)(50)).toThrow(/^Ambiguous dispatch/);
});

test('it gains no members, and changes no dispatch that has an answer', () => {
  const Id = abc.define('Id', { extends: [Integer, Positive] });
  expect([5 instanceof Id, naming(Integer, Id)(5), naming(Id)(5)]).toEqual([false, 'Integer', 'base']);
  const Stack = abc.define('Stack', { extends: [abc.Iterable, abc.Sized] });
  expect(() => naming(abc.Iterable, abc.Sized, Stack)(new Set())).toThrow(/^Ambiguous dispatch/);
});

test.each([
  [[Integer, Positive, Truthy], 5],
  [[abc.Iterable, abc.Sized], []],
])('matches that share one variant are not ambiguous: %#', (types, value) => {
  const dispatch = singleDispatch(() => 'base');
  dispatch.register(types, () => 'shared');
  const object = decorate(
    { name: () => 'base', shared: () => 'shared' },
    { name: singleDispatchMethod, shared: singleDispatchMethod.register('name', types) },
  );
  expect([dispatch(value), object.name(value)]).toEqual(['shared', 'shared']);
  dispatch.register(types[0], () => 'other');
  expect(() => dispatch(value)).toThrow(/^Ambiguous dispatch/);
});

test('each cure that an ambiguity advises settles it', () => {
  class Bag extends Set {}
  const Tagged = abc.define('Tagged');
  Tagged.register(Bag);
  const types = [
    ...[Integer, Positive, Small, Truthy, Tagged, abc.Iterable, abc.Sized, abc.Sequence, abc.PlainObject],
    abc.define('Falsy', { test: (value) => !value }),
    abc.define('Missing', { test: (value) => value == null }),
    abc.define('Empty', { extends: abc.Sequence, test: (items) => !items.length }),
    abc.define('List', { extends: Array, test: () => true }),
    abc.define('Steppable', { methods: ['next'] }),
  ];
  const values = [
    5,
    0,
    '',
    null,
    [],
    new Bag(),
    { length: 1 },
    (function* () {})(),
    { length: 0, next() {} },
  ];
  const pairs = types.flatMap((first, i) => types.slice(0, i).map((second) => [first, second]));
  const advised = new Set();
  for (const registered of [...pairs, ...pairs.map((pair) => [...pair, Truthy]), types]) {
    for (const value of values) {
      const message = messageOf(() => naming(...registered)(value));
      if (!message) continue;
      const [, names] = /extends: \[(.+)], test: \(\) => true }\)$/.exec(message);
      const rivals = names.split(', ').map((name) => types.find((type) => type.name === name));
      const cures = { abstract: abc.define('Cure', { extends: rivals, test: () => true }) };
      if (message.includes('for that class')) cures.concrete = value.constructor;
      for (const [kind, Cure] of Object.entries(cures)) {
        expect(naming(...registered, Cure)(value)).toBe(Cure.name);
        advised.add(kind);
      }
    }
  }
  expect(advised.size).toBe(2);
});

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}
