import type { AnyFunction } from '../support/types.js';
import type { CachedFunction } from './control-types.js';

/** What a cache can decorate. */
export type MemberKind = 'method' | 'getter';

/**
 * Lets a bare decorator's context stand where the options do. With an overload of its own, the compiler
 * would bury a misspelt option under complaints about that overload.
 */
export interface OrContext<Kind> {
  /** Not an option: the compiler passes this to a bare decorator. */
  readonly kind?: Kind;
}

/** A result whose value is a `Value`. Callbacks never see the promise itself. */
type ResultWith<Value> = Promise<Value> | Exclude<Value, Promise<unknown>>;

type FunctionGiving<Value> = (...args: never[]) => ResultWith<Value>;

/** Keeps a method from passing for a getter's value because functions have a `name` and a `length`. */
type NoMethod<T> = T extends AnyFunction ? T : T extends object ? T & { [Symbol.hasInstance]?: never } : T;

/**
 * Wraps a function in a cache, or decorates a method or a getter with one cache for each instance.
 * It must give a `Value`, which is what the callbacks among the options take. With `Lists`, a function gets `cacheEntries`.
 */
export interface CachePolicyDecorator<
  Key = never,
  Value = unknown,
  Weight = undefined,
  Lists extends boolean = false,
> {
  <F extends FunctionGiving<Value>>(member: F, context: { readonly kind: MemberKind }): F;
  <F extends FunctionGiving<Value>>(fn: F): CachedFunction<F, Key, Weight, Lists>;
  <Member extends FunctionGiving<Value> | NoMethod<ResultWith<Value>>>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Member>,
  ): TypedPropertyDescriptor<Member>;
}
