// The hash table under the caches, ValueMap and ValueSet: `Rows`, which it scans while it is tiny, and then
// indexes over them. The two commonest keys have their own: a lone string a native Map, since the engine
// remembers its hash, and one or two integers an `IntegerIndex`. These plain keys are hashed only once the table
// has met another kind of key, which might equal them.
import { ALONE, IntegerIndex, isInteger, isIntegers } from './integer-index.js';
import { hashOfKey, isPlain, type KeyRules } from './key-rules.js';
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
  /** Whether every key is hashed. Until then, a plain key that its own index lacks is absent. */
  isMixed = false;
  private readonly rules: KeyRules;
  private hashes: SlotIndex | undefined = undefined;
  private texts: Map<string, number> | undefined = undefined;
  private integers: IntegerIndex | undefined = undefined;

  constructor(rules: KeyRules, keepsOrder: boolean) {
    super(keepsOrder);
    this.rules = rules;
  }

  /** The slot of the key that matches, or 0. It may run user code. */
  find(key: Key): number {
    const plain = this.findPlain(key);
    if (plain !== UNSURE) return plain === 0 && this.isMixed ? this.search(key) : plain;
    if (!this.isMixed) this.hashAll();
    const { hashes } = this;
    const slot = hashes === undefined ? this.scanForHash(key.hash) : hashes.first(key.hash);
    return slot === 0 || this.holds(slot, key) ? slot : this.search(key);
  }

  private findPlain(key: Key): number {
    if (isText(key)) return this.findText(key.tokens[0] as string);
    return isIntegers(key) ? this.findIntegers(key.tokens[0] as number, secondOf(key)) : UNSURE;
  }

  /** As `find`, for a string or an integer, which need no tape. For all else, and when in doubt, `UNSURE`. */
  findAtom(value: unknown): number {
    let slot: number;
    if (typeof value === 'string' && value.length <= LONGEST_TEXT) slot = this.findText(value);
    else if (isInteger(value)) slot = this.findIntegers(value, ALONE);
    else return UNSURE;
    return slot === 0 && this.isMixed ? UNSURE : slot;
  }

  /** The slot whose key is this very string, or 0. */
  findText(text: string): number {
    const { texts } = this;
    return texts === undefined ? this.scanFor(text, ALONE) : (texts.get(text) ?? 0);
  }

  /** The slot whose key is these very integers, or 0. */
  findIntegers(first: number, second: number): number {
    const { integers } = this;
    return integers === undefined ? this.scanFor(first, second) : integers.find(first, second);
  }

  /** Only a tiny table has plain keys and no index of them. */
  private scanFor(first: string | number, second: number): number {
    let slot = this.lastSlot > TINY ? 0 : this.lastSlot;
    if (second === ALONE) while (slot !== 0 && !this.holdsOne(slot, first)) slot--;
    else while (slot !== 0 && !this.holds(slot, keyOf([first, second], 0))) slot--;
    return slot;
  }

  /** Asks the rules about each key with the same hash. */
  private search(key: Key, rejected?: Key[]): number {
    const hash = hashOfKey(key);
    for (const slot of this.hashes?.all(hash) ?? this.slots()) {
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
    const wasTiny = this.lastSlot <= TINY;
    const slot = this.takeRow(key.length);
    if (wasTiny && slot > TINY) this.makeIndexes(TINY);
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
    this.dropIndexes();
    this.size = 0;
    this.changes++;
  }

  /** Takes the entries of a table that keeps its order, without hashing them again. From itself, it closes up. */
  copyFrom(source: KeyTable): void {
    this.copyRows(source);
    this.dropIndexes();
    this.size = source.size;
    this.isMixed = source.isMixed;
    this.changes++;
    if (this.size > TINY) this.makeIndexes(this.size);
  }

  /** `find` has seen the key, so in a table that is not mixed it is a plain one. */
  private fill(slot: number, key: Key, value: unknown): void {
    this.setEntry(slot, key, value);
    this.changes++;
    if (this.isMixed) this.indexHash(slot, hashOfKey(key));
    if (this.lastSlot > TINY && (!this.isMixed || isPlain(key))) this.indexPlain(slot, key);
  }

  private indexPlain(slot: number, key: Key): void {
    const first = key.tokens[0];
    if (typeof first === 'number') {
      this.integers ??= new IntegerIndex();
      this.integers.add(first, secondOf(key), slot);
      return;
    }
    this.texts ??= new Map();
    if (this.texts.size < MOST_TEXTS) this.texts.set(first as string, slot);
    else if (!this.isMixed) this.hashAll();
  }

  private indexHash(slot: number, hash: number): void {
    const { hashes } = this;
    this.setHash(slot, hash);
    if (hashes === undefined) return;
    if (slot > hashes.capacity) this.reindexHashes();
    else hashes.add(hash, slot);
  }

  private unindex(slot: number): void {
    this.hashes?.delete(slot, this);
    const { texts, integers } = this;
    if (texts === undefined && integers === undefined) return;
    if (this.isMixed && !isPlain(this.keyAt(slot))) return;
    const first = this.tokenAt(slot, 0);
    if (typeof first === 'string') texts?.delete(first);
    else integers?.delete(first as number, (this.tokenAt(slot, 1) as number | undefined) ?? ALONE);
  }

  private hashAll(): void {
    this.isMixed = true;
    for (const slot of this.slots()) this.setHash(slot, hashOfKey(this.keyAt(slot)));
    if (this.lastSlot > TINY) this.reindexHashes();
  }

  /** For the rows up to `lastSlot`, which have none yet. */
  private makeIndexes(lastSlot: number): void {
    for (let slot = 1; slot <= lastSlot; slot++) {
      const key = this.isInUse(slot) ? this.keyAt(slot) : undefined;
      if (key !== undefined && isPlain(key)) this.indexPlain(slot, key);
    }
    if (this.isMixed) this.reindexHashes();
  }

  private reindexHashes(): void {
    const hashes = new SlotIndex(this.lastSlot);
    for (let slot = 1; slot <= this.lastSlot; slot++)
      if (this.isHashed(slot)) hashes.add(this.hashAt(slot), slot);
    this.hashes = hashes;
  }

  private dropIndexes(): void {
    this.hashes = undefined;
    this.texts = undefined;
    this.integers = undefined;
  }
}

function secondOf({ tokens, length }: Key): number {
  return length === 2 ? (tokens[1] as number) : ALONE;
}

/** The key of a value that `findAtom` has found absent. */
export function atomKey(value: unknown): Key {
  return keyOf([value], 0);
}
