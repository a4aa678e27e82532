// The hash table under the caches, ValueMap and ValueSet: `Rows`, which it scans while it is tiny, and then
// two indexes over them. A lone string is found through a native Map, since the engine remembers its hash,
// and is hashed by us only once an instance, which might equal it, has been a key.
import { hashNumber } from '../protocol/hash-primitives.js';
import { isObject } from '../support/objects.js';
import { hashOfKey, type KeyRules, shorten } from './key-rules.js';
import { Rows } from './rows.js';
import { SlotIndex } from './slot-index.js';
import { isText, type Key, keyOf, LONGEST_TEXT } from './tape.js';

export const UNSURE = -1;

const TINY = 8;
/** A native Map holds no more than 2 ** 24. */
const MOST_TEXTS = 2 ** 23;

export class KeyTable extends Rows {
  size = 0;
  /** Counts insertions and removals, to tell whether user code has changed the table. */
  changes = 0;
  private readonly rules: KeyRules;
  private index: SlotIndex | undefined = undefined;
  private texts: Map<string, number> | undefined = undefined;
  private hashesTexts = false;

  constructor(rules: KeyRules, keepsOrder: boolean) {
    super(keepsOrder);
    this.rules = rules;
  }

  /** The slot of the key that matches, or 0. It may run user code. */
  find(key: Key): number {
    if (key.length === 1) {
      const token = key.tokens[0];
      if (isText(key)) {
        const slot = this.findText(token as string);
        return slot !== 0 || !this.hashesTexts ? slot : this.search(key);
      }
      if (!this.hashesTexts && isObject(token)) this.hashTexts();
    }
    const slot = this.firstWith(key.hash);
    return slot === 0 || this.holds(slot, key) ? slot : this.search(key);
  }

  /** As `find`, for the commonest keys: a string or a number, which need no tape. Otherwise `UNSURE`. */
  findAtom(value: unknown): number {
    if (typeof value === 'string') {
      const slot = this.findText(value);
      return slot !== 0 || (!this.hashesTexts && value.length <= LONGEST_TEXT) ? slot : UNSURE;
    }
    return typeof value === 'number' ? this.findNumber(value) : UNSURE;
  }

  private findNumber(value: number): number {
    const slot = this.firstWith(hashNumber(value));
    return slot === 0 || this.holdsOne(slot, value) ? slot : UNSURE;
  }

  /** A slot that may have this hash, whatever its key, or 0 if none has it. */
  firstWith(hash: number): number {
    const { index } = this;
    return index === undefined ? this.scanForHash(hash) : index.first(hash);
  }

  findText(text: string): number {
    const { texts } = this;
    return texts === undefined ? this.scanForText(text) : (texts.get(text) ?? 0);
  }

  /** Only a tiny table has texts and no Map of them. */
  private scanForText(text: string): number {
    let slot = this.index === undefined ? this.lastSlot : 0;
    while (slot !== 0 && !this.holdsOne(slot, text)) slot--;
    return slot;
  }

  /** Asks the rules about each key with the same hash. */
  private search(key: Key, rejected?: Key[]): number {
    const hash = hashOfKey(key);
    for (const slot of this.index?.all(hash) ?? this.slots()) {
      if (this.hashAt(slot) !== hash || rejected?.some((other) => this.holds(slot, other))) continue;
      if (this.holds(slot, key)) return slot;
      const { changes } = this;
      const stored = this.keyAt(slot);
      const matched = this.rules.matches(stored, key);
      if (matched && (changes === this.changes || this.stillHolds(slot, stored))) return slot;
      if (changes === this.changes) continue;
      // A hook has changed the table: look again, without asking twice about the same key.
      return this.search(key, matched ? rejected : [...(rejected ?? []), stored]);
    }
    return 0;
  }

  /** Whether the entry that was at this slot, with this key, has outlasted some user code. */
  stillHolds(slot: number, key: Key): boolean {
    return this.isInUse(slot) && this.holds(slot, key);
  }

  /** Adds a key that is absent, and returns its slot. */
  add(key: Key, value: unknown): number {
    const slot = this.takeRow(key.length);
    if (slot > TINY && this.index === undefined) this.reindex();
    this.size++;
    this.fill(slot, key, value);
    return slot;
  }

  /** As `remove` and then `add`, but the row only changes hands. */
  replace(slot: number, key: Key, value: unknown): void {
    this.unindex(slot);
    this.fill(slot, key, value);
  }

  /** Taking out the last entry clears the table, which gives its memory back. */
  remove(slot: number): void {
    if (this.size === 1) {
      this.clear();
      return;
    }
    this.unindex(slot);
    this.vacate(slot);
    this.size--;
    this.changes++;
  }

  clear(): void {
    this.dropRows();
    this.size = 0;
    this.changes++;
    this.index = undefined;
    this.texts = undefined;
  }

  /** Takes the entries of a table that keeps its order, without hashing them again. From itself, it closes up. */
  copyFrom(source: KeyTable): void {
    this.copyRows(source);
    this.size = source.size;
    this.hashesTexts = source.hashesTexts;
    this.changes++;
    this.index = undefined;
    this.texts = undefined;
    if (this.size > TINY) this.reindex();
  }

  private fill(slot: number, key: Key, value: unknown): void {
    this.setEntry(slot, key, value);
    this.changes++;
    if (!isText(key)) {
      this.indexHash(slot, shorten(key.hash));
      if (!this.hashesTexts && key.length === 1 && isObject(key.tokens[0])) this.hashTexts();
      return;
    }
    if (this.index !== undefined) this.indexText(slot, key.tokens[0] as string);
    if (this.hashesTexts) this.indexHash(slot, hashOfKey(key));
    else if (this.size >= MOST_TEXTS) this.hashTexts();
  }

  private indexHash(slot: number, hash: number): void {
    const { index } = this;
    this.setHash(slot, hash);
    if (index === undefined) return;
    if (slot > index.capacity) this.reindex();
    else index.add(hash, slot);
  }

  private indexText(slot: number, text: string): void {
    this.texts ??= new Map();
    if (this.texts.size < MOST_TEXTS) this.texts.set(text, slot);
  }

  private unindex(slot: number): void {
    if (this.index === undefined) return;
    const text = this.texts === undefined ? undefined : this.textAt(slot);
    if (text !== undefined) this.texts?.delete(text);
    if (this.isHashed(slot)) this.index.delete(slot, this);
  }

  private reindex(): void {
    const index = new SlotIndex(this.lastSlot);
    const wasTiny = this.index === undefined;
    this.index = index;
    for (let slot = 1; slot <= this.lastSlot; slot++) {
      if (this.isHashed(slot)) index.add(this.hashAt(slot), slot);
      const text = wasTiny ? this.textAt(slot) : undefined;
      if (text !== undefined) this.indexText(slot, text);
    }
  }

  private hashTexts(): void {
    this.hashesTexts = true;
    for (const slot of this.slots()) {
      if (!this.isHashed(slot)) this.indexHash(slot, hashOfKey(this.keyAt(slot)));
    }
  }

  private textAt(slot: number): string | undefined {
    const text = this.stringAt(slot);
    return text !== undefined && text.length <= LONGEST_TEXT ? text : undefined;
  }
}

/** The key of a value that `findAtom` has found absent. */
export function atomKey(value: unknown): Key {
  return keyOf([value], typeof value === 'number' ? hashNumber(value) : 0);
}
