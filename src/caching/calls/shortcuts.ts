// Ways from the arguments of a call straight to its entry, with no list, tape or hash in between. A cache has the one
// that suits its function, and a call that does not fit goes the long way, through `lookUp`.
import { areIntegers } from '../../keys/integer-index.js';
import { type KeyTable, UNSURE } from '../../keys/key-table.js';
import { isObject } from '../../support/objects.js';
import type { CacheSettings } from '../cache-options.js';

/**
 * Answers as `KeyTable.findAtom` does: 0 means that the arguments are a plain key, which is absent.
 * Those from `visible` on do not count. It runs no user code.
 */
export type Shortcut = (table: KeyTable, visible: number, ...args: unknown[]) => number;

/** `declared` is the function's `length`. */
export function shortcutFor({ maxSize, rules }: CacheSettings, visible: number, declared: number): Shortcut {
  if (visible === 0) return onlyEntry;
  if (maxSize === 1) return rules.by === 'identity' ? sameArguments : samePrimitives;
  return (visible < Infinity ? visible : declared) === 2 ? twoIntegers : oneAtom;
}

/** All calls have one key. A table that has never had a second entry has it in the first slot. */
function onlyEntry(table: KeyTable): number {
  return table.size === 1 ? 1 : UNSURE;
}

function oneAtom(table: KeyTable, visible: number, ...args: unknown[]): number {
  return args.length === 1 || (args.length > 1 && visible === 1) ? table.findAtom(args[0]) : UNSURE;
}

function twoIntegers(table: KeyTable, visible: number, ...args: unknown[]): number {
  if (args.length < 2) return oneAtom(table, visible, ...args);
  if ((args.length > 2 && visible > 2) || !areIntegers(args[0], args[1])) return UNSURE;
  const slot = table.findIntegers(args[0] as number, args[1] as number);
  return slot === 0 && table.isMixed ? UNSURE : slot;
}

/** For a table of one entry, whose tokens are the arguments themselves. */
function sameArguments(table: KeyTable, visible: number, ...args: unknown[]): number {
  if (table.size === 0) return UNSURE;
  const count = Math.min(args.length, visible);
  for (let i = 0; i < count; i++) if (!table.holdsAt(1, i, args[i])) return UNSURE;
  return table.endsAt(1, count) ? 1 : UNSURE;
}

/** The very same object may have changed since. */
function samePrimitives(table: KeyTable, visible: number, ...args: unknown[]): number {
  for (let i = 0; i < args.length && i < visible; i++) if (isObject(args[i])) return UNSURE;
  return sameArguments(table, visible, ...args);
}
