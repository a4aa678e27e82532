import type { Keywords } from './keywords.js';
import type { Placeholder } from './placeholder.js';

type List = readonly unknown[];
type IsAny<T> = 0 extends 1 & T ? true : false;
type Is<T, Mark> =
  IsAny<T> extends true ? false : [T] extends [never] ? false : [T] extends [Mark] ? true : false;

/** The first parameter as a tuple of one, required, and with its label where the compiler keeps it. */
type First<P extends List> = P extends readonly [unknown, ...infer Rest]
  ? P extends readonly [...infer Head, ...Rest]
    ? Head extends [unknown]
      ? Head
      : [P[0]]
    : [P[0]]
  : [P[0]];
type Tail<P extends List> = P extends readonly [unknown?, ...infer Rest] ? Rest : P;

/** The options that a call may or must still pass, once the keys of `Bound` are bound. */
type OpenOptions<Options, Bound> = Options extends unknown
  ? Flat<Omit<Options, keyof Bound> & Partial<Pick<Options, keyof Bound & keyof Options>>>
  : never;
type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

type AfterKeywords<Options, Rest extends List> = [] extends Rest
  ? Record<never, never> extends Options
    ? [options?: Options, ...Rest]
    : [options: Options, ...Rest]
  : [options: Options, ...Rest];

/** The parameters that are left of `P` once `Bound` is bound. */
export type Remaining<P extends List, Bound extends List, Open extends List = []> = Bound extends readonly [
  infer Argument,
  ...infer More,
]
  ? Is<Argument, Placeholder> extends true
    ? Remaining<Tail<P>, More, [...Open, ...First<P>]>
    : Is<Argument, Keywords<unknown>> extends true
      ? [
          ...Open,
          ...AfterKeywords<
            OpenOptions<NonNullable<P[0]>, (Argument & Keywords<unknown>)['__keywords__']>,
            Tail<P>
          >,
        ]
      : Remaining<Tail<P>, More, Open>
  : [...Open, ...P];

/** What may be bound at each position. It gives callbacks and literals their context. */
export type Bindable<P extends List> = { [I in keyof P]?: P[I] | Placeholder | Keywords<unknown> };

/** `keywords` infers its options as constants, which a mutable array option must still accept. */
type Mutable<T> = T extends (...args: never[]) => unknown
  ? T
  : { -readonly [Key in keyof T]: Mutable<T[Key]> };

type KeywordProblem<Options, Bound> = {
  [Key in keyof Bound]-?: Key extends keyof Options
    ? [Bound[Key]] extends [Options[Key]]
      ? never
      : [Mutable<Bound[Key]>] extends [Options[Key]]
        ? never
        : `the option '${Key & string}' has the wrong type`
    : `there is no option '${Key & string}'`;
}[keyof Bound];

/** In an object, since the compiler puts off a bare test of a list that ends in a type parameter. */
type IsEmpty<P> = { list: P } extends { list: readonly [] } ? true : false;

/** What {@link Bindable} cannot rule out, as a message; or `never`. */
type Problem<P extends List, Bound extends List> = Bound extends readonly [infer Argument, ...infer More]
  ? IsEmpty<P> extends true
    ? 'more arguments than the function has parameters'
    : Is<Argument, Placeholder> extends true
      ? More extends []
        ? 'a Placeholder must not come last'
        : Problem<Tail<P>, More>
      : Is<Argument, Keywords<unknown>> extends true
        ? More extends []
          ? NonNullable<P[0]> extends object
            ? KeywordProblem<NonNullable<P[0]>, (Argument & Keywords<unknown>)['__keywords__']>
            : 'keywords must stand where the options object goes'
          : 'keywords must come last'
        : [undefined, IsAny<Argument>] extends [Argument, false]
          ? undefined extends P[0]
            ? Problem<Tail<P>, More>
            : 'a required argument may be undefined'
          : Problem<Tail<P>, More>
  : never;

/** `unknown` if the binding is sound; otherwise a type that no function fits, with the reason in it. */
export type Checked<P extends List, Bound extends List> = [Problem<P, Bound>] extends [never]
  ? unknown
  : { cannotBind: Problem<P, Bound> };

/** What a partial function shows of itself. */
export interface PartialInfo {
  /** The function underneath. For nested partials, the innermost one. */
  readonly func: ((...args: never[]) => unknown) | (new (...args: never[]) => unknown);
  /** The bound arguments, placeholders included. */
  readonly args: readonly unknown[];
  /** The bound options. */
  readonly keywords: Readonly<Record<string, unknown>>;
}

export type ParametersOf<F> = F extends (...args: infer P) => unknown
  ? P
  : F extends new (
        ...args: infer P
      ) => unknown
    ? P
    : never;

/** In the place of its options, a partial with keywords also takes the index that `map` passes. */
type ForMap<Left extends List, Bound extends List, Result> = Bound extends readonly [...unknown[], infer Last]
  ? [Is<Last, Keywords<unknown>>, Left, [Left[0]]] extends [true, [unknown, unknown?], Left]
    ? (item: Left[0], index: number, array: List) => Result
    : unknown
  : unknown;

/** The result of `partial`: `F`, a function or a class, with the parameters that are left. */
export type PartialFunction<F, Bound extends List> = (F extends (...args: infer P) => infer Result
  ? ForMap<Remaining<P, Bound>, Bound, Result> & ((...args: Remaining<P, Bound>) => Result)
  : unknown) &
  (F extends new (
    ...args: infer P
  ) => infer Instance
    ? new (
        ...args: Remaining<P, Bound>
      ) => Instance
    : unknown) &
  PartialInfo;

/** The result of `partialMethod`: `F` with the parameters that are left, and its `this`. */
export type PartialMethod<F, Bound extends List> = (F extends (
  this: infer This,
  ...args: infer P
) => infer Result
  ? (this: This, ...args: Remaining<P, Bound>) => Result
  : never) &
  PartialInfo;
