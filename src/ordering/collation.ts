// What a sort needs to know of the keys from `cmpToKey`. It is apart from them so that a bundle that never
// calls `cmpToKey` can leave the rest out.

/** Negative if `a` goes first, and zero for a tie. */
export type Compare = (a: unknown, b: unknown) => number;

/** The order of one comparator, which all its keys share. */
export interface Collation {
  readonly compare: Compare;
  /** For each value, a number that orders as it does, if that is cheaper than comparing them as they come. */
  rank(values: unknown[]): number[] | undefined;
}

export const COLLATION = /* @__PURE__ */ Symbol('collation');

export interface CollatedKey {
  readonly value: unknown;
  readonly [COLLATION]: Collation;
}

export function isCollatedKey(value: unknown): value is CollatedKey {
  return typeof value === 'object' && value !== null && (value as CollatedKey)[COLLATION] !== undefined;
}
