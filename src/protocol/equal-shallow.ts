import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { askBoth } from './hooks.js';
import { isContainer, type Kind, kindOf, rowOf, tagOf } from './kind.js';

const DURATION_UNITS = 'year month week day hour minute second millisecond microsecond nanosecond';

export function equalPrimitives(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b !== 'bigint') return a !== a && b !== b;
  // biome-ignore lint/suspicious/noDoubleEquals: `==` compares a number with a bigint exactly
  return isNumeric(a) && isNumeric(b) && a == b;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/**
 * Decides equality as far as it can without descending.
 * For two containers of one kind it returns that kind, and their contents decide.
 */
export function equalShallow(a: unknown, b: unknown, hook: '__eq__' | '__ne__' = '__eq__'): boolean | Kind {
  let kind = kindOf(a);
  let other = kindOf(b);
  if (kind === 'hooked' || other === 'hooked' || hook === '__ne__') {
    const answer = askBoth(a, hook, b, hook);
    if (typeof answer === 'boolean') return answer === (hook === '__eq__');
    // As in Python, a plain array still gets its turn against a subclass that declined.
    if (kind !== 'hooked' && other === 'hooked') other = rowOf(b as object);
    if (kind === 'hooked' && other !== 'hooked') kind = rowOf(a as object);
  }
  if (kind !== other) return false;
  if (a === b) return true;
  return isContainer(kind) ? kind : equalLeaves(a as Fields, b as Fields, kind);
}

function equalLeaves(a: Fields, b: Fields, kind: Kind): boolean {
  if (kind === 'primitive') return equalPrimitives(a, b);
  if (kind === 'hooked' || kind === 'identity') return false;
  if ((kind === 'Temporal' || kind === 'TypedArray') && tagOf(a) !== tagOf(b)) return false;
  if (kind === 'Temporal' || kind === 'equals') {
    // Of the Temporal types, only Duration has no `equals`.
    if (!a.equals) return DURATION_UNITS.split(' ').every((unit) => a[`${unit}s`] === b[`${unit}s`]);
    return !!(a as { equals(other: unknown): unknown }).equals(b);
  }
  const left = contentsOf(a, kind);
  const right = contentsOf(b, kind);
  let i = left.length;
  if (i !== right.length) return false;
  while (i--) if (!equalPrimitives(left[i], right[i])) return false;
  return true;
}
