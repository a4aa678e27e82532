import { unwrap } from '../../functions/unwrap.js';
import { ownerOf } from '../../support/objects.js';
import type { AnyFunction } from '../../support/types.js';

/** A cached method or getter has, under this key, a function from an instance to its controls. */
export const CONTROLS_OF = /* @__PURE__ */ Symbol.for('pyfunctools.controlsOf');

/** Where an instance's member is cached, nearest first: also behind an override, or in another decorator's wrapper. */
export function* cachedDefinitions(instance: object, name: PropertyKey) {
  for (let owner = ownerOf(instance, name); owner; owner = ownerOf(Object.getPrototypeOf(owner), name)) {
    const { get, value } = Object.getOwnPropertyDescriptor(owner, name) as PropertyDescriptor;
    const member: unknown = get ?? value;
    if (typeof member !== 'function') continue;
    const cached = unwrap(member as AnyFunction, { stop: (fn) => CONTROLS_OF in fn });
    if (CONTROLS_OF in cached) yield { owner, cached };
  }
}
