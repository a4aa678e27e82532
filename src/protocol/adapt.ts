import { checkClass } from '../support/errors.js';
import { checkOptions } from '../support/options.js';
import { shared } from '../support/shared.js';
import type { Class } from '../support/types.js';
import { comparatorResult } from './comparator-result.js';
import { isNative } from './kind.js';
import { NotImplemented } from './not-implemented.js';
import { GE, GT, LE, LT } from './order.js';

/** The protocol for a class that you do not own. Each function is only handed instances of that class. */
export interface Adapter<T> {
  /** Whether two instances are equal. Without it, they are when `compare` gives 0. */
  eq?: ((a: T, b: T) => boolean) | undefined;
  /** An integer that equal instances share. Without it, the class is unhashable. */
  hash?: ((value: T) => number) | undefined;
  /** Negative, zero or positive, as for `Array.prototype.sort`. Without it, the class gains no order. */
  compare?: ((a: T, b: T) => number) | undefined;
}

const FIXED_TYPES = ['Object', 'Array', 'String', 'Number', 'BigInt', 'Boolean', 'Symbol'];

/**
 * Gives the protocol to a class and its subclasses without changing them. Call it at start-up: a later
 * call replaces it, and keys that are already stored keep their old hashes.
 *
 * @example
 * ```ts
 * class Money {
 *   readonly cents: number;
 *   constructor(cents: number) {
 *     this.cents = cents;
 *   }
 * }
 * adapt(Money, { compare: (a, b) => a.cents - b.cents, hash: (money) => hash(money.cents) });
 * eq(new Money(5), new Money(5)); // => true
 * ```
 */
export function adapt<T extends object>(
  type: Class<T> | { readonly prototype: T },
  adapter: Omit<Adapter<T>, 'compare'> & { compare?: ((a: T, b: T) => number | bigint) | undefined },
): void {
  checkClass('adapt', type);
  checkOptions('adapt', adapter, { eq: 'function', hash: 'function', compare: 'function' });
  const { name, prototype } = type as Class<T>;
  const { eq, hash, compare } = adapter ?? {};
  if (!eq && !compare) throw new TypeError(`adapt: give '${name}' an eq or a compare function`);
  if (FIXED_TYPES.includes(name) && isNative(type)) {
    throw new TypeError(`adapt: the rules for '${name}' are fixed; wrap the value in a class of your own`);
  }
  if (typeof prototype.__eq__ === 'function') {
    throw new TypeError(`adapt: '${name}' has an __eq__ hook, which would win; override it in a subclass`);
  }

  const hook = (answer: (a: T, b: T) => boolean) =>
    function (this: T, other: T) {
      return Object.prototype.isPrototypeOf.call(prototype, other) ? answer(this, other) : NotImplemented;
    };
  const subject = `adapt: compare for '${name}'`;
  const sign = (a: T, b: T) => Math.sign(comparatorResult(subject, compare?.(a, b), a, b, Object.is));

  const hooks: Record<string, unknown> = { __eq__: hook(eq ?? ((a, b) => sign(a, b) === 0)) };
  if (hash) {
    hooks.__hash__ = function (this: T) {
      return hash(this);
    };
  }
  for (const operator of compare ? [LT, LE, GT, GE] : []) {
    hooks[operator.hook] = hook((a, b) => {
      const result = sign(a, b);
      if (result !== 0) return result === operator.sign;
      return operator.orEqual && (!eq || eq(a, b));
    });
  }
  const state = shared();
  state.adapters ??= new WeakMap();
  state.adapters.set(prototype, hooks);
}
