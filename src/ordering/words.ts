// Turns a stretch of each key into a 32-bit word that orders, unsigned, as the key does.
// Each function fills `words` for the rows `order[start..end]`, and returns the offset of the next stretch.
import type { Workspace } from './workspace.js';

const SIGN_BIT = 1 << 31;

/** Offset 0 is the high half of each double, and offset 1 the low half. */
export function numberWords(
  values: Float64Array,
  { order, words, bits }: Workspace,
  start: number,
  end: number,
  offset: number,
): number {
  const signBit = offset === 0 ? SIGN_BIT : 0;
  for (let i = start; i < end; i++) {
    // Adding 0 turns -0 into 0, which it must tie with.
    bits.setFloat64(0, values[order[i]] + 0);
    // Negative doubles order backwards, so all their bits flip; the others only flip the sign.
    const flipped = (bits.getInt32(0) >> 31) | signBit;
    words[i] = bits.getInt32(offset * 4) ^ flipped;
  }
  return offset + 1;
}

/** The offset counts UTF-16 units. A unit is stored plus one, so that the end of a string sorts first. */
export function stringWords(
  values: string[],
  { order, words }: Workspace,
  start: number,
  end: number,
  offset: number,
): number {
  // Four units fit in a word if they are Latin-1; otherwise two; and one if U+FFFF is among them.
  for (let unitBits = 8; ; unitBits *= 2) {
    const stop = offset + 32 / unitBits;
    let allUnits = 0;
    let differing = 0;
    for (let i = start; i < end; i++) {
      const text = values[order[i]];
      let word = 0;
      for (let at = offset; at < stop; at++) {
        const unit = at < text.length ? text.charCodeAt(at) + 1 : 0;
        allUnits |= unit;
        word = (word << unitBits) | unit;
      }
      words[i] = word;
      differing |= word ^ words[start];
    }
    const unitsFit = 32 - Math.clz32(allUnits) <= unitBits;
    if (unitsFit) return differing === 0 ? Math.max(stop, commonPrefix(values, order, start, end)) : stop;
  }
}

/** What the lowest and the highest string share, all share. The engine compares long prefixes fastest. */
function commonPrefix(values: string[], order: Int32Array, start: number, end: number): number {
  let lowest = values[order[start]];
  let highest = lowest;
  for (let i = start; i < end; i++) {
    const text = values[order[i]];
    if (text < lowest) lowest = text;
    else if (text > highest) highest = text;
  }
  let length = 0;
  while (length < lowest.length && lowest.charCodeAt(length) === highest.charCodeAt(length)) length++;
  return length;
}
