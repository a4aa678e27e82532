// The hash table under the caches, ValueMap and ValueSet: `Rows`, which it scans while it is tiny, and then
// `Indexes` over them. Plain keys are hashed only once the table has met another kind, which might equal them.
// A change takes the indexes off the table, and puts them back when it is done. If a stack overflow cuts it
// short they stay off, and the next lookup builds them anew.
import { type Coarseness, Indexes, MOST_TEXTS } from './indexes.js';
import { ALONE, isInteger, isIntegers, secondOf } from './integer-index.js';
import { hashOfKey, isPlain, type KeyRules } from './key-rules.js';
import { HAS_DETAILS, HAS_ORDER, mayMatchAcrossHashes } from './outline.js';
import { Rows } from './rows.js';
import { isText, type Key, keyOf, LONGEST_TEXT } from './tape.js';

export const UNSURE = -1;

const TINY = 8;
const NO_SLOTS: readonly number[] = [];
/** `add` copies the tokens and runs no user code, so one key serves every atom, and leaves no garbage. */
const loneToken: unknown[] = [undefined];
const LONE_KEY = /* @__PURE__ */ keyOf(loneToken, 0);

export class KeyTable extends Rows {
  /** Whether every key is hashed. Until then, a plain key that its own index lacks is absent. */
  isMixed = false;
  private readonly rules: KeyRules;
  private indexes: Indexes | undefined = undefined;

  constructor(rules: KeyRules, keepsOrder: boolean) {
    super(keepsOrder);
    this.rules = rules;
  }

  /** The slot of the key that matches, or 0. It may run user code. */
  find(key: Key): number {
    const plain = this.findPlain(key);
    if (plain !== UNSURE) return plain === 0 && this.isMixed ? this.search(key) : plain;
    const slot = this.firstWith(key.hash);
    if (slot === 0) return this.searchAcrossHashes(key);
    return this.holds(slot, key) ? slot : this.search(key) || this.searchAcrossHashes(key);
  }

  /** A slot that very likely has this hash, or 0 if none has it. */
  firstWith(hash: number): number {
    const hashes = this.indexes?.hashes ?? this.hashIndex();
    return hashes === undefined ? this.scanForHash(hash) : hashes.first(hash);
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
    const texts = this.indexes?.texts;
    return texts === undefined ? this.scanFor(text, ALONE) : (texts.get(text) ?? 0);
  }

  /** The slot whose key is these very integers, or 0. */
  findIntegers(first: number, second: number): number {
    const integers = this.indexes?.integers;
    return integers === undefined ? this.scanFor(first, second) : integers.find(first, second);
  }

  /** For a plain key of a kind that has no index. */
  private scanFor(first: string | number, second: number): number {
    let slot = this.lastSlot;
    if (slot > TINY) {
      const { texts, integers } = this.indexed();
      return (typeof first === 'string' ? texts?.get(first) : integers?.find(first, second)) ?? 0;
    }
    if (second === ALONE) while (slot !== 0 && !this.holdsOne(slot, first)) slot--;
    else while (slot !== 0 && !this.holds(slot, keyOf([first, second], 0))) slot--;
    return slot;
  }

  /** The slots of all keys that a delete of this one drops. It may run user code, and they are valid after it. */
  findAlike(key: Key): number[] {
    if (!this.isMixed && isPlain(key)) return [this.findPlain(key)].filter((slot) => slot !== 0);
    const { outline } = key;
    const coarse: Coarseness[] = [];
    if (!isPlain(key) && (this.outline | outline) & (HAS_ORDER | HAS_DETAILS)) coarse.push('eq');
    // A lookup finds some keys that are not `eq`, such as other Headers with the same entries.
    if (outline & HAS_DETAILS && mayMatchAcrossHashes(this.outline, outline)) coarse.push('unordered');
    return this.candidates(key, coarse)
      .map((slot) => ({ slot, stored: this.keyAt(slot), isSame: this.holds(slot, key) }))
      .filter(({ stored, isSame }) => isSame || this.rules.isAlike(stored, key))
      .filter(({ slot, stored }) => this.stillHolds(slot, stored))
      .map(({ slot }) => slot);
  }

