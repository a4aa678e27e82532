import type { AbstractClass } from './abstract-class.js';
import type { DispatchType, ValueOf } from './types.js';

type Sized = { readonly length: number } | { readonly size: number };

/** Options of `abc.define`. */
export interface AbstractClassOptions {
  /** The abstract classes that it is more specific than. Whatever belongs to it belongs to them. */
  extends?: AbstractClass<unknown> | readonly AbstractClass<unknown>[] | undefined;
  /** What has all these methods, and the shape of its parents, belongs. Without any, only registered classes do. */
  methods?: readonly PropertyKey[] | undefined;
}

/** The members of `abc` that match by shape or by registration. */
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

type Parent = NonNullable<DispatchType>;

/** The values that belong to a parent, or to all of a list. */
type ValueOfAll<Parents> = Parents extends readonly [infer First, ...infer Rest]
  ? ValueOf<First> & ValueOfAll<Rest>
  : Parents extends readonly unknown[]
    ? unknown
    : ValueOf<Parents>;

/** An abstract class of the values of type `T` that pass a test. One that fails `instanceof` may still be a `T`. */
export interface PredicateClass<T> {
  // An `abstract new` would need an intersection, in which TypeScript 5.4 overlooks `Symbol.hasInstance`.
  new (): T;
  register: AbstractClass<T>['register'];
  [Symbol.hasInstance](value: unknown): value is T & { readonly __passed__?: true };
}

interface PredicateOptions<Parents, Test> {
  /** What it narrows, and beats in dispatch: a class or a primitive type, and any abstract classes. */
  extends?: Parents | undefined;
  /** Methods that a value must have as well. */
  methods?: readonly PropertyKey[] | undefined;
  /** Whether a value belongs. It is asked on every dispatch, but only about values that belong to `extends`. */
  test: Test;
}

/** The type of `abc`. */
export interface Abc extends AbstractClasses {
  /** Numbers without a fraction. It beats `Number`, and holds no bigint. */
  readonly Integer: AbstractClass<number>;
  /** Makes an abstract class of the values that pass a type guard. */
  define<T extends ValueOfAll<Parents>, const Parents extends Parent | readonly Parent[] = []>(
    name: string,
    options: PredicateOptions<Parents, (value: ValueOfAll<Parents>) => value is T>,
  ): AbstractClass<T>;
  /** Makes an abstract class of the values that pass a test. */
  define<const Parents extends Parent | readonly Parent[] = []>(
    name: string,
    options: PredicateOptions<Parents, (value: ValueOfAll<Parents>) => boolean>,
  ): PredicateClass<ValueOfAll<Parents>>;
  /** Makes an abstract class of the values that pass a test. `T` is what the test and a variant receive. */
  define<T>(
    name: string,
    options: PredicateOptions<Parent | readonly Parent[], (value: NoInfer<T>) => boolean>,
  ): PredicateClass<T>;
  /** Makes an abstract class of the instances that have these methods. `T` is what a variant for it receives. */
  define<T = object>(
    name: string,
    options: { extends: Parent | readonly Parent[]; methods: readonly PropertyKey[] },
  ): AbstractClass<T>;
  /** Makes an abstract class. `T` is what a variant for it receives. */
  define<T = object>(name: string, options?: AbstractClassOptions): AbstractClass<T>;
}
