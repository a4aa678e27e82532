// A KeyTable in insertion order: slots are handed out in sequence, and closed up once half are vacant.
import { KeyRules } from '../keys/key-rules.js';
import { KeyTable, UNSURE } from '../keys/key-table.js';
import { Reader } from '../keys/reader.js';
import type { Key } from '../keys/tape.js';
import { isObject } from '../support/objects.js';

/** The time between two renumberings of the slots. An iterator follows these to keep its place. */
interface Numbering {
  next?: Numbering | undefined;
  /** The slots that were kept, which are the next numbering's in turn. */
  kept?: number[];
}

const RULES = /* @__PURE__ */ new KeyRules('eq', false);

export class OrderedTable {
  private readonly table = new KeyTable(RULES, true);
  /** Made for the first iterator. */
  private numbering: Numbering | undefined = undefined;
  /** No slot before this is in use, so that a table used as a queue finds its first entry at once. */
  private first = 1;
  /** The slot of the atom that was found last, since `set` often follows `get` with the same key. */
  private found = 0;

  get size(): number {
    return this.table.size;
  }

  /** The key's slot, or 0. */
  find(key: unknown): number {
    const slot = this.table.findAtom(key);
    if (slot === UNSURE) return this.findOnTape(key);
    this.found = slot;
    return slot;
  }

  private findOnTape(key: unknown): number {
    const tape = RULES.writeOne(key);
    const slot = this.table.find(tape.key);
    tape.release();
    return slot;
  }

  /** Keeps the stored key, and its place, if there is one. */
  set(key: unknown, value: unknown): void {
    const { table, found } = this;
    const slot = !isObject(key) && found !== 0 && table.holdsOne(found, key) ? found : table.findAtom(key);
    if (slot > 0) table.setValue(slot, value);
    else if (slot === 0) table.addAtom(key, value);
    else this.setOnTape(key, value);
  }

  private setOnTape(key: unknown, value: unknown): void {
    const tape = RULES.writeOne(withPlainZero(key));
    const slot = this.table.find(tape.key);
    if (slot === 0) tape.seal();
    this.put(tape.key, value, slot);
    tape.release();
  }

  /** `compute` may change the table, and the key, which is stored as it was. */
  getOrInsert(key: unknown, compute: (key: unknown) => unknown): unknown {
    const { table } = this;
    const known = table.findAtom(key);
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
    this.put(kept, value, changes === table.changes ? 0 : table.find(kept));
    return value;
  }

  private put(key: Key, value: unknown, slot: number): void {
    if (slot === 0) this.table.add(key, value);
    else this.table.setValue(slot, value);
  }

  valueAt(slot: number): unknown {
    return this.table.valueAt(slot);
  }

  keyAt(slot: number): unknown {
    return new Reader(this.table.keyAt(slot).tokens).rebuild(true);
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
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    const iterator = Object.create(iteratorPrototype);
    iterator.next = () => {
      for (; numbering?.kept; numbering = numbering.next) slot = countBelow(numbering.kept, slot) + 1;
      while (slot <= table.lastSlot && !table.isInUse(slot)) slot++;
      if (slot > table.lastSlot) numbering = undefined;
      const result = { value: numbering && read(slot), done: !numbering };
      // Only after the read, so that one that overflows the stack skips nothing.
      slot++;
      return result;
    };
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
