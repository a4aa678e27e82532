import { checkClassTarget, isClassSyntax } from '../support/decorators.js';
import { checkFunction } from '../support/errors.js';
import type { Class } from '../support/types.js';
import { deriveHooks } from './derive-hooks.js';
import { guardNativeOrder } from './native-guard.js';

/** As a class decorator. The key's parameter needs a type: `@compareBy((v: Version) => [v.major, v.minor])`. */
export function compareBy<T>(
  key: (instance: T) => unknown,
): <C extends { readonly prototype: T }>(type: C, context?: { readonly kind: 'class' }) => C;
/**
 * Derives equality, all four orders and the hash from one key, so that they cannot disagree.
 * Returns the class. Native `a < b` on its instances then throws.
 *
 * @example
 * ```ts
 * class Version {
 *   readonly parts: number[];
 *   constructor(text: string) { this.parts = text.split('.').map(Number); }
 * }
 * compareBy(Version, (v) => v.parts);
 * lt(new Version('1.9'), new Version('1.10')); // => true
 * ```
 */
export function compareBy<C extends Class | { readonly prototype: object }>(
  type: C,
  key: (
    instance: C extends Class<infer Instance>
      ? Instance
      : C extends { readonly prototype: infer Instance }
        ? Instance
        : never,
  ) => unknown,
): C;
export function compareBy(...args: unknown[]): unknown {
  if (args.length > 1) return apply([args[0]], args[1]);
  checkFunction('compareBy', 'key', args[0]);
  if (isClassSyntax(args[0]))
    throw new TypeError(
      `compareBy: needs a key, as in @compareBy((v: ${args[0].name || 'T'}) => [v.a, v.b])`,
    );
  return (...target: unknown[]) => apply(target, args[0]);
}

function apply(target: unknown[], key: unknown): unknown {
  checkClassTarget('compareBy', target);
  checkFunction('compareBy', 'key', key);
  const { name, prototype } = target[0] as Class;
  const clash = Object.getOwnPropertyNames(prototype).find((member) =>
    /^__(eq|ne|[lg][te]|hash)__$/.test(member),
  );
  if (clash) throw new TypeError(`compareBy: '${name}' already has ${clash}; remove it, or pass a subclass`);
  const accepts = (_: object, other: unknown) =>
    Object.prototype.isPrototypeOf.call(prototype, other as object);
  deriveHooks(prototype, { key: (instance) => key(instance as never), accepts }, true, true);
  guardNativeOrder(prototype);
  return target[0];
}
