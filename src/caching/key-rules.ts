import { ALONE, type KeyMatcher } from '../collections/key-table.js';
import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { hashAtom, listSeed, mix } from '../protocol/hash-primitives.js';
import { snapshot } from '../protocol/snapshot.js';
import { sameClass, sameValue } from './same-value.js';

/** As a key's second cell: the first cell lists the arguments. One or two arguments are stored flat. */
export const LISTED = /* @__PURE__ */ Symbol('listed');

/** How a cache hashes, copies and matches its arguments. */
export interface KeyRules {
  hash(args: unknown[]): number;
  copy(argument: unknown): unknown;
  matches: KeyMatcher;
}

export function keyRules(by: 'value' | 'eq' | 'identity', typed: boolean): KeyRules {
  const byIdentity = by === 'identity';
  const hashOne = byIdentity ? hashAtom : hash;
  const equal: (a: unknown, b: unknown) => boolean = byIdentity
    ? Object.is
    : by === 'eq'
      ? sameOrEqual
      : sameValue;
  const same = typed ? (a: unknown, b: unknown) => sameClass(a, b) && equal(a, b) : equal;
  return {
    hash(args) {
      if (args.length === 1) return hashOne(args[0]);
      let result = listSeed(args.length);
      for (const argument of args) result = mix(result, hashOne(argument));
      return result;
    },
    copy: byIdentity ? (argument) => argument : snapshot,
    matches(storedFirst, storedSecond, first, second) {
      if (!isMark(second) && !isMark(storedSecond))
        return same(storedFirst, first) && same(storedSecond, second);
      if (storedSecond !== second) return false;
      if (second === ALONE) return same(storedFirst, first);
      const stored = storedFirst as unknown[];
      const args = first as unknown[];
      return stored.length === args.length && stored.every((argument, i) => same(argument, args[i]));
    },
  };
}

function isMark(cell: unknown): boolean {
  return cell === ALONE || cell === LISTED;
}

export function firstCell(args: unknown[]): unknown {
  return args.length === 1 || args.length === 2 ? args[0] : args;
}

export function secondCell(args: unknown[]): unknown {
  return args.length === 1 ? ALONE : args.length === 2 ? args[1] : LISTED;
}

export function argumentsOf(first: unknown, second: unknown): unknown[] {
  return second === LISTED ? (first as unknown[]) : second === ALONE ? [first] : [first, second];
}
