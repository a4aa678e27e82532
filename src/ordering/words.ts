// Turns a stretch of each key into a 32-bit word that orders, unsigned, as the key does.
// Each function fills `words` for the rows `order[start..end]`, and returns the offset that comes next.

/** Offset 0 is the high half of each double, and offset 1 the low half. */
export function numberWords(
  values: Float64Array,
  order: Int32Array,
  words: Int32Array,
  start: number,
  end: number,
  offset: number,
): number {
  const bits = new DataView(new ArrayBuffer(8));
  const signBit = offset ? 0 : 1 << 31;
  for (let i = start; i < end; i++) {
    // Adding 0 turns -0 into 0, which it must tie with.
    bits.setFloat64(0, values[order[i]] + 0);
    // Negative doubles order backwards, so all their bits flip; the others only flip the sign.
    words[i] = bits.getInt32(offset * 4) ^ ((bits.getInt32(0) >> 31) | signBit);
  }
  return offset + 1;
}

/** The offset counts UTF-16 units. A unit is stored plus one, so that the end of a string sorts first. */
export function stringWords(
  values: string[],
  order: Int32Array,
  words: Int32Array,
  start: number,
  end: number,
  offset: number,
): number {
  // Four units fit in a word if they are Latin-1; otherwise two; and one if U+FFFF is among them.
  for (let bits = 8; ; bits *= 2) {
    const stop = offset + 32 / bits;
    let allUnits = 0;
    let differing = 0;
    for (let i = start; i < end; i++) {
      const text = values[order[i]];
      let word = 0;
      for (let at = offset; at < stop; at++) {
        const unit = at < text.length ? text.charCodeAt(at) + 1 : 0;
        allUnits |= unit;
        word = (word << bits) | unit;
      }
      words[i] = word;
      differing |= word ^ words[start];
    }
    if (allUnits < 2 ** bits)
      return differing ? stop : Math.max(stop, commonPrefix(values, order, start, end));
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
  if (lowest === highest) return lowest.length + 1;
  let length = 0;
  while (lowest[length] === highest[length]) length++;
  return length;
}
