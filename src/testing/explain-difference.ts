import { eq } from '../protocol/eq.js';
import { typeName } from '../support/errors.js';
import { differences } from './differences.js';
import { showBoth } from './show.js';

/**
 * Where two values first differ under `eq`, as a sentence for a person; `undefined` if they are equal.
 *
 * @example
 * ```ts
 * explainDifference({ rows: [{ n: 1 }] }, { rows: [{ n: 2 }] }); // => 'rows[0].n is another value: 1 and 2.'
 * explainDifference({ a: 1, b: 2 }, { b: 2, a: 1 }); // => undefined
 * ```
 */
export function explainDifference(a: unknown, b: unknown): string | undefined {
  if (eq(a, b)) return undefined;
  const whole = { path: '', a, b, share: 1 };
  // A hook may call even its own object unequal.
  const found = differences(whole, false).next().value ?? { ...whole, reason: 'value' };
  const place = found.path.replace(/^\./, '') || 'The whole';
  const values = showBoth(found.a, found.b).join(' and ');
  if (found.reason !== 'identity') return `${place} is another value: ${values}.`;
  const cure =
    typeof found.a === 'object'
      ? `To compare a '${typeName(found.a)}' by content, use adapt or compareBy on its class`
      : 'Use the very same one in both';
  return `${place} differs by identity: ${values}. ${cure}.`;
}
