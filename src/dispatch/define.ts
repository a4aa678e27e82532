import { checkArray, wrongType } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { type AbstractClass, abstractOf, makeAbstractClass, type Shape } from './abstract-class.js';
import { keyOfType } from './lineage.js';
import { asShape, makePredicate, type Test } from './predicate.js';

const API = 'abc.define';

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
