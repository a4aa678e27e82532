// The ways from a key to its row. They hold nothing that the rows do not, so they can be dropped at any time.
// The two commonest keys have their own: a lone string a native Map, since the engine remembers its hash, and
// one or two integers an `IntegerIndex`.
import { CoarseIndex } from './coarse-index.js';
import { ALONE, IntegerIndex, secondOf } from './integer-index.js';
import { isPlain, type KeyRules } from './key-rules.js';
import { hasInstanceFacingData } from './outline.js';
import type { Rows } from './rows.js';
import { SlotIndex } from './slot-index.js';
import type { Key } from './tape.js';

/** A native Map holds no more than 2 ** 24. Further strings are found by their hash. */
export const MOST_TEXTS = 2 ** 23;

/** What a coarse hash minds: a delete asks by `'eq'`, and a lookup by `'unordered'`. */
export type Coarseness = 'eq' | 'unordered';

export class Indexes {
  texts: Map<string, number> | undefined = undefined;
  integers: IntegerIndex | undefined = undefined;
  /** Of every key. Without it, every key is plain. */
  hashes: SlotIndex | undefined = undefined;
  /** Of the keys that are not plain, from when they are first needed. */
  private eq: CoarseIndex | undefined = undefined;
  private unordered: CoarseIndex | undefined = undefined;
  private readonly rows: Rows;

  constructor(rows: Rows, isMixed: boolean) {
    this.rows = rows;
    for (const slot of rows.slots()) {
      const key = rows.keyAt(slot);
      if (isPlain(key)) this.addPlain(slot, key);
    }
    if (isMixed) this.indexHashes();
  }

  /** After the row is filled. */
  add(slot: number, key: Key): void {
    const { hashes } = this;
    if (hashes === undefined || isPlain(key)) this.addPlain(slot, key);
    else {
      this.eq?.add(slot);
      this.unordered?.add(slot);
    }
    if (hashes === undefined) return;
    if (slot > hashes.capacity) this.indexHashes();
    else hashes.add(this.rows.hashAt(slot), slot);
  }

  /** Before the row is vacated. */
  delete(slot: number): void {
    const { rows, hashes, texts, integers } = this;
    hashes?.delete(slot, rows);
    this.eq?.delete(slot);
    this.unordered?.delete(slot);
    if (texts === undefined && integers === undefined) return;
    if (hashes !== undefined && !isPlain(rows.keyAt(slot))) return;
    const first = rows.tokenAt(slot, 0);
    if (typeof first === 'string') texts?.delete(first);
    else integers?.delete(first as number, (rows.tokenAt(slot, 1) as number | undefined) ?? ALONE);
  }

  coarse(detail: Coarseness, rules: KeyRules): CoarseIndex {
    const { rows } = this;
    this[detail] ??= new CoarseIndex(
      rows,
      rows.slots().filter((slot) => !isPlain(rows.keyAt(slot))),
      (key) => rules.rehash(key, detail),
      detail === 'eq' ? () => true : hasInstanceFacingData,
    );
    return this[detail];
  }

  private addPlain(slot: number, key: Key): void {
    const first = key.tokens[0];
    if (typeof first === 'number') {
      this.integers ??= new IntegerIndex();
      this.integers.add(first, secondOf(key), slot);
    } else {
      this.texts ??= new Map();
      if (this.texts.size < MOST_TEXTS) this.texts.set(first as string, slot);
    }
  }

  private indexHashes(): void {
    const { rows } = this;
    const hashes = new SlotIndex(rows.lastSlot);
    for (let slot = 1; slot <= rows.lastSlot; slot++)
      if (rows.isInUse(slot)) hashes.add(rows.hashAt(slot), slot);
    this.hashes = hashes;
  }
}
