import { typeName } from '../support/errors.js';
import { defineHidden, ownerOf } from '../support/objects.js';
import type { Callable, Class } from '../support/types.js';

const FunctionBase = /* @__PURE__ */ functionBase();

export interface CallableObject {
  // biome-ignore lint/style/useShorthandFunctionType: only an interface merges with the class
  (...args: Parameters<this['__call__']>): ReturnType<this['__call__']>;
}

/**
 * A base class whose instances are real functions: calling one runs its `__call__`, with the instance as `this`.
 * Inside the class, write `this.__call__(…)` for `this(…)`.
 *
 * @example
 * ```ts
 * class Tally extends CallableObject {
 *   total = 0;
 *   __call__(n: number) {
 *     return (this.total += n);
 *   }
 * }
 * const tally = new Tally();
 * [tally(2), tally(3), tally.total]; // => [2, 5, 5]
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: a class cannot declare a call signature
export abstract class CallableObject extends FunctionBase {
  /** What a call of the instance does. */
  abstract __call__(...args: never[]): unknown;
}

/** A stand-in for `Function`, whose constructor compiles a string. A subclass adds its fields to what it returns. */
function functionBase(): new () => object {
  function Base() {
    return makeInstance(new.target as object as Class);
  }
  Base.prototype = Function.prototype;
  return Base as object as new () => object;
}

function makeInstance(type: Class): object {
  const self: Callable & { __call__?: Callable } = (...args) => {
    if (typeof self.__call__ !== 'function')
      throw new TypeError(`cannot call '${typeName(self)}': its class needs a method __call__`);
    return self.__call__(...args);
  };
  Object.setPrototypeOf(self, type.prototype);
  // A function's own `name` and `length` are read-only, and would block a field or hide a getter of the class.
  for (const [key, value] of Object.entries({ name: type.name, length: self.__call__?.length ?? 0 })) {
    Reflect.deleteProperty(self, key);
    if (ownerOf(self, key) === Function.prototype) defineHidden(self, key, value);
  }
  return self;
}
