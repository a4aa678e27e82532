// The fast path for long inputs. It turns the next 32 bits of each key into a word, sorts by that word,
// and goes on only where words tie. Time is linear in the bits it takes to tell the keys apart.
import type { Column } from './columns.js';
import { numberWords, stringWords } from './words.js';
import { workArrays } from './work-arrays.js';

/** Ranges up to this long are sorted by insertion. */
const SHORT_RANGE = 20;

/** The items in the stable order of their rows in `columns`. */
export function radixSort<T>(items: T[], columns: Column[]): T[] {
  const { length } = items;
  let inOrder = 1;
  while (inOrder < length && !rowBefore(columns, 0, inOrder, inOrder - 1)) inOrder++;
  if (inOrder === length) return items;

  const [order, words, spareOrder, spareWords] = workArrays(length);
  const counts = new Int32Array(2048);
  for (let i = 0; i < length; i++) order[i] = i;

  // Ranges that tie so far, each with the column and the offset in it that come next.
  const ties = [[0, length, 0, 0]];
  for (let tie = ties.pop(); tie; tie = ties.pop()) {
    const [start, end, column, offset] = tie;
    const { values, descending } = columns[column];
    const isText = Array.isArray(values);
    const nextOffset = isText
      ? stringWords(values, order, words, start, end, offset)
      : numberWords(values, order, words, start, end, offset);
    sortByWords(order, words, spareOrder, spareWords, counts, start, end, descending ? -1 : 0);

    for (let from = start, to = start; from < end; from = to) {
      while (++to < end && words[to] === words[from]);
      if (to - from === 1) continue;
      const finished = nextOffset > (isText ? values[order[from]].length : 1);
      const nextColumn = finished ? column + 1 : column;
      if (nextColumn === columns.length) continue;
      if (to - from > SHORT_RANGE) ties.push([from, to, nextColumn, finished ? 0 : nextOffset]);
      else insertRows(columns, nextColumn, order, from, to);
    }
  }
  // `map` would look inside each item to choose the kind of its storage, and miss the processor's cache.
  const result = items.slice();
  for (let i = 0; i < length; i++) result[i] = items[order[i]];
  return result;
}

/** A stable sort of the range by unsigned word, low digits first. Bits that never differ are skipped. */
function sortByWords(
  order: Int32Array,
  words: Int32Array,
  spareOrder: Int32Array,
  spareWords: Int32Array,
  counts: Int32Array,
  start: number,
  end: number,
  flip: number,
): void {
  let differing = 0;
  for (let i = start; i < end; i++) differing |= words[i] ^ words[start];
  const mask = end - start > 1024 ? 2047 : end - start > 128 ? 255 : 63;
  let swapped = false;
  while (differing) {
    const shift = 31 - Math.clz32(differing & -differing);
    differing &= ~(mask << shift);
    counts.fill(0, 0, mask + 1);
    for (let i = start; i < end; i++) counts[((words[i] ^ flip) >>> shift) & mask]++;
    for (let digit = 0, at = start; digit <= mask; digit++) {
      const count = counts[digit];
      counts[digit] = at;
      at += count;
    }
    for (let i = start; i < end; i++) {
      const at = counts[((words[i] ^ flip) >>> shift) & mask]++;
      spareWords[at] = words[i];
      spareOrder[at] = order[i];
    }
    [order, words, spareOrder, spareWords] = [spareOrder, spareWords, order, words];
    swapped = !swapped;
  }
  for (let i = start; swapped && i < end; i++) {
    spareWords[i] = words[i];
    spareOrder[i] = order[i];
  }
}

function insertRows(columns: Column[], column: number, order: Int32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const row = order[next];
    let at = next;
    for (; at > start && rowBefore(columns, column, row, order[at - 1]); at--) order[at] = order[at - 1];
    order[at] = row;
  }
}

function rowBefore(columns: Column[], column: number, a: number, b: number): boolean {
  for (; column < columns.length; column++) {
    const { values, descending } = columns[column];
    if (values[a] !== values[b]) return values[a] < values[b] !== descending;
  }
  return false;
}
