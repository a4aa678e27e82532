import type { Hooks } from '../protocol/hooks.js';
import { type Derivation, derivationOf } from '../protocol/order-key.js';
import { isObject } from '../support/objects.js';

/** The key function of `compareBy` or `dataclass` instances, if no subclass overrides a hook that sorting calls. */
export function derivedKeyOf(values: unknown[]): Derivation['key'] | undefined {
  const first = values[0];
  if (!isObject(first) || Array.isArray(first)) return undefined;
  const { __lt__, __gt__, __eq__ }: Hooks = first;
  const derivation = derivationOf(__lt__);
  if (!derivation || derivation !== derivationOf(__gt__) || derivation !== derivationOf(__eq__))
    return undefined;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as Hooks;
    if (!derivation.accepts(first, value)) return undefined;
    if (value.__lt__ !== __lt__ || value.__gt__ !== __gt__ || value.__eq__ !== __eq__) return undefined;
  }
  return derivation.key;
}

/** What {@link derivedKeyOf} gives for each value. */
export function derivedKeys(values: unknown[]): unknown[] | undefined {
  const key = derivedKeyOf(values);
  if (!key) return undefined;
  // On a long list, this is faster than `map`.
  const keys = values.slice();
  for (let i = 0; i < values.length; i++) keys[i] = key(values[i]);
  return keys;
}
