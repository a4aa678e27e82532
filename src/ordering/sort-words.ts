import { WIDEST_DIGIT, type Workspace } from './workspace.js';

/** Up to this length, insertion is faster than counting digits. */
const SHORT_RANGE = 56;

/** Sorts a range of the workspace's rows by their unsigned words, stably. */
export function sortWords(workspace: Workspace, start: number, end: number, descending: boolean): void {
  const { words } = workspace;
  if (descending) {
    for (let i = start; i < end; i++) words[i] = ~words[i];
  }
  if (end - start <= SHORT_RANGE) sortByInsertion(workspace, start, end);
  else sortByDigits(workspace, start, end);
}

function sortByInsertion({ order, words }: Workspace, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const word = words[next];
    const row = order[next];
    let at = next;
    for (; at > start && word >>> 0 < words[at - 1] >>> 0; at--) {
      words[at] = words[at - 1];
      order[at] = order[at - 1];
    }
    words[at] = word;
    order[at] = row;
  }
}

/** Low digits first. Bits that never differ are skipped. */
function sortByDigits(workspace: Workspace, start: number, end: number): void {
  const { counts } = workspace;
  let { order, words, spareOrder, spareWords } = workspace;
  let differing = 0;
  for (let i = start; i < end; i++) differing |= words[i] ^ words[start];
  const mask = (1 << digitWidth(end - start)) - 1;
  while (differing !== 0) {
    const lowestBit = differing & -differing;
    const shift = 31 - Math.clz32(lowestBit);
    differing &= ~(mask << shift);

    counts.fill(0, 0, mask + 1);
    for (let i = start; i < end; i++) counts[(words[i] >>> shift) & mask]++;
    // Each count becomes the place where the next row with that digit goes.
    for (let digit = 0, at = start; digit <= mask; digit++) {
      const count = counts[digit];
      counts[digit] = at;
      at += count;
    }
    for (let i = start; i < end; i++) {
      const at = counts[(words[i] >>> shift) & mask]++;
      spareWords[at] = words[i];
      spareOrder[at] = order[i];
    }
    [order, words, spareOrder, spareWords] = [spareOrder, spareWords, order, words];
  }
  if (order === workspace.order) return;
  for (let i = start; i < end; i++) {
    workspace.words[i] = words[i];
    workspace.order[i] = order[i];
  }
}

/** A wider digit takes fewer passes, but has more counts to clear and sum in each. */
function digitWidth(length: number): number {
  if (length > 1024) return WIDEST_DIGIT;
  return length > 128 ? 8 : 6;
}
