import { eq } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import { GE, GT, LE, LT, order } from '../protocol/order.js';
import { DERIVATION, type Derivation } from '../protocol/order-key.js';
import { defineHidden } from '../support/objects.js';

/** Gives the prototype equality by a key; and the four orders and the hash, if asked. */
export function deriveHooks(
  prototype: object,
  derivation: Derivation,
  ordered: boolean,
  hashable: boolean,
): void {
  const { key, accepts } = derivation;
  const define = (name: string, test: (a: unknown, b: unknown) => boolean) => {
    const { [name]: hook } = {
      [name](this: object, other: unknown) {
        return accepts(this, other) ? test(key(this), key(other)) : NotImplemented;
      },
    };
    defineHidden(hook, DERIVATION, derivation);
    defineHidden(prototype, name, hook);
  };
  define('__eq__', eq);
  // An inherited `__ne__` would go on answering by the parent's rule.
  if ('__ne__' in prototype) define('__ne__', (a, b) => !eq(a, b));
  for (const operator of ordered ? [LT, LE, GT, GE] : [])
    define(operator.hook, (a, b) => order(a, b, operator));
  if (hashable) {
    function __hash__(this: object) {
      return hash(key(this));
    }
    defineHidden(__hash__, DERIVATION, derivation);
    defineHidden(prototype, '__hash__', __hash__);
  }
}
