// From a hash to the slots that have it, by linear probing in one typed array. An entry is a slot in its low
// bits and more of the hash in the others, so a probe seldom has to visit a row that it does not want.
import type { Rows } from './rows.js';

/** Spare places make for short probes. From this many on there are fewer, to save memory. */
const MANY_PLACES = 2 ** 16;

export class SlotIndex {
  /** The highest slot that it has room for. */
  readonly capacity: number;
  private readonly entries: Int32Array;
  private readonly bits: number;
  private readonly mask: number;

  /** An empty index, with room for at least this many slots. */
  constructor(slots: number) {
    this.bits = 32 - Math.clz32(Math.max(slots * 2, Math.min(slots * 8, MANY_PLACES - 1)));
    this.entries = new Int32Array(2 ** this.bits);
    this.mask = this.entries.length - 1;
    this.capacity = this.entries.length >> (this.entries.length < MANY_PLACES ? 2 : 1);
  }

  /** A slot that very likely has this hash, or 0 if none has it. */
  first(hash: number): number {
    const { entries, bits, mask } = this;
    const scattered = scatter(hash);
    for (let place = scattered >>> (32 - bits); ; place = (place + 1) & mask) {
      const entry = entries[place];
      if (entry === 0 || (entry ^ (scattered << bits)) >>> bits === 0) return entry & mask;
    }
  }

  /** Every slot with this hash. */
  all(hash: number, rows: Rows): number[] {
    const { entries, bits, mask } = this;
    const tag = scatter(hash) << bits;
    const slots: number[] = [];
    for (let place = this.homeOf(hash); entries[place] !== 0; place = (place + 1) & mask) {
      const slot = entries[place] & mask;
      if ((entries[place] & ~mask) === tag && rows.hashAt(slot) === hash) slots.push(slot);
    }
    return slots;
  }

  add(hash: number, slot: number): void {
    const { entries, mask } = this;
    let place = this.homeOf(hash);
    while (entries[place] !== 0) place = (place + 1) & mask;
    entries[place] = (scatter(hash) << this.bits) | slot;
  }

  /** Later entries move up into the gap, so that no probe ends early. */
  delete(slot: number, rows: Rows): void {
    const { entries, mask } = this;
    let gap = this.homeOf(rows.hashAt(slot));
    for (; (entries[gap] & mask) !== slot; gap = (gap + 1) & mask) if (entries[gap] === 0) return;
    for (let place = (gap + 1) & mask; entries[place] !== 0; place = (place + 1) & mask) {
      const fromHome = (place - this.homeOf(rows.hashAt(entries[place] & mask))) & mask;
      if (fromHome < ((place - gap) & mask)) continue;
      entries[gap] = entries[place];
      gap = place;
    }
    entries[gap] = 0;
  }

  private homeOf(hash: number): number {
    return scatter(hash) >>> (32 - this.bits);
  }
}

/** The top bits of this spread even a user's weak hash. It leaves out the bit that `shorten` drops. */
function scatter(hash: number): number {
  return Math.imul(hash, 0x3c6ef362);
}
