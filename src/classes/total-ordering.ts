import { eq, ne } from '../protocol/eq.js';
import { ask } from '../protocol/hooks.js';
import { NotImplemented } from '../protocol/not-implemented.js';
import { GE, GT, LE, LT, type Operator } from '../protocol/order.js';
import { checkClassTarget } from '../support/decorators.js';
import { defineHidden } from '../support/objects.js';
import type { Class } from '../support/types.js';
import { guardNativeOrder } from './native-guard.js';

/**
 * Derives the missing ones of `__lt__`, `__le__`, `__gt__` and `__ge__` from the first that the class has,
 * and from its equality. Returns the class. Native `a < b` on its instances then throws.
 *
 * @example
 * ```ts
 * class Level {
 *   readonly n: number;
 *   constructor(n: number) { this.n = n; }
 *   __eq__(other: unknown) { return other instanceof Level ? this.n === other.n : NotImplemented; }
 *   __lt__(other: unknown) { return other instanceof Level ? this.n < other.n : NotImplemented; }
 * }
 * totalOrdering(Level);
 * ge(new Level(10), new Level(9)); // => true
 * ```
 */
export function totalOrdering<C extends Class | { readonly prototype: object }>(
  type: C,
  context?: { readonly kind: 'class' },
): C;
export function totalOrdering(...args: unknown[]): unknown {
  checkClassTarget('totalOrdering', args);
  const { name, prototype } = args[0] as Class;
  const operators = [LT, LE, GT, GE];
  const present = operators.filter(({ hook }) => typeof prototype[hook] === 'function');
  if (!present.length) {
    throw new TypeError(`totalOrdering: '${name}' needs one of the methods __lt__, __le__, __gt__ or __ge__`);
  }
  for (const operator of operators) {
    if (!present.includes(operator)) defineHidden(prototype, operator.hook, derive(operator, present[0]));
  }
  guardNativeOrder(prototype);
  return args[0];
}

function derive(wanted: Operator, root: Operator) {
  const sameDirection = wanted.sign === root.sign;
  // Turning `<` around gives `>=`. Only if that differs from what is wanted on ties is equality asked.
  const holdsOnTies = sameDirection ? !!root.orEqual : !root.orEqual;
  const tiesAreRight = holdsOnTies === !!wanted.orEqual;
  return {
    [wanted.hook](this: unknown, other: unknown) {
      const answer = ask(this, root.hook, other);
      if (answer === NotImplemented) return answer;
      const holds = answer === sameDirection;
      if (tiesAreRight) return holds;
      return wanted.orEqual ? holds || eq(this, other) : holds && ne(this, other);
    },
  }[wanted.hook];
}
