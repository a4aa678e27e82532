// Paths and values as they stand in an explanation.
import { repr } from '../protocol/repr.js';

/** In place of an item, a field or an entry that only the other value has. */
export const ABSENT = /* @__PURE__ */ Symbol('absent');

const LONGEST = 80;

export function show(value: unknown): string {
  return clip(textOf(value), 0);
}

/** Long values that start alike are shown from near where they part. */
export function showBoth(a: unknown, b: unknown): [string, string] {
  const [left, right] = [textOf(a), textOf(b)];
  let common = 0;
  while (common < left.length && left[common] === right[common]) common++;
  const start = left === right || common < LONGEST ? 0 : common - LONGEST / 4;
  return [clip(left, start), clip(right, start)];
}

export function stepTo(name: PropertyKey): string {
  return typeof name === 'string' && /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${show(name)}]`;
}

function textOf(value: unknown): string {
  try {
    return value === ABSENT ? 'nothing' : repr(value);
  } catch {
    return 'an object that cannot be printed';
  }
}

function clip(text: string, start: number): string {
  const end = start + LONGEST;
  return `${start > 0 ? '...' : ''}${text.slice(start, end)}${end < text.length ? '...' : ''}`;
}
