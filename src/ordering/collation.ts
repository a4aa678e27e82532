// What a sort needs to know of the keys from `cmpToKey`. It is apart from them so that a bundle that never
// calls `cmpToKey` can leave the rest out.

/** Negative if `a` goes first, and zero for a tie. */
export type Compare = (a: unknown, b: unknown) => number;

/** The order of one comparator, which all its keys share. */
export interface Collation {
  /** The comparator, on the values of two keys. */
  readonly compare: Compare;
  /** The same on two keys. As in a tuple, a key ties with itself, whatever the comparator would say. */
  readonly compareKeys: Compare;
  /** For each key, a number that orders as it does, if that is cheaper than comparing them as they come. */
  rank(keys: CollatedKey[], descending: boolean): Float64Array | undefined;
}

export const COLLATION = /* @__PURE__ */ Symbol('collation');

export interface CollatedKey {
  readonly value: unknown;
  readonly [COLLATION]: Collation;
}

export function isCollatedKey(value: unknown): value is CollatedKey {
  return typeof value === 'object' && value !== null && (value as CollatedKey)[COLLATION] !== undefined;
}
