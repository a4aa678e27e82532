// A KeyTable in insertion order: slots are handed out in sequence, and closed up once half are vacant.
import { findFlat, NO_VALUE, readFlat } from '../keys/flat.js';
import { KeyRules } from '../keys/key-rules.js';
import { KeyTable, UNSURE } from '../keys/key-table.js';
import { Reader } from '../keys/reader.js';
import { isObject } from '../support/objects.js';

/** The time between two renumberings of the slots. An iterator follows these to keep its place. */
interface Numbering {
  next?: Numbering | undefined;
  /** The slots that were kept, which are the next numbering's in turn. */
  kept?: number[];
}

/** From a stored value and a new one to the value to keep. It must run no user code. */
export type Merge = (stored: unknown, given: unknown) => unknown;

const RULES = /* @__PURE__ */ new KeyRules('eq', false);

export class OrderedTable {
  private readonly table = new KeyTable(RULES, true);
  /** Made for the first iterator. */
  private numbering: Numbering | undefined = undefined;
  /** No slot before this is in use, so that a table used as a queue finds its first entry at once. */
  private first = 1;
  /** The slot that was found last, since `set` often follows `get` with the same key. */
  private found = 0;

  get size(): number {
    return this.table.size;
  }

  /** The key's slot, or 0. */
  find(key: unknown): number {
    let slot = this.findWithoutTape(key);
    if (slot === UNSURE) slot = this.findOnTape(key);
    this.found = slot;
    return slot;
  }

  private findWithoutTape(key: unknown): number {
    return isObject(key) ? findFlat(this.table, key, 0, NO_VALUE) : this.table.findAtom(key);
  }

  private findOnTape(key: unknown): number {
    const tape = RULES.writeOne(key);
    const slot = this.table.find(tape.key);
    tape.release();
    return slot;
  }

  /** Keeps the stored key, and its place, if there is one. Its value is then replaced, or else merged with this. */
  set(key: unknown, value: unknown, merge?: Merge): void {
    const { table, found } = this;
    this.found = 0;
    let slot = isObject(key) ? findFlat(table, key, found, value) : this.findOrAddAtom(key, found, value);
    if (slot === UNSURE) slot = this.findOrAddOnTape(key, value);
    if (slot !== 0) table.setValue(slot, merge ? merge(table.valueAt(slot), value) : value);
  }

  // As `findFlat`, these two give the key's slot, or 0 if they have added it with this value.

  private findOrAddAtom(key: unknown, guess: number, value: unknown): number {
    const { table } = this;
    const slot = guess !== 0 && table.holdsOne(guess, key) ? guess : table.findAtom(key);
    if (slot === 0) table.addAtom(key, value);
    return slot;
  }

  private findOrAddOnTape(key: unknown, value: unknown): number {
    const tape = RULES.writeOne(withPlainZero(key));
    const slot = this.table.find(tape.key);
    if (slot === 0) {
      tape.seal();
      this.table.add(tape.key, value);
    }
    tape.release();
    return slot;
  }

  /** `compute` may change the table, and the key, which is stored as it was. */
  getOrInsert(key: unknown, compute: (key: unknown) => unknown): unknown {
    const { table } = this;
    const known = this.findWithoutTape(key);
    if (known > 0) return table.valueAt(known);
    const tape = RULES.writeOne(withPlainZero(key));
    const slot = table.find(tape.key);
    if (slot !== 0) {
      tape.release();
      return table.valueAt(slot);
    }
    const { changes } = table;
    const kept = tape.keep();
    const value = compute(withPlainZero(key));
    const taken = changes === table.changes ? 0 : table.find(kept);
    if (taken === 0) table.add(kept, value);
    else table.setValue(taken, value);
    return value;
  }

  valueAt(slot: number): unknown {
    return this.table.valueAt(slot);
  }

  keyAt(slot: number): unknown {
    const key = this.table.keyAt(slot);
    return readFlat(key) ?? new Reader(key.tokens).rebuild(true);
  }

  /** The key, which may share parts with the stored one. It must not reach the user. */
  storedKeyAt(slot: number): unknown {
    return new Reader(this.table.keyAt(slot).tokens).rebuild(false);
  }

  delete(key: unknown): boolean {
    const { table } = this;
    const slot = this.find(key);
    if (slot === 0) return false;
    if (table.size === 1) {
      this.clear();
      return true;
    }
    table.remove(slot);
    while (!table.isInUse(this.first)) this.first++;
    if (table.lastSlot > table.size * 2 + 16) this.keepOnly(table.slots());
    return true;
  }

  clear(): void {
    this.keepOnly([]);
  }

  /** Takes the keys of `source`, which are never changed and so can be shared, without hashing them again. */
  fillFrom(source: OrderedTable, values?: unknown[]): void {
    const { table } = this;
    table.copyFrom(source.table, source.table.slots());
    for (const [index, value] of values?.entries() ?? []) table.setValue(index + 1, value);
  }

  /** Like a native iterator: it sees changes, survives `break`, and once done stays done. */
  iterate<T>(read: (slot: number) => T): IterableIterator<T> {
    const { table } = this;
    this.numbering ??= {};
    let numbering: Numbering | undefined = this.numbering;
    let slot = this.first;
    // V8 puts a function that is written as `iterator.next = …` among the old objects, where it keeps the table alive.
    const next = () => {
      for (; numbering?.kept; numbering = numbering.next) slot = countBelow(numbering.kept, slot) + 1;
      while (slot <= table.lastSlot && !table.isInUse(slot)) slot++;
      if (slot > table.lastSlot) numbering = undefined;
      const result = { value: numbering && read(slot), done: !numbering };
      // Only after the read, so that one that overflows the stack skips nothing.
      slot++;
      return result;
    };
    const iterator = Object.create(Object.getPrototypeOf(Object.getPrototypeOf([].keys())));
    iterator.next = next;
    return iterator;
  }

  /** Renumbers the slots. No call follows the copy, so a stack overflow leaves all of this done or none. */
  private keepOnly(kept: number[]): void {
    const { table, numbering } = this;
    const next = numbering && {};
    table.copyFrom(table, kept);
    this.first = 1;
    this.found = 0;
    this.numbering = next;
    if (numbering === undefined) return;
    numbering.next = next;
    numbering.kept = kept;
  }
}

function countBelow(slots: number[], limit: number): number {
  return slots.filter((slot) => slot < limit).length;
}

/** As in a native Map, a key of -0 is stored as 0. */
function withPlainZero(key: unknown): unknown {
  return key === 0 ? 0 : key;
}