  private searchAcrossHashes(key: Key): number {
    return mayMatchAcrossHashes(this.outline, key.outline) ? this.search(key, ['unordered']) : 0;
  }

  /** Asks the rules about each candidate. */
  private search(key: Key, coarse?: Coarseness[], rejected?: Key[]): number {
    for (const slot of this.candidates(key, coarse)) {
      if (rejected?.some((other) => this.holds(slot, other))) continue;
      if (this.holds(slot, key)) return slot;
      const { changes } = this;
      const stored = this.keyAt(slot);
      const matched = this.rules.matches(stored, key);
      if (matched && (changes === this.changes || this.stillHolds(slot, stored))) return slot;
      if (changes === this.changes) continue;
      // A hook has changed the table: look again, without asking twice about the same key.
      return this.search(key, coarse, matched ? rejected : [...(rejected ?? []), stored]);
    }
    return 0;
  }

  /** The slots with the hash of this key, and with these coarse hashes of it. Only those may run user code. */
  private candidates(key: Key, coarse: Coarseness[] | undefined): number[] {
    if (!this.isMixed) this.hashAll();
    if (!coarse?.length || this.size === 0) return this.slotsWith(hashOfKey(key));
    const indexes = this.indexed();
    const near = coarse.flatMap((detail) => indexes.coarse(detail, this.rules).find(key));
    // A hook may have cleared the table, and filled it again.
    if (indexes !== this.indexes) return this.slots();
    return [...new Set([...this.slotsWith(hashOfKey(key)), ...near])];
  }

  private slotsWith(hash: number): number[] {
    return this.hashIndex()?.all(hash, this) ?? this.slots().filter((slot) => this.hashAt(slot) === hash);
  }

  /** Adds a key that is absent, and returns its slot. */
  add(key: Key, value: unknown): number {
    if (!this.isMixed && !isPlain(key)) this.hashAll();
    return this.put(key, value);
  }

  /** The key must be plain, or the table mixed. */
  private put(key: Key, value: unknown): number {
    if (this.size >= MOST_TEXTS && !this.isMixed && isText(key)) this.hashAll();
    const { indexes } = this;
    this.indexes = undefined;
    const slot = this.insert(key, this.isMixed ? hashOfKey(key) : 0, value);
    indexes?.add(slot, key);
    this.indexes = indexes;
    return slot;
  }

  /** As `add`, for a value that `findAtom` has found absent. */
  addAtom(atom: unknown, value: unknown): void {
    loneToken[0] = atom;
    this.put(LONE_KEY, value);
    loneToken[0] = undefined;
  }

  /** As `remove` and then `add`, in the same slot. Not for a table that keeps its order. */
  replace(slot: number, key: Key, value: unknown): void {
    this.takeOut(slot);
    this.add(key, value);
  }

  /** Taking out the last entry clears the table, which gives its memory back. */
  remove(slot: number): void {
    if (this.size === 1) this.clear();
    else this.takeOut(slot);
  }

  private takeOut(slot: number): void {
    const { indexes } = this;
    this.indexes = undefined;
    indexes?.delete(slot);
    this.vacate(slot);
    this.indexes = indexes;
  }

  clear(): void {
    this.copyFrom(this, NO_SLOTS);
  }

  /** Has just these entries of `source`, which may be this table, from slot 1 on. It hashes none again. */
  copyFrom(source: KeyTable, slots: readonly number[]): void {
    this.indexes = undefined;
    this.isMixed = source.isMixed;
    this.copyRows(source, slots);
  }

  private indexed(): Indexes {
    this.indexes ??= new Indexes(this, this.isMixed);
    return this.indexes;
  }

  /** Makes sure that every key has its hash. A tiny table needs no index of them. */
  private hashIndex(): Indexes['hashes'] {
    if (!this.isMixed) this.hashAll();
    return this.lastSlot > TINY ? this.indexed().hashes : undefined;
  }

  private hashAll(): void {
    for (const slot of this.slots()) this.setHash(slot, hashOfKey(this.keyAt(slot)));
    this.indexes = undefined;
    this.isMixed = true;
  }
}
