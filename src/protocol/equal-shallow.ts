import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { askBoth } from './hooks.js';
import { isContainer, type Kind, kindOf, rowOf, tagOf } from './kind.js';

type Leaf = Fields & { equals?(other: unknown): unknown };

const DURATION_UNITS = [
  'years',
  'months',
  'weeks',
  'days',
  'hours',
  'minutes',
  'seconds',
  'milliseconds',
  'microseconds',
  'nanoseconds',
];

export function equalPrimitives(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b !== 'bigint') return Number.isNaN(a) && Number.isNaN(b);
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
  if (kind === 'primitive') return equalPrimitives(a, b);
  return isContainer(kind) ? kind : equalLeaves(a as Leaf, b as Leaf, kind);
}

function equalLeaves(a: Leaf, b: Leaf, kind: Kind): boolean {
  switch (kind) {
    case 'hooked':
    case 'identity':
      return false;
    case 'equals':
      return Boolean(a.equals?.(b));
    case 'Temporal':
      if (tagOf(a) !== tagOf(b)) return false;
      // Of the Temporal types, only Duration has no `equals`.
      return a.equals ? Boolean(a.equals(b)) : DURATION_UNITS.every((unit) => a[unit] === b[unit]);
    case 'TypedArray':
      return tagOf(a) === tagOf(b) && equalElements(contentsOf(a, kind), contentsOf(b, kind));
    case 'ArrayBuffer':
    case 'DataView':
      return equalElements(contentsOf(a, kind), contentsOf(b, kind));
    default:
      // The content of any other leaf is its time or its text.
      return equalPrimitives(contentsOf(a, kind)[0], contentsOf(b, kind)[0]);
  }
}

function equalElements(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  const { length } = a;
  if (length !== b.length) return false;
  for (let i = 0; i < length; i++) {
    if (a[i] !== b[i] && !equalPrimitives(a[i], b[i])) return false;
  }
  return true;
}
