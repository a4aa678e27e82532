// The one place that knows the two decorator conventions:
//   standard                 (value, context)
//   experimentalDecorators   (prototypeOrClass, name, descriptor), or (Class) for a class
import { checkClass } from './errors.js';
import { carryMetadata, usesMetadata } from './metadata.js';
import { isObject } from './objects.js';
import type { AnyFunction, Callable } from './types.js';

/** A method decorator under both conventions. It keeps the method's type. */
export interface MethodDecorator {
  <F extends AnyFunction>(method: F, context: { readonly kind: 'method' }): F;
  <F extends AnyFunction>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<F>,
  ): TypedPropertyDescriptor<F>;
}

/**
 * `decorate` has the prototype in hand, and offers this on its contexts in place of `addInitializer`:
 * the initializer runs once, on the prototype, since no constructor will run it on instances.
 */
export const ADD_OWNER_INITIALIZER = /* @__PURE__ */ Symbol.for('pyfunctools.addOwnerInitializer');

export interface Context {
  readonly kind: string;
  readonly name: string | symbol;
  readonly private?: boolean;
  readonly static?: boolean;
  addInitializer(initializer: (this: object) => void): void;
  [ADD_OWNER_INITIALIZER]?(initializer: (this: object) => void): void;
}

function isContext(value: unknown): value is Context {
  // Older compilers give a field's context no `addInitializer`, so the name is the surer mark.
  return typeof (value as Context | undefined)?.kind === 'string' && 'name' in (value as Context);
}

/** Whether these arguments come from `@decorator` on a member, rather than from a plain call. */
export function isDecoratorCall(args: readonly unknown[]): boolean {
  return isContext(args[1]) || (args.length > 2 && ['string', 'symbol', 'number'].includes(typeof args[1]));
}

/**
 * Replaces a method or getter with `wrap(original)`, and returns what the caller's convention expects.
 * `context` is `undefined` under `experimentalDecorators`. The replacement gets the original's reflect-metadata.
 */
export function decorateMember(
  api: string,
  kind: 'method' | 'getter',
  args: readonly unknown[],
  wrap: (original: Callable, name: string | symbol, context?: Context) => AnyFunction,
): AnyFunction | PropertyDescriptor {
  checkKind(api, kind, args);
  if (isContext(args[1])) {
    const [original, context] = args as [Callable, Context];
    return carryMetadata(wrap(original, context.name, context), original);
  }
  const [owner, name, descriptor] = args as [unknown, string | symbol, PropertyDescriptor];
  const slot = kind === 'method' ? 'value' : 'get';
  const original: Callable = descriptor[slot];
  const replacement = { [slot]: carryMetadata(wrap(original, name), original) };
  // Later decorators that keep metadata must meet the replacement wherever they look. Some mark `owner[name]`, and the
  // `applyDecorators` of NestJS 11 hands each this one descriptor, whatever the last returned.
  if (usesMetadata()) {
    const isInPlace = isObject(owner) && Object.getOwnPropertyDescriptor(owner, name)?.[slot] === original;
    if (isInPlace) Reflect.defineProperty(owner, name, replacement);
    Reflect.set(descriptor, slot, replacement[slot]);
  }
  return { ...descriptor, ...replacement };
}

/** Refuses anything but a class, whether from a plain call or from either convention. */
export function checkClassTarget(api: string, args: readonly unknown[]): void {
  if (isDecoratorCall(args)) checkKind(api, 'class', args);
  checkClass(api, args[0]);
}

/** What a decorator was put on, under either convention: `'method'`, `'getter'`, `'field'` and so on. */
export function memberKind(args: readonly unknown[]): string {
  return isContext(args[1]) ? args[1].kind : kindOfMember(args[2] as PropertyDescriptor | undefined);
}

function checkKind(api: string, expected: string, args: readonly unknown[]): void {
  const kind = memberKind(args);
  if (kind === expected) return;
  const name = isContext(args[1]) ? args[1].name : args[1];
  throw new TypeError(`${api}: cannot decorate the ${kind} '${String(name)}'; put it on a ${expected}`);
}

/** The `kind` that the standard convention gives a member with this descriptor. */
export function kindOfMember(descriptor: PropertyDescriptor | undefined): string {
  if (typeof descriptor?.value === 'function') return 'method';
  return descriptor?.get ? 'getter' : descriptor?.set ? 'setter' : 'field';
}

/** `experimentalDecorators` hands a class decorator the class alone, which looks like a plain call. */
export function isClassSyntax(fn: AnyFunction): boolean {
  return /^class\b\s*[^(\s]/.test(Function.prototype.toString.call(fn));
}
