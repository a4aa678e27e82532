import { decorateMember, isDecoratorCall, type MethodDecorator } from '../support/decorators.js';
import { checkFunction } from '../support/errors.js';
import { carryMetadata } from '../support/metadata.js';
import { checkOptions } from '../support/options.js';
import type { Callable } from '../support/types.js';
import { guarded } from './repr.js';

/** Options of {@link recursiveRepr}. */
export interface RecursiveReprOptions {
  /** What stands for an object that is being printed already. The default is `'...'`. */
  fillValue?: string | undefined;
}

/** Guards a `__repr__` method, as a plain call or as a decorator. */
export interface ReprGuard extends MethodDecorator {
  <F extends (this: never) => string>(method: F): F;
}

/**
 * Guards a hand-written `__repr__` as `repr` guards built-in data: `...` at a cycle and past the limits.
 *
 * @example
 * ```ts
 * class Link {
 *   next: unknown = this;
 *   @recursiveRepr
 *   __repr__() {
 *     return `Link(${repr(this.next)})`;
 *   }
 * }
 * repr(new Link()); // => 'Link(...)'
 * ```
 */
export const recursiveRepr = function recursiveRepr(...args: unknown[]): unknown {
  if (typeof args[0] === 'function' || isDecoratorCall(args)) return guard(args, '...');
  const options = args[0] as RecursiveReprOptions | undefined;
  checkOptions('recursiveRepr', options, { fillValue: 'string' });
  return (...target: unknown[]) => guard(target, options?.fillValue ?? '...');
} as ReprGuard & ((options?: RecursiveReprOptions) => ReprGuard);

function guard(args: unknown[], fill: string): unknown {
  const wrap = (method: Callable) =>
    function __repr__(this: unknown) {
      return guarded(this, (self) => method.call(self) as string, fill);
    };
  if (isDecoratorCall(args)) return decorateMember('recursiveRepr', 'method', args, wrap);
  checkFunction('recursiveRepr', 'the method', args[0]);
  return carryMetadata(wrap(args[0] as Callable), args[0]);
}
