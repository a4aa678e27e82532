// What code under 'use operators' needs from the main entry, beside the six comparison functions.
import { ask, checkAnswer } from './hooks.js';
import { NotImplemented } from './not-implemented.js';
import { GE, GT, LE, LT, orderByTable } from './order.js';

/**
 * Throws unless the build step has rewritten this very call. Without that step `'use operators'` is a
 * string that does nothing, and `==` silently compares references.
 *
 * @example
 * ```ts
 * 'use operators';
 * requireOperators();
 * new Date(0) == new Date(0); // => true
 * ```
 */
export function requireOperators(): void;
export function requireOperators(proof?: unknown): void {
  if (proof === 'transformed') return;
  throw new Error(
    "requireOperators: this call was not transformed; open its file or function with 'use operators', " +
      "and add a plugin from 'pyfunctools/operators', 'pyfunctools/babel' or 'pyfunctools/loader', " +
      'or run node --import pyfunctools/register',
  );
}

/**
 * For generated code: call `lt` or `eq` instead. Code under `'use operators'` asks the left operand's hook
 * itself when both operands are of one class. If that gives no boolean, this finishes the comparison
 * without asking the same hook again. For `!=`, the hook that was asked is `__eq__`.
 *
 * @example
 * ```ts
 * const shy = { __eq__: () => NotImplemented };
 * resumeComparison(shy, '==', shy, shy.__eq__()); // => true
 * ```
 */
export function resumeComparison(
  a: object,
  symbol: '==' | '!=' | '<' | '<=' | '>' | '>=',
  b: object,
  answer: unknown,
): boolean {
  const operator = [LT, LE, GT, GE].find((candidate) => candidate.symbol === symbol);
  const first = checkAnswer(answer, a, operator?.hook ?? '__eq__');
  if (first !== NotImplemented) return first !== (symbol === '!=');
  const second = ask(b, operator?.reflected ?? (symbol === '==' ? '__eq__' : '__ne__'), a);
  if (typeof second === 'boolean') return second;
  return operator ? orderByTable(a, b, operator) : (a === b) === (symbol === '==');
}
