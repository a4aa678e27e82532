// A hand-written constructor may stand between two dataclasses. If it leaves out a field that it does not know,
// that field would silently get its default. So each generated constructor checks what the one before it sent.
import type { Class, Fields } from '../support/types.js';
import type { NamedField } from './dataclass-types.js';
import { type Layout, layoutOf } from './layout.js';

/** Marks the values that were sent. It survives a spread, which then needs no closer look. */
export const PASSED_ON = /* @__PURE__ */ Symbol.for('pyfunctools.passedOn');

/** Throws if `received`, on its way to the dataclass with `ownLayout`, has lost a field that a subclass declares. */
export function checkHandover(type: Class, ownLayout: Layout, received: Fields): void {
  if (received[PASSED_ON]) return;
  const { sent, fields } = layoutOf(type.prototype) as Layout;
  const added = fields.filter((field) => !ownLayout.fields.includes(field));
  const isLost = ({ name }: NamedField) => sent?.[name] !== undefined && !Object.hasOwn(received, name);
  // A released copy of the library leaves only the mark.
  if (sent && !added.some(isLost)) return;
  throw new TypeError(
    `${type.name}: a constructor of its base drops the added fields; pass them on, as in super({ ...values })`,
  );
}
