import { basePrototype, builtInName, isNative } from '../protocol/kind.js';
import { isBeingDescribed, repr } from '../protocol/repr.js';
import { checkClassTarget } from '../support/decorators.js';
import { defineHidden, ownerOf } from '../support/objects.js';
import type { Class } from '../support/types.js';

/**
 * Makes `console.log` (in Node, Bun and Deno), templates and `String` show `__repr__`. Returns the class.
 * A `toString` that was written for the class or a base stays, as Python's `__str__` does.
 *
 * @example
 * ```ts
 * class Point {
 *   x = 1;
 *   __repr__() {
 *     return `<${this.x}>`;
 *   }
 * }
 * printable(Point);
 * `at ${new Point()}`; // => 'at <1>'
 * ```
 */
export function printable<C extends { readonly prototype: { __repr__(): string } }>(
  type: C,
  context?: { readonly kind: 'class' },
): C;
export function printable(...args: unknown[]): unknown {
  checkClassTarget('printable', args);
  const { name, prototype } = args[0] as Class;
  if (typeof prototype.__repr__ !== 'function')
    throw new TypeError(`printable: '${name}' needs a method __repr__`);
  defineHidden(prototype, Symbol.for('nodejs.util.inspect.custom'), inspect);
  if (!hasWrittenToString(prototype)) defineHidden(prototype, 'toString', toText);
  return args[0];
}

/** One that the class has, or inherits from a base that is neither built in nor made by `dataclass`. */
function hasWrittenToString(prototype: object): boolean {
  const owner = ownerOf(prototype, 'toString');
  if (!owner || owner === prototype) return !!owner;
  // Hosts write some built-ins in JavaScript, such as Node's URL.
  const isBuiltIn = isNative(owner.toString) || (basePrototype(owner) === owner && !!builtInName(owner));
  return !isBuiltIn && !Object.hasOwn(owner, '__fields__');
}

/** Returning the object itself asks for the native form. */
function inspect(this: object): unknown {
  return isBeingDescribed(this) ? this : repr(this);
}

function toText(this: object): string {
  return isBeingDescribed(this) ? nativeText(this) : repr(this);
}

/** Skips every `toString` written in JavaScript, since it may lead back to `__repr__`. */
function nativeText(value: object): string {
  let link: object | null = value;
  while (link && !isNative(link.toString)) link = Object.getPrototypeOf(link);
  return (link ?? Object.prototype).toString.call(value);
}
