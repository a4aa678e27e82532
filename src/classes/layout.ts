import type { Class, Fields } from '../support/types.js';
import type { DataclassOptions, NamedField } from './dataclass-types.js';

/** The prototype of a dataclass has its {@link Layout} under this key. */
export const LAYOUT = /* @__PURE__ */ Symbol.for('pyfunctools.layout');

/** The record of a dataclass. Other copies of the library read it, so it is plain data. */
export interface Layout {
  /** The inherited ones first. */
  readonly fields: readonly NamedField[];
  readonly names: ReadonlySet<string>;
  readonly eq: boolean;
  readonly order: boolean;
  readonly frozen: boolean;
  /** While an instance is being made: the values that were last sent to a base's constructor. */
  sent?: Fields | undefined;
}

export function layoutOf(instance: object | undefined): Layout | undefined {
  return (instance as { [LAYOUT]?: Layout } | undefined)?.[LAYOUT];
}

export function makeLayout(fields: readonly NamedField[], options: DataclassOptions = {}): Layout {
  const { eq = true, order = false, frozen = false } = options;
  if (order && !eq) throw new TypeError('dataclass: order needs eq; leave out eq: false, or pass eq: true');
  return { fields, names: new Set(fields.map((field) => field.name)), eq, order, frozen, sent: undefined };
}

/** The layout of `Base` with more fields. A field that is declared again keeps its place. */
export function extendedLayout(Base: Class, added: NamedField[], options: DataclassOptions = {}): Layout {
  const base = layoutOf(Base.prototype);
  if (!base) {
    const fault = Base.prototype?.__fields__
      ? 'was made by a version of this library that cannot extend it; upgrade that copy'
      : 'is none';
    throw new TypeError(`dataclass: extends must be a dataclass, and '${Base.name}' ${fault}`);
  }
  const { eq = base.eq, order = eq && base.order, frozen = base.frozen } = options;
  if (frozen !== base.frozen) {
    throw new TypeError(
      `dataclass: frozen must be ${base.frozen}, as in '${Base.name}'; leave it out, or change it there`,
    );
  }
  const byName = new Map([...base.fields, ...added].map((field) => [field.name, field]));
  return makeLayout([...byName.values()], { eq, order, frozen });
}
