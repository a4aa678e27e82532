import { imitate } from '../functions/update-wrapper.js';
import {
  ADD_OWNER_INITIALIZER,
  decorateMember,
  isDecoratorCall,
  type MethodDecorator,
} from '../support/decorators.js';
import { typeName, wrongType } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { shared } from '../support/shared.js';
import type { AnyFunction, Callable } from '../support/types.js';
import { noteRegistration } from './abstract-class.js';
import { Dispatcher, missingArgument, typesIn } from './dispatcher.js';
import type { DispatchType, ValueOf } from './types.js';

/** Decorates a method that takes values of type `Value` as its first argument. */
export interface VariantDecorator<Value> {
  <F extends (value: Value, ...rest: never[]) => unknown>(method: F, context: { readonly kind: 'method' }): F;
  <F extends (value: Value, ...rest: never[]) => unknown>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<F>,
  ): TypedPropertyDescriptor<F>;
}

/** The type of {@link singleDispatchMethod}. */
export interface SingleDispatchMethod extends MethodDecorator {
  /** Makes the decorated method the variant of the method `name` for a type, or for each of a list of types. */
  register<T extends DispatchType | readonly DispatchType[]>(
    name: string | symbol,
    type: T,
  ): VariantDecorator<ValueOf<T>>;
}

interface MethodVariant {
  readonly name: string | symbol;
  readonly types: unknown[];
  readonly method: Callable;
}

/**
 * `singleDispatch` for instance and static methods. A subclass may add variants, or replace them,
 * without changing its parent's.
 *
 * @example
 * ```ts
 * class Negator {
 *   @singleDispatchMethod
 *   neg(value: unknown): unknown {
 *     throw new TypeError(`cannot negate ${value}`);
 *   }
 *   @singleDispatchMethod.register('neg', Number)
 *   negNumber(n: number) {
 *     return -n;
 *   }
 * }
 * new Negator().neg(5); // => -5
 * ```
 */
export const singleDispatchMethod = /* @__PURE__ */ Object.assign(
  function singleDispatchMethod(...args: unknown[]) {
    return decorateMethod('singleDispatchMethod', args, dispatchingMethod);
  },
  { register },
) as SingleDispatchMethod;

function decorateMethod(api: string, args: unknown[], wrap: Parameters<typeof decorateMember>[3]): unknown {
  if (!isDecoratorCall(args))
    throw new TypeError(`${api}: put it on a method, with @ or through decorate(Class, { … })`);
  return decorateMember(api, 'method', args, wrap);
}

/** Variants belong to a class: to its prototype, or for static methods to the class itself. */
function dispatchingMethod(base: Callable, name: string | symbol): AnyFunction {
  let dispatchers = new WeakMap<object, Dispatcher>();
  let seen: number | undefined;
  function dispatching(this: unknown, ...args: unknown[]) {
    if (!isObject(this))
      throw new TypeError(`the method '${String(name)}' needs an instance as this, not '${typeName(this)}'`);
    if (!args.length) throw missingArgument(name);
    const { registrations, methodVariants } = shared();
    if (seen !== registrations) [seen, dispatchers] = [registrations, new WeakMap()];
    const holder = methodVariants?.has(this) ? this : (Object.getPrototypeOf(this) ?? this);
    let dispatcher = dispatchers.get(holder);
    if (!dispatcher) {
      dispatcher = new Dispatcher(base);
      for (const { types, method } of variantsOf(holder).filter((variant) => variant.name === name)) {
        for (const type of types) dispatcher.add(type, method);
      }
      dispatchers.set(holder, dispatcher);
    }
    return dispatcher.forValue(args[0]).apply(this, args);
  }
  return imitate(dispatching, base);
}

/** The ancestors' variants come first, so that a subclass's replace them. */
function variantsOf(holder: object | null): MethodVariant[] {
  const own = holder && (shared().methodVariants?.get(holder) as MethodVariant[] | undefined);
  return holder ? [...variantsOf(Object.getPrototypeOf(holder)), ...(own ?? [])] : [];
}

function register(name: string | symbol, type: unknown) {
  const api = 'singleDispatchMethod.register';
  if (typeof name !== 'string' && typeof name !== 'symbol')
    throw wrongType(api, 'name', 'the name of a method', name);
  if (arguments.length < 2) throw new TypeError(`${api}: needs a type after the name`);
  const types = typesIn(api, type);
  return (...args: unknown[]) =>
    decorateMethod(api, args, (method, _, context) => {
      const variant = { name, types, method };
      if (!context) addVariant(args[0] as object, variant);
      else if (context[ADD_OWNER_INITIALIZER]) {
        context[ADD_OWNER_INITIALIZER](function () {
          addVariant(this, variant);
        });
      } else {
        // A standard decorator only meets the class through `this`: the class, or each new instance.
        context.addInitializer(function () {
          addVariant(context.static ? this : Object.getPrototypeOf(this), variant);
        });
      }
      return method;
    });
}

function addVariant(holder: object, variant: MethodVariant): void {
  const state = shared();
  state.methodVariants ??= new WeakMap();
  const variants = state.methodVariants.get(holder) ?? [];
  if (variants.includes(variant)) return;
  const name = String(variant.name);
  if (!(variant.name in holder) && !name.startsWith('#')) {
    throw new TypeError(
      `singleDispatchMethod.register: there is no method '${name}' beside '${variant.method.name}'`,
    );
  }
  state.methodVariants.set(holder, [...variants, variant]);
  noteRegistration();
}
