// From a hash that minds less than a lookup does, to the slots that have it. Any number of keys may share one.
// Hashing a stored key anew may run hooks, which a change to the table must not: new keys wait for a search.
import type { Rows } from './rows.js';
import type { Key } from './tape.js';

export class CoarseIndex {
  private readonly groups = new Map<number, number | Set<number>>();
  private readonly hashBySlot: number[] = [];
  private readonly waiting: Set<number>;
  /** Those whose hooks are running, or have thrown. */
  private readonly unhashed = new Set<number>();
  private readonly rows: Rows;
  private readonly hashOf: (key: Key) => number;

  constructor(rows: Rows, slots: number[], hashOf: (key: Key) => number) {
    this.waiting = new Set(slots);
    this.rows = rows;
    this.hashOf = hashOf;
  }

  add(slot: number): void {
    this.waiting.add(slot);
  }

  delete(slot: number): void {
    this.waiting.delete(slot);
    this.unhashed.delete(slot);
    const hash = this.hashBySlot[slot];
    const group = this.groups.get(hash);
    const isLast = typeof group === 'object' ? group.delete(slot) && group.size === 0 : group === slot;
    if (isLast) this.groups.delete(hash);
  }

  /** The slots with the hash of this key, and those whose hash is not known. It may run user code. */
  find(key: Key): number[] {
    const hash = this.hashOf(key);
    try {
      for (const slot of [...this.waiting]) this.file(slot);
    } catch {
      // A stored key that cannot be hashed is no reason to fail a search for another.
    }
    const group = this.groups.get(hash) ?? [];
    return [...(typeof group === 'number' ? [group] : group), ...this.unhashed, ...this.waiting];
  }

  private file(slot: number): void {
    const { rows, groups, waiting, unhashed } = this;
    if (!waiting.has(slot) || !rows.isInUse(slot)) return;
    unhashed.add(slot);
    waiting.delete(slot);
    const key = rows.keyAt(slot);
    const hash = this.hashOf(key);
    if (!unhashed.has(slot) || !rows.stillHolds(slot, key)) return;
    const group = groups.get(hash);
    this.hashBySlot[slot] = hash;
    if (typeof group === 'object') group.add(slot);
    else groups.set(hash, group === undefined ? slot : new Set([group, slot]));
    unhashed.delete(slot);
  }
}
