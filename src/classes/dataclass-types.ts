import type { NotImplemented } from '../protocol/not-implemented.js';
import type { Class } from '../support/types.js';
import type { Field } from './field.js';

/** Options of `dataclass`. */
export interface DataclassOptions {
  /** Compare instances by their fields. The default is `true`. */
  eq?: boolean | undefined;
  /** Order instances as tuples of their fields. */
  order?: boolean | undefined;
  /** Make the fields read-only, and so the instances hashable. */
  frozen?: boolean | undefined;
  /** Print as `Name(field=value)`. The default is `true`. */
  repr?: boolean | undefined;
}

/** A field with its name, as `fields` lists it. */
export interface NamedField<Name = string> extends Field {
  readonly name: Name;
}

/** An instance of a dataclass whose fields hold `Values`. */
export interface Dataclass<Values = unknown> {
  /** Only the compiler sees this. */
  readonly __values__?: Values;
  __fields__(): readonly NamedField[];
}

type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;
type TypeOf<F> = F extends Field<infer T> ? T : never;
type ValuesOf<Fields> = Flat<{ -readonly [Name in keyof Fields]: TypeOf<Fields[Name]> }>;
type OptionalNames<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends Field<unknown, true> ? Name : never;
}[keyof Fields];
type Init<Fields> = Flat<
  { [Name in Exclude<keyof Fields, OptionalNames<Fields>>]: TypeOf<Fields[Name]> } & {
    [Name in OptionalNames<Fields>]?: TypeOf<Fields[Name]> | undefined;
  }
>;

type Answer = boolean | NotImplemented;
type Hooks<Options> = (Options extends { repr: false } ? unknown : { __repr__(): string }) &
  (Options extends { eq: false }
    ? unknown
    : { __eq__(other: unknown): Answer } & (Options extends { frozen: true }
        ? { __hash__(): number }
        : unknown)) &
  (Options extends { order: true }
    ? {
        __lt__(other: unknown): Answer;
        __le__(other: unknown): Answer;
        __gt__(other: unknown): Answer;
        __ge__(other: unknown): Answer;
      }
    : unknown);

/** The base class that `dataclass` returns. */
export interface DataclassType<Fields, Options = object> {
  new (
    ...init: keyof Fields extends OptionalNames<Fields> ? [values?: Init<Fields>] : [values: Init<Fields>]
  ): (Options extends { frozen: true } ? Readonly<ValuesOf<Fields>> : ValuesOf<Fields>) &
    Dataclass<ValuesOf<Fields>> &
    Hooks<Options>;
}

type InstanceOf<Base> = Base extends Class<infer Instance> ? Instance : never;

type InitOf<Base> = Base extends abstract new (
  values: infer Values,
  ...rest: never[]
) => unknown
  ? NonNullable<Values>
  : never;

/** The base's further parameters. All are optional, since programs that leave them out must go on compiling. */
type RestOf<Base> = Base extends abstract new (
  values: never,
  ...rest: infer Rest
) => unknown
  ? Partial<Rest>
  : [];

type ExtendedInit<Base, Fields> = Flat<Omit<InitOf<Base>, keyof Fields> & Init<Fields>>;

/** Assignability ignores `readonly`. The compiler's test of identity, which this form asks for, does not. */
type Identical<A, B> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;

type IsReadonly<T, Names extends keyof T> = Identical<Pick<T, Names>, { readonly [Name in Names]: T[Name] }>;

/** An instance shows that its class is frozen by its fields; if it has none, by its hash. */
type IsFrozen<Instance> = [keyof ValuesIn<Instance>] extends [never]
  ? Has<Instance, '__hash__'>
  : IsReadonly<Instance, keyof ValuesIn<Instance> & keyof Instance>;

type Has<Instance, Name> = Name extends keyof Instance ? true : false;

/** The options, with those that are left out taken from the base's instance. */
type Inherited<Instance, Options> = Omit<Options, 'frozen' | 'eq'> & {
  frozen: IsFrozen<Instance>;
  eq: Options extends { eq: infer Eq extends boolean } ? Eq : Has<Instance, '__eq__'>;
};

/** The base class that `dataclass` returns with `extends`. */
export interface ExtendedDataclassType<Base, Fields, Options = object> {
  new (
    ...init: Record<never, never> extends ExtendedInit<Base, Fields>
      ? [values?: ExtendedInit<Base, Fields>, ...rest: RestOf<Base>]
      : [values: ExtendedInit<Base, Fields>, ...rest: RestOf<Base>]
  ): InstanceOf<Base> & InstanceOf<DataclassType<Fields, Inherited<InstanceOf<Base>, Options>>>;
}

export type ValuesIn<T> = T extends Dataclass<infer Values> ? Values : never;

/** `T` with every dataclass in it turned into a plain object. */
export type AsObject<T> =
  T extends Dataclass<infer Values>
    ? { [Name in keyof Values]: AsObject<Values[Name]> }
    : T extends Map<infer K, infer V>
      ? Map<K, AsObject<V>>
      : T extends readonly unknown[]
        ? CopiesAsBareArray<T> extends true
          ? AsObject<T[number]>[]
          : { [Key in keyof T]: AsObject<T[Key]> }
        : T extends Record<PropertyKey, unknown>
          ? { [Key in keyof T]: AsObject<T[Key]> }
          : T;

/** The copy of an Array subclass lacks that class's members. Tuples, `readonly` and brands hold for a copy too. */
type CopiesAsBareArray<T extends readonly unknown[]> = keyof T extends keyof unknown[] | `${number}` | Brand
  ? [T, T[number][]] extends [unknown[], T]
    ? true
    : false
  : true;

/** The usual keys of a mark that only the compiler sees. */
type Brand = symbol | `_${string}`;
