import { builtInName, rowOf } from '../protocol/kind.js';
import { checkArray, wrongType } from '../support/errors.js';
import { ownerOf } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import { shared } from '../support/shared.js';
import type { Fields } from '../support/types.js';
import { type AbstractClass, abstractOf, makeAbstractClass, type Shape } from './abstract-class.js';

type Sized = { readonly length: number } | { readonly size: number };

/** Options of `abc.define`. */
export interface AbstractClassOptions {
  /** The abstract classes that it is more specific than. Whatever belongs to it belongs to them. */
  extends?: AbstractClass<unknown> | readonly AbstractClass<unknown>[] | undefined;
  /** What has all these methods, and the shape of its parents, belongs. Without any, only registered classes do. */
  methods?: readonly PropertyKey[] | undefined;
}

/** The type of {@link abc}. */
export interface AbstractClasses {
  /** Whatever has `Symbol.iterator`. */
  readonly Iterable: AbstractClass<Iterable<unknown>>;
  /** Whatever has a numeric `length` or `size`, except functions. */
  readonly Sized: AbstractClass<Sized>;
  /** Whatever is both `Iterable` and `Sized`. */
  readonly Collection: AbstractClass<Iterable<unknown> & Sized>;
  /** Functions. */
  readonly Callable: AbstractClass<(...args: never[]) => unknown>;
  /** Arrays, strings, typed arrays and registered classes. */
  readonly Sequence: AbstractClass<ArrayLike<unknown> & Iterable<unknown>>;
  /** `Map`, `ValueMap` and registered classes. */
  readonly Mapping: AbstractClass<ReadonlyMap<unknown, unknown>>;
  /** `Set`, `ValueSet` and registered classes. */
  readonly Set: AbstractClass<ReadonlySet<unknown>>;
  /** Object literals and objects without a prototype. */
  readonly PlainObject: AbstractClass<Record<PropertyKey, unknown>>;
  /** Makes an abstract class. `T` is what a variant for it receives. */
  define<T = object>(name: string, options?: AbstractClassOptions): AbstractClass<T>;
}

/**
 * Abstract classes, for `singleDispatch` and `instanceof`.
 *
 * @example
 * ```ts
 * const Closeable = abc.define('Closeable', { methods: ['close'] });
 * ({ close() {} }) instanceof Closeable; // => true
 * new Map() instanceof abc.Collection; // => true
 * ```
 */
// biome-ignore format: a table
export const abc: AbstractClasses = {
  get Iterable() { return builtIns().Iterable; },
  get Sized() { return builtIns().Sized; },
  get Collection() { return builtIns().Collection; },
  get Callable() { return builtIns().Callable; },
  get Sequence() { return builtIns().Sequence; },
  get Mapping() { return builtIns().Mapping; },
  get Set() { return builtIns().Set; },
  get PlainObject() { return builtIns().PlainObject; },
  define,
};

type BuiltIns = Omit<AbstractClasses, 'define'>;

/** Made on first use, once for all copies of the library. */
function builtIns(): BuiltIns {
  const state = shared();
  state.abstractClasses ??= makeBuiltIns();
  return state.abstractClasses as BuiltIns;
}

function makeBuiltIns() {
  const isIterable: Shape = (subject) => hasMethod(subject, Symbol.iterator);
  const Iterable = makeAbstractClass('Iterable', [], isIterable);
  const Sized = makeAbstractClass('Sized', [], isSized);
  const Collection = makeAbstractClass('Collection', [Iterable, Sized], allOf([isIterable, isSized]));
  const collection = (name: string, types: unknown[], row?: string) => {
    const abstract = makeAbstractClass(name, [Collection]);
    for (const type of types) abstract.register(type as ArrayConstructor);
    // This folder cannot import ValueMap and ValueSet, so it knows them by their row.
    if (row)
      makeAbstractClass(
        name,
        [abstract],
        (subject, isPrototype) =>
          builtInName(isPrototype ? subject : (Object.getPrototypeOf(subject) ?? subject)) === row,
      );
    return abstract;
  };
  return {
    Iterable,
    Sized,
    Collection,
    Callable: makeAbstractClass('Callable', [], isCallable),
    Sequence: collection('Sequence', [Array, String, Object.getPrototypeOf(Uint8Array)]),
    Mapping: collection('Mapping', [], 'Map'),
    Set: collection('Set', [], 'Set'),
    PlainObject: makeAbstractClass(
      'PlainObject',
      [],
      (subject, isPrototype) => !isPrototype && rowOf(subject) === 'Object',
    ),
  };
}

function hasMethod(subject: object, name: PropertyKey): boolean {
  const owner = ownerOf(subject, name);
  return !!owner && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function';
}

function isCallable(subject: object, isPrototype: boolean): boolean {
  return typeof subject === 'function' || (isPrototype && builtInName(subject) === 'Function');
}

function isSized(subject: object, isPrototype: boolean): boolean {
  const isCount = (name: string) =>
    isPrototype
      ? name in subject && !hasMethod(subject, name)
      : typeof (subject as Fields)[name] === 'number';
  return !isCallable(subject, isPrototype) && (isCount('length') || isCount('size'));
}

function allOf(shapes: (Shape | undefined)[]): Shape {
  return (subject, isPrototype) => shapes.every((shape) => shape?.(subject, isPrototype) ?? true);
}

function define<T>(name: string, options?: AbstractClassOptions): AbstractClass<T> {
  if (typeof name !== 'string') throw wrongType('abc.define', 'name', 'a string', name);
  checkOptions('abc.define', options, { extends: 'any', methods: 'any' });
  const { extends: given = [], methods = [] } = options ?? {};
  checkArray('abc.define', 'methods', methods);
  const parents = [given].flat();
  const inherited = parents.map((parent) => {
    const abstract = abstractOf(parent);
    if (!abstract) throw wrongType('abc.define', 'extends', 'abstract classes from abc', parent);
    return abstract.shape;
  });
  const own = methods.map((method): Shape => {
    if (typeof method !== 'string' && typeof method !== 'symbol')
      throw wrongType('abc.define', 'each of methods', 'a name', method);
    return (subject) => hasMethod(subject, method);
  });
  return makeAbstractClass(name, parents, own.length ? allOf([...inherited, ...own]) : undefined);
}
