// A call's key is two cells: one argument and ALONE, two arguments, or the list of them and LISTED.
import { ALONE, type KeyMatcher } from '../collections/key-table.js';
import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { hashAtom } from '../protocol/hash-primitives.js';
import { snapshot } from '../protocol/snapshot.js';
import type { Callable } from '../support/types.js';
import { sameClass, sameValue } from './same-value.js';

const LISTED = /* @__PURE__ */ Symbol('listed');

export function cellsOf(args: unknown[]): [first: unknown, second: unknown] {
  return args.length === 2 ? [args[0], args[1]] : args.length === 1 ? [args[0], ALONE] : [args, LISTED];
}

export function argumentsOf(first: unknown, second: unknown): unknown[] {
  return second === LISTED ? (first as unknown[]) : second === ALONE ? [first] : [first, second];
}

export function callWith(fn: Callable, self: unknown, first: unknown, second: unknown): unknown {
  if (second === LISTED) return fn.apply(self, first as unknown[]);
  return second === ALONE ? fn.call(self, first) : fn.call(self, first, second);
}

/** The hash of two arguments. Theirs are seeded and the table scatters the result, so this can be cheap. */
export function combine(first: number, second: number): number {
  return (Math.imul(first, 0x297a2d39) + second) | 0;
}

/** How a cache hashes, copies and matches the cells of its keys. */
export interface KeyRules extends KeyMatcher {
  hash(first: unknown, second: unknown): number;
  /** `second` is the cell that follows, if any. */
  copy(cell: unknown, second?: unknown): unknown;
}

export function keyRules(by: 'value' | 'eq' | 'identity', typed: boolean): KeyRules {
  const hashOne = by === 'identity' ? hashAtom : hash;
  const copyOne = by === 'identity' ? (argument: unknown) => argument : snapshot;
  const equal: (a: unknown, b: unknown) => boolean = {
    value: sameValue,
    eq: sameOrEqual,
    identity: Object.is,
  }[by];
  const same = typed ? (a: unknown, b: unknown) => sameClass(a, b) && equal(a, b) : equal;
  return {
    hash(first, second) {
      if (second === LISTED) return (first as unknown[]).map(hashOne).reduce(combine, 0);
      return second === ALONE ? hashOne(first) : combine(hashOne(first), hashOne(second));
    },
    copy: (cell, second) => (second === LISTED ? (cell as unknown[]).map(copyOne) : copyOne(cell)),
    matches(storedFirst, storedSecond, first, second) {
      const stored = argumentsOf(storedFirst, storedSecond);
      const given = argumentsOf(first, second);
      return stored.length === given.length && stored.every((argument, i) => same(argument, given[i]));
    },
  };
}
