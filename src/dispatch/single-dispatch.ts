import { imitate, withOwnMethods } from '../functions/update-wrapper.js';
import { checkFunction } from '../support/errors.js';
import type { AnyFunction, Callable } from '../support/types.js';
import { Dispatcher, missingArgument, typesIn } from './dispatcher.js';
import type { DispatchType, ValueOf } from './types.js';

/** A base that only throws says nothing about the result. */
type ResultOf<Result> = [Result] extends [never] ? unknown : Result;

/** A variant of the base function `F` for values of type `Value`. */
export type Variant<F, Value> = F extends (
  this: infer This,
  value: never,
  ...rest: infer Rest
) => infer Result
  ? (this: This, value: Value, ...rest: Rest) => ResultOf<Result>
  : never;

type Signature<F> = F extends (this: infer This, ...args: infer Args) => infer Result
  ? Args extends []
    ? (this: This, value: unknown) => ResultOf<Result>
    : [Result] extends [never]
      ? (this: This, ...args: Args) => unknown
      : F
  : never;

/** The result of {@link singleDispatch}: the base function's type, and its table of variants. */
export type Dispatching<F> = Signature<F> & {
  /** Adds the variant for a type, or for each of a list of types, and returns it. */
  register<T extends DispatchType | readonly DispatchType[], V extends Variant<F, ValueOf<T>>>(
    type: T,
    variant: V,
  ): V;
  /** Returns a function that takes the variant. */
  register<T extends DispatchType | readonly DispatchType[]>(
    type: T,
  ): <V extends Variant<F, ValueOf<T>>>(variant: V) => V;
  /** The variant that instances of this type get. */
  dispatch<T extends DispatchType>(type: T): Variant<F, ValueOf<T>>;
  /** The variants by type. `Object` holds the base. */
  readonly registry: ReadonlyMap<DispatchType, Variant<F, never>>;
  readonly __wrapped__: F;
};

/**
 * A function that picks a variant by the type of its first argument, and falls back on `base`.
 * The most specific type wins, and later registrations count at once.
 *
 * @example
 * ```ts
 * const describe = singleDispatch((_value: unknown) => 'something');
 * describe.register(Date, (date) => `the year ${date.getUTCFullYear()}`);
 * [describe(new Date(0)), describe(7)]; // => ['the year 1970', 'something']
 * ```
 */
export function singleDispatch<F extends AnyFunction = (value: unknown) => unknown>(base: F): Dispatching<F>;
export function singleDispatch(base: Callable): unknown {
  checkFunction('singleDispatch', 'base', base);
  const dispatcher = new Dispatcher(base);
  const { registry, record } = readOnlyRegistry();
  record(Object, base);

  function dispatching(this: unknown, value: unknown) {
    if (arguments.length === 0) throw missingArgument(base.name);
    return dispatcher.forValue(value).apply(this, arguments as never);
  }

  function register(type: unknown, ...rest: unknown[]) {
    if (!arguments.length) throw new TypeError('register: needs a type');
    const types = typesIn('register', type);
    const add = (variant: unknown) => {
      checkFunction('register', 'the variant', variant);
      for (const each of types) {
        dispatcher.add(each, variant as Callable);
        record(each, variant);
      }
      return variant;
    };
    return rest.length ? add(rest[0]) : add;
  }

  return withOwnMethods(imitate(dispatching, base), {
    register,
    dispatch: (type: unknown) => dispatcher.forType(type),
    registry,
  });
}

/** A live Map that only `record` can change. */
function readOnlyRegistry() {
  const registry = new Map<unknown, unknown>();
  const record = registry.set.bind(registry);
  const refuse = () => {
    throw new TypeError('the registry is read-only; use register');
  };
  for (const name of ['set', 'delete', 'clear', 'getOrInsert', 'getOrInsertComputed']) {
    Object.defineProperty(registry, name, { value: refuse });
  }
  return { registry, record };
}
