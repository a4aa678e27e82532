import { eq } from '../protocol/eq.js';
import { kindOf, type ValueCollection } from '../protocol/kind.js';

/**
 * Teaches `toEqual` the protocol: pass it to `expect.addEqualityTesters([equalityTester])` in Vitest or Jest.
 * It answers for instances with hooks, adapted classes, `ValueMap`, `ValueSet` and Temporal values,
 * and leaves all else to the test runner.
 *
 * @example
 * ```ts
 * equalityTester(new ValueSet([[1]]), new ValueSet([[1]])); // => true
 * equalityTester({ a: 1 }, { a: 1 }); // => undefined
 * ```
 */
export function equalityTester(a: unknown, b: unknown): boolean | undefined {
  const aware = [a, b].filter(hasOwnEquality).length;
  if (!aware) return;
  // Against plain data the runner keeps the last word, so that `toMatchObject` still works.
  return eq(a, b) || (aware === 2 ? false : undefined);
}

function hasOwnEquality(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === 'Map' || kind === 'Set') return !!(value as ValueCollection).__row__;
  return kind === 'hooked' || kind === 'equals' || kind === 'Temporal';
}
