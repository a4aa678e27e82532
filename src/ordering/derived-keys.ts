import type { Hooks } from '../protocol/hooks.js';
import { derivationOf } from '../protocol/order-key.js';
import { isObject } from '../support/objects.js';

/** The keys of `compareBy` or `dataclass` instances, if no subclass overrides a hook that sorting calls. */
export function derivedKeys(values: unknown[]): unknown[] | undefined {
  const first = values[0];
  if (!isObject(first) || Array.isArray(first)) return undefined;
  const { __lt__, __gt__, __eq__ }: Hooks = first;
  const derivation = derivationOf(__lt__);
  if (!derivation || derivation !== derivationOf(__gt__) || derivation !== derivationOf(__eq__))
    return undefined;
  const isAlike = (value: Hooks) =>
    derivation.accepts(first, value) &&
    value.__lt__ === __lt__ &&
    value.__gt__ === __gt__ &&
    value.__eq__ === __eq__;
  return (values as Hooks[]).every(isAlike) ? values.map((value) => derivation.key(value)) : undefined;
}
