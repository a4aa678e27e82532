// The hash table under the caches, ValueMap and ValueSet: an index over `Rows`. While it is tiny it has one
// chain and no buckets. A lone string is found through a native Map, since the engine remembers its hash,
// and is hashed by us only once an instance, which might equal it, has been a key.
import { hashNumber } from '../protocol/hash-primitives.js';
import { isObject } from '../support/objects.js';
import { hashOfKey, type KeyRules, shorten } from './key-rules.js';
import { Rows } from './rows.js';
import { isText, type Key, LONGEST_TEXT } from './tape.js';

const TINY = 8;
/** Spare buckets make for short chains. From this many on there are fewer, to save memory. */
const MANY_BUCKETS = 2 ** 16;
/** A native Map holds no more than 2 ** 24. */
const MOST_TEXTS = 2 ** 23;

export class KeyTable extends Rows {
  size = 0;
  /** Counts insertions and removals, to tell whether user code has changed the table. */
  changes = 0;
  private readonly rules: KeyRules;
  private buckets: Int32Array | undefined = undefined;
  /** The first slot of the one chain, while there are no buckets. */
  private head = 0;
  private texts: Map<string, number> | undefined = undefined;
  private hashesTexts = false;

  /** The first of the rows that can be used again, which are linked as a chain is. -1 if none ever is. */
  private vacant: number;

  /** A table that `keepsOrder` hands out its slots in sequence, and must be closed up now and then. */
  constructor(rules: KeyRules, keepsOrder: boolean) {
    super();
    this.rules = rules;
    this.vacant = keepsOrder ? -1 : 0;
  }

  /** The slot of the key that matches, or 0. It may run user code. */
  find(key: Key): number {
    if (key.length === 1) {
      const token = key.tokens[0];
      if (isText(key)) {
        const slot = this.findText(token as string);
        return slot !== 0 || !this.hashesTexts ? slot : this.search(key, hashOfKey(key));
      }
      if (!this.hashesTexts && isObject(token)) this.hashTexts();
    }
    const slot = this.firstWith(key.hash);
    return slot === 0 || this.holds(slot, key) ? slot : this.search(key, shorten(key.hash));
  }

  /** The slot whose key is this very string or number, with no tape. 0 only means that `find` must tell. */
  findAtom(value: unknown): number {
    if (typeof value === 'string') return this.findText(value);
    if (typeof value !== 'number') return 0;
    const slot = this.firstWith(hashNumber(value));
    return slot !== 0 && this.holdsOne(slot, value) ? slot : 0;
  }

  /** The first slot with this hash, whatever its key. */
  firstWith(hash: number): number {
    const short = shorten(hash);
    return this.follow(this.headOf(short), short);
  }

  findText(text: string): number {
    const { texts } = this;
    if (texts !== undefined) return texts.get(text) ?? 0;
    return this.buckets === undefined ? this.scanFor(text) : 0;
  }

  private scanFor(text: string): number {
    let slot = this.lastSlot;
    while (slot !== 0 && !this.holdsOne(slot, text)) slot--;
    return slot;
  }

  private search(key: Key, hash: number, rejected?: Key[]): number {
    for (let slot = this.headOf(hash); slot !== 0; slot = this.nextOf(slot)) {
      if (this.hashAt(slot) !== hash || rejected?.some((other) => this.holds(slot, other))) continue;
      if (this.holds(slot, key)) return slot;
      const { changes } = this;
      const stored = this.keyAt(slot);
      const matched = this.rules.matches(stored, key);
      if (matched && (changes === this.changes || this.stillHolds(slot, stored))) return slot;
      if (changes === this.changes) continue;
      // A hook has changed the table: look again, without asking twice about the same key.
      return this.search(key, hash, matched ? rejected : [...(rejected ?? []), stored]);
    }
    return 0;
  }

  /** Whether the entry that was at this slot, with this key, has outlasted some user code. */
  stillHolds(slot: number, key: Key): boolean {
    return this.isInUse(slot) && this.holds(slot, key);
  }

