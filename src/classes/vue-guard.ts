// Vue's proxies answer a read of an object with a proxy of it, which the language forbids for a read-only field.
// Vue leaves alone what is frozen or has `__v_skip`, so a frozen dataclass that holds such an object says the latter.
import { defineHidden } from '../support/objects.js';
import type { Fields } from '../support/types.js';

/** The tags of the objects that Vue makes proxies of. */
const PROXIED = /^\[object (Object|Array|(Weak)?(Map|Set))]$/;

/** Other instances are still proxied, which keeps the fields of a subclass reactive. */
export function guardVueProxies(prototype: object, names: readonly string[]): void {
  Object.defineProperty(prototype, '__v_skip', {
    get(this: Fields) {
      return names.some((name) => vueWouldReplace(this[name]));
    },
    set(this: object, value: unknown) {
      defineHidden(this, '__v_skip', value);
    },
    configurable: true,
  });
}

function vueWouldReplace(value: unknown): boolean {
  if (typeof value !== 'object' || !value) return false;
  // A ref is replaced by its value.
  if ((value as Fields).__v_isRef) return true;
  const isMarkedRaw = Object.hasOwn(value, '__v_skip');
  return !isMarkedRaw && Object.isExtensible(value) && PROXIED.test(Object.prototype.toString.call(value));
}
