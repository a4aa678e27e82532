/** A cache has, under this key, an `Inspectable`. `pyfunctools/testing` is another copy, so this may only grow. */
export const INSPECTABLE = /* @__PURE__ */ Symbol.for('pyfunctools.inspectable');

export interface Inspectable {
  /** Why a call would miss, or `undefined` if it would hit. It changes nothing. */
  inspect(args: unknown[]): Inspection | undefined;
}

export type Inspection = 'no room' | 'no scope' | 'tags unknown' | Mismatch;

/** A call whose key is not among the stored ones. A key is its arguments, or else `[what key gave]`. */
export interface Mismatch {
  readonly by: 'value' | 'eq' | 'identity';
  readonly typed: boolean;
  readonly hasKeyOption: boolean;
  readonly given: unknown[];
  readonly stored: unknown[][];
}