  /** Adds a key that is absent, and returns its slot. */
  add(key: Key, value: unknown): number {
    let slot = this.vacant;
    if (slot > 0) this.vacant = this.nextOf(slot);
    else slot = this.appendRow(key.length);
    this.size++;
    this.fill(slot, key, value);
    if (this.isCrowded()) this.reindex();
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
    if (this.vacant < 0) return;
    this.setNext(slot, this.vacant);
    this.vacant = slot;
  }

  clear(): void {
    this.dropRows();
    this.vacant = Math.min(this.vacant, 0);
    this.size = 0;
    this.changes++;
    this.buckets = undefined;
    this.head = 0;
    this.texts = undefined;
  }

  /** Takes the entries of a table that keeps its order, without hashing them again. From itself, it closes up. */
  copyFrom(source: KeyTable): void {
    this.copyRows(source);
    this.size = source.size;
    this.hashesTexts = source.hashesTexts;
    this.changes++;
    this.texts = undefined;
    this.reindex();
  }

  private fill(slot: number, key: Key, value: unknown): void {
    this.setEntry(slot, key, value);
    this.changes++;
    if (isText(key)) {
      this.listText(key.tokens[0] as string, slot);
      if (this.hashesTexts) this.chain(slot, hashOfKey(key));
      else if (this.size >= MOST_TEXTS) this.hashTexts();
    } else {
      this.chain(slot, shorten(key.hash));
      if (!this.hashesTexts && key.length === 1 && isObject(key.tokens[0])) this.hashTexts();
    }
  }

  private listText(text: string, slot: number): void {
    if (this.buckets === undefined) return;
    this.texts ??= new Map();
    if (this.texts.size < MOST_TEXTS) this.texts.set(text, slot);
  }

  private textAt(slot: number): string | undefined {
    const text = this.stringAt(slot);
    return text !== undefined && text.length <= LONGEST_TEXT ? text : undefined;
  }

  private hashTexts(): void {
    this.hashesTexts = true;
    for (const slot of this.slots()) {
      if (this.textAt(slot) !== undefined) this.chain(slot, hashOfKey(this.keyAt(slot)));
    }
  }

  private unindex(slot: number): void {
    const text = this.textAt(slot);
    if (text !== undefined) this.texts?.delete(text);
    if (text === undefined || this.hashesTexts) this.unchain(slot);
  }

  private isCrowded(): boolean {
    const { buckets, size } = this;
    if (buckets === undefined) return size > TINY;
    return size * (buckets.length < MANY_BUCKETS ? 4 : 2) > buckets.length;
  }

  private reindex(): void {
    const { size } = this;
    const wanted = Math.max(size * 2, Math.min(size * 8, MANY_BUCKETS - 1));
    this.buckets = size > TINY ? new Int32Array(2 ** (32 - Math.clz32(wanted))) : undefined;
    this.head = 0;
    const listsTexts = this.texts === undefined;
    for (let slot = 1; slot <= this.lastSlot; slot++) {
      if (!this.isInUse(slot)) continue;
      const text = this.textAt(slot);
      if (text !== undefined && listsTexts) this.listText(text, slot);
      if (text === undefined || this.hashesTexts) this.chain(slot, this.hashAt(slot));
    }
  }

  private headOf(hash: number): number {
    const { buckets } = this;
    return buckets === undefined ? this.head : buckets[bucketOf(hash, buckets)];
  }

  private setHead(hash: number, slot: number): void {
    const { buckets } = this;
    if (buckets === undefined) this.head = slot;
    else buckets[bucketOf(hash, buckets)] = slot;
  }

  private chain(slot: number, hash: number): void {
    this.setLinks(slot, hash, this.headOf(hash));
    this.setHead(hash, slot);
  }

  private unchain(slot: number): void {
    const hash = this.hashAt(slot);
    let previous = this.headOf(hash);
    if (previous === slot) {
      this.setHead(hash, this.nextOf(slot));
      return;
    }
    while (this.nextOf(previous) !== slot) previous = this.nextOf(previous);
    this.setNext(previous, this.nextOf(slot));
  }
}

/** The top bits of a multiple, so that a user's weak hash (all multiples of 1,024, say) still spreads. */
function bucketOf(hash: number, buckets: Int32Array): number {
  return Math.imul(hash, 0x9e3779b1) >>> (Math.clz32(buckets.length) + 1);
}
