import { builtInName } from '../protocol/kind.js';
import { checkArray, wrongType } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Class } from '../support/types.js';
import {
  type Abstract,
  type AbstractClass,
  abstractOf,
  holdsValue,
  makeAbstractClass,
  type Predicate,
  type Shape,
} from './abstract-class.js';
import { keyOfType, keyOfValue, lineage, type TypeKey } from './lineage.js';

const API = 'abc.define';

type Test = (value: unknown) => unknown;

interface Options {
  extends?: unknown;
  methods?: readonly PropertyKey[] | undefined;
  test?: Test | undefined;
}

export function define(name: string, options?: Options): AbstractClass<unknown> {
  if (typeof name !== 'string') throw wrongType(API, 'name', 'a string', name);
  checkOptions(API, options, { extends: 'any', methods: 'any', test: 'function' });
  const { extends: given = [], methods = [], test } = options ?? {};
  const types = [given].flat();
  const parents = types.flatMap((type) => abstractOf(type) ?? []);
  const classes = types.filter((type) => !abstractOf(type)).map(prototypeOf);
  const shapes = methodShapes(methods);

  if (!test && !shapes.length) {
    if (classes.length) throw new TypeError(`${API}: '${name}' extends a class, so it needs test or methods`);
    return makeAbstractClass(name, parents);
  }
  if (!test && !classes.length && !parents.some((parent) => parent.predicate))
    return makeAbstractClass(name, parents, allOf([...parents.map((parent) => parent.shape), ...shapes]));

  const hasMethods = allOf(shapes);
  const ownTest: Test = (value) =>
    (!shapes.length || (value != null && hasMethods(Object(value), false))) && (!test || test(value));
  const predicate = makePredicate(name, classes, parents, ownTest);
  return makeAbstractClass(name, parents, asShape(predicate), predicate);
}

export function hasMethod(subject: object, name: PropertyKey): boolean {
  const owner = ownerOf(subject, name);
  return !!owner && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function';
}

export function allOf(shapes: (Shape | undefined)[]): Shape {
  return (subject, isPrototype) => shapes.every((shape) => shape?.(subject, isPrototype) ?? true);
}

function prototypeOf(type: unknown): object {
  if (typeof type !== 'function' || !isObject(type.prototype))
    throw wrongType(API, 'extends', 'a class or abstract classes from abc', type);
  return keyOfType(API, type) as object;
}

function methodShapes(methods: readonly PropertyKey[]): Shape[] {
  checkArray(API, 'methods', methods);
  return methods.map((method) => {
    if (typeof method !== 'string' && typeof method !== 'symbol')
      throw wrongType(API, 'each of methods', 'a name', method);
    return (subject) => hasMethod(subject, method);
  });
}

/** `test` is asked only about values that belong to all that is extended. */
function makePredicate(name: string, classes: object[], parents: Abstract[], test: Test): Predicate {
  const inherited = parents.flatMap((parent) => parent.predicate?.base ?? []);
  const base = mostDerived(name, [...classes, ...inherited]);
  const isInstance = base ? instanceTest(base) : () => true;
  const passes = (value: unknown) =>
    isInstance(value) && parents.every((parent) => holdsValue(parent, value)) && !!test(value);
  return { base, parents, passes };
}

/** Every value is an `Object`, so that class counts as none. */
function mostDerived(name: string, prototypes: object[]): object | undefined {
  const classes = prototypes.filter((prototype) => prototype !== Object.prototype);
  const found = classes.find((candidate) => classes.every((other) => lineage(candidate).includes(other)));
  if (found || !classes.length) return found;
  const names = classes.map((prototype) => `'${(prototype.constructor as Class).name}'`).join(' and ');
  throw new TypeError(`${API}: '${name}' extends ${names}, and no value is of them all; define one for each`);
}

/** `instanceof`, as dispatch sees it: primitives and the built-ins of other realms count. */
function instanceTest(base: object): (value: unknown) => boolean {
  const verdicts = new WeakMap<object, boolean>();
  return (value) => {
    const key: TypeKey = keyOfValue(value);
    if (!key || key === base) return !!key;
    if (!verdicts.has(key)) verdicts.set(key, lineage(key).includes(base));
    return verdicts.get(key) as boolean;
  };
}

/** For copies of the library that know only shapes, and box a primitive before they ask. */
function asShape({ passes }: Predicate): Shape {
  return (subject, isPrototype) => {
    if (isPrototype) return false;
    const isBoxed = /^(Number|String|Boolean|BigInt|Symbol)$/.test(
      builtInName(keyOfValue(subject) as object),
    );
    return passes(isBoxed ? subject.valueOf() : subject);
  };
}
