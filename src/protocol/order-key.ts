import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';

/** `compareBy` and `dataclass` mark each hook they derive with its {@link Derivation}, under this key. */
export const DERIVATION = /* @__PURE__ */ Symbol.for('pyfunctools.derivation');

export interface Derivation {
  /** The value that stands for an instance in comparisons. */
  key(instance: unknown): unknown;
  /** Whether the hooks of `self` answer for `other`. */
  accepts(self: object, other: unknown): boolean;
}

export function derivationOf(hook: unknown): Derivation | undefined {
  return typeof hook === 'function' ? (hook as { [DERIVATION]?: Derivation })[DERIVATION] : undefined;
}

/** The key function that `a < b` would end up comparing by, if no hand-written hook has a say. */
export function sharedOrderKey(a: unknown, b: unknown): Derivation['key'] | undefined {
  if (!isObject(a) || !isObject(b)) return;
  const derivation = derivationOf((a as Fields).__lt__);
  const agree = derivation && derivation === derivationOf((b as Fields).__gt__) && derivation.accepts(a, b);
  return agree ? derivation.key : undefined;
}
