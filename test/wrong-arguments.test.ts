import * as library from 'pyfunctools';
import * as operators from 'pyfunctools/operators';
import * as redis from 'pyfunctools/redis';
import * as testing from 'pyfunctools/testing';
import { expect, test } from 'vitest';

/** What the engine says when a bad argument gets past our checks. */
const ENGINE_MESSAGE =
  /^Cannot |is not (a function|iterable|a constructor|an object|defined)|^Invalid |called on|Right-hand side|Maximum call/;

const makers = [
  () => undefined,
  () => null,
  () => 1,
  () => 'text',
  () => Symbol('junk'),
  () => [],
  () => [2, 1],
  () => ({}),
  () => Object.create(null),
  () => () => 0,
  () => class Junk {},
];

function* argumentLists(length) {
  yield [];
  if (!length) return;
  for (const make of makers) for (const rest of argumentLists(length - 1)) yield [make, ...rest];
}

const { abc, CallableObject, Counter, cache, singleDispatch, singleDispatchMethod, ValueMap, ValueSet } =
  library;
const methodsOf = (label, make, names) =>
  names.map((name) => [`${label}.${name}`, (...args) => make()[name](...args)]);
const classMethods = (Type, items) =>
  methodsOf(
    Type.name,
    () => new Type(items),
    Object.getOwnPropertyNames(Type.prototype).filter((name) => !/^(constructor|size|__)/.test(name)),
  );

const subjects = [
  ...Object.entries({ ...library, ...testing, ...redis, transform: operators.transform }).filter(
    ([, value]) =>
      typeof value === 'function' && ![CallableObject, Counter, ValueMap, ValueSet].includes(value),
  ),
  ['new ValueMap', (...args) => new ValueMap(...args)],
  ['new ValueSet', (...args) => new ValueSet(...args)],
  ['new Counter', (...args) => new Counter(...args)],
  ['ValueMap.groupBy', ValueMap.groupBy],
  ['abc.define', abc.define],
  [
    'options of abc.define',
    (parent, test, methods) => abc.define('Abstract', { extends: parent, test, methods }),
  ],
  ['extends of dataclass', (base) => library.dataclass({}, { extends: base })],
  ['singleDispatchMethod.register', singleDispatchMethod.register],
  ...classMethods(ValueMap, [[1, 1]]),
  ...classMethods(ValueSet, [1]),
  ...classMethods(Counter, [1]),
  ...methodsOf('an abstract class', () => abc.define('Abstract'), ['register']),
  ...methodsOf('a dispatcher', () => singleDispatch(() => 0), ['register', 'dispatch']),
  ...methodsOf('a cache', () => cache((_key) => 0), ['cacheHas', 'cacheDelete', 'cacheDeleteWhere']),
];

test.each(subjects)('%s names the cause of whatever it refuses', async (_, call) => {
  const leaks = new Map();
  for (const list of argumentLists(3)) {
    const args = list.map((make) => make());
    try {
      const result = call(...args);
      if (result?.[Symbol.toStringTag] === 'Generator') result.next();
      if (result instanceof Promise) await result;
    } catch (error) {
      if (ENGINE_MESSAGE.test(error.message)) leaks.set(error.message, library.repr(args));
    }
  }
  expect([...leaks]).toEqual([]);
});
