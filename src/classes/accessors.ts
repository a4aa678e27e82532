// A field and a getter of one name. As in Python, a field hides a base's getter, and a subclass's getter is refused.
import { defineHidden, ownerOf } from '../support/objects.js';
import type { Class } from '../support/types.js';
import type { NamedField } from './dataclass-types.js';
import type { Layout } from './layout.js';

/** Lets the fields that a dataclass declares win over the getters that its prototype inherits. */
export function hideInheritedGetters(prototype: object, fields: NamedField[], frozen: boolean): void {
  for (const { name } of fields) {
    if (hasClashingGetter(prototype, name, frozen)) defineHidden(prototype, name, undefined);
  }
}

export function refuseClashingGetters(
  { name: className, prototype }: Class,
  { names, frozen }: Layout,
): void {
  for (const name of names) {
    if (!hasClashingGetter(prototype, name, frozen)) continue;
    throw new TypeError(`${className}: the getter '${name}' has the name of a field; rename one of them`);
  }
}

/** With a setter it can hold the field, unless that is frozen. */
function hasClashingGetter(prototype: object, name: string, frozen: boolean): boolean {
  const owner = ownerOf(prototype, name);
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name);
  return !!descriptor?.get && (frozen || !descriptor.set);
}
