// A KeyTable in insertion order: slots are handed out in sequence, and closed up once half are vacant.
import { sameOrEqual } from '../protocol/eq.js';
import { hash } from '../protocol/hash.js';
import { hashAtom, hashInt32, hashPair, seed } from '../protocol/hash-primitives.js';
import { isBareArray } from '../protocol/kind.js';
import { snapshot } from '../protocol/snapshot.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { ALONE, KeyTable } from './key-table.js';

/** The time between two renumberings of the slots. An iterator follows these to keep its place. */
interface Numbering {
  next?: Numbering;
  /** Where a slot of this numbering is in the next. */
  moved?(slot: number): number;
}

export class OrderedTable {
  readonly table = new KeyTable({ matches });
  private numbering: Numbering = {};
  /** No slot before this is in use, so that a table used as a queue finds its first entry at once. */
  private first = 1;
  /** The slot that was found last, since `set` often follows `get` with the same key. */
  private found = 0;

  find(key: unknown): number {
    this.found = isFlatPair(key)
      ? this.table.find(hashFlatPair(key), key[0], key[1])
      : this.table.find(hash(key), key, ALONE);
    return this.found;
  }

  /** Keeps the stored key, and its place, if there is one. */
  set(key: unknown, value: unknown): void {
    const { table } = this;
    const flat = isFlatPair(key);
    const first = flat ? key[0] : key;
    const second = flat ? key[1] : ALONE;
    if (flat && table.holds(this.found, first, second)) {
      table.cells[this.found * 3 + 2] = value;
      return;
    }
    const keyHash = flat ? hashFlatPair(key) : hash(key);
    const slot = table.find(keyHash, first, second);
    if (slot) table.cells[slot * 3 + 2] = value;
    else {
      // As in a native Map, a key of -0 is stored as 0.
      const stored = key === 0 ? 0 : snapshot(first);
      table.put(table.end, keyHash, stored, second, value);
    }
  }

  valueAt(slot: number): unknown {
    return this.table.cells[slot * 3 + 2];
  }

  /** The stored key. It must not reach the user. */
  storedKeyAt(slot: number): unknown {
    return keyOf(this.table.cells[slot * 3], this.table.cells[slot * 3 + 1]);
  }

  keyAt(slot: number): unknown {
    const { cells } = this.table;
    return keyOf(snapshot(cells[slot * 3]), cells[slot * 3 + 1]);
  }

  delete(key: unknown): boolean {
    const { table } = this;
    const slot = this.find(key);
    if (!slot) return false;
    table.remove(slot);
    while (table.isVacant(this.first)) this.first++;
    if (table.end > table.size * 2 + 16) this.renumber([...this.iterate((kept) => kept)]);
    return true;
  }

  clear(): void {
    this.renumber([]);
  }

  /** Takes the keys of `source`, which are never changed and so can be shared, without hashing them again. */
  fillFrom(source: OrderedTable, valueAt: (index: number) => unknown): void {
    const { cells } = source.table;
    for (const slot of source.iterate((slot) => slot)) {
      this.table.put(
        this.table.end,
        source.table.hashAt(slot),
        cells[slot * 3],
        cells[slot * 3 + 1],
        valueAt(this.table.size),
      );
    }
  }

  /** Like a native iterator: it sees changes, survives `break`, and once done stays done. */
  iterate<T>(read: (slot: number) => T): IterableIterator<T> {
    let numbering: Numbering | undefined = this.numbering;
    let slot = this.first;
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    const iterator = Object.create(iteratorPrototype);
    iterator.next = () => {
      for (; numbering?.moved; numbering = numbering.next) slot = numbering.moved(slot);
      while (this.table.isVacant(slot)) slot++;
      if (slot >= this.table.end) numbering = undefined;
      return { value: numbering && read(slot++), done: !numbering };
    };
    return iterator;
  }

  private renumber(kept: number[]): void {
    const { table } = this;
    const { cells } = table;
    const hashes = kept.map((slot) => table.hashAt(slot));
    table.clear();
    for (const [i, slot] of kept.entries())
      table.put(i + 1, hashes[i], cells[slot * 3], cells[slot * 3 + 1], cells[slot * 3 + 2]);
    const next = {};
    Object.assign(this.numbering, { next, moved: mover(kept) });
    this.numbering = next;
    this.first = 1;
    this.found = 0;
  }
}

/** Apart from `renumber`, so that an idle iterator holds slot numbers and not the old entries. */
function mover(kept: number[]): (slot: number) => number {
  return (slot) => kept.filter((earlier) => earlier < slot).length + 1;
}

function matches(storedFirst: unknown, storedSecond: unknown, first: unknown, second: unknown): boolean {
  return sameOrEqual(keyOf(storedFirst, storedSecond), keyOf(first, second));
}

function keyOf(first: unknown, second: unknown): unknown {
  return second === ALONE ? first : [first, second];
}

/** A pair of primitives, the commonest compound key. It is stored as two cells, with no array. */
function isFlatPair(key: unknown): key is [unknown, unknown] {
  return (
    isBareArray(key) &&
    key.length === 2 &&
    !(key as object as Fields).__hash__ &&
    !isObject(key[0]) &&
    !isObject(key[1])
  );
}

function hashFlatPair(key: [unknown, unknown]): number {
  const x = key[0];
  const y = key[1];
  if (typeof x !== 'number' || typeof y !== 'number' || (x | 0) !== x || (y | 0) !== y)
    return hashAtoms(x, y);
  const start = seed();
  return hashPair(hashInt32(start, x), hashInt32(start, y));
}

/** Apart, so that the case of two integers stays small enough to be inlined. */
function hashAtoms(x: unknown, y: unknown): number {
  return hashPair(hashAtom(x), hashAtom(y));
}
