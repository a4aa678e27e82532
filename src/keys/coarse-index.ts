// From a hash that minds less than a lookup does, to the slots that have it. Any number of keys may share one.
// Hashing a stored key anew may run hooks, which a change to the table must not: new keys wait for a search.
import type { Rows } from './rows.js';
import type { Key } from './tape.js';

/** So that a search takes no longer for there being many keys whose hooks throw. */
const MOST_RETRIES = 8;

export class CoarseIndex {
  private readonly groups = new Map<number, number | Set<number>>();
  private readonly hashBySlot: number[] = [];
  private readonly waiting: Set<number>;
  /** Those whose hooks are running, or were cut short by a stack overflow. */
  private readonly unhashed = new Set<number>();
  /** Those that could not be hashed, such as a revoked proxy. No search compares them; each tries a few again. */
  private readonly broken = new Set<number>();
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
    this.broken.delete(slot);
    const hash = this.hashBySlot[slot];
    const group = this.groups.get(hash);
    const isLast = typeof group === 'object' ? group.delete(slot) && group.size === 0 : group === slot;
    if (isLast) this.groups.delete(hash);
  }

  /** The slots with the hash of this key, and those whose hash is not known yet. It may run user code. */
  find(key: Key): number[] {
    const hash = this.hashOf(key);
    this.retrySome();
    for (const slot of [...this.waiting]) this.file(slot);
    const group = this.groups.get(hash) ?? [];
    return [...(typeof group === 'number' ? [group] : group), ...this.unhashed, ...this.waiting];
  }

  private retrySome(): void {
    let retries = 0;
    for (const slot of this.broken) {
      if (retries++ === MOST_RETRIES) return;
      this.waiting.add(slot);
      this.broken.delete(slot);
    }
  }

  private file(slot: number): void {
    const { rows, waiting, unhashed } = this;
    if (!waiting.has(slot) || !rows.isInUse(slot)) return;
    unhashed.add(slot);
    waiting.delete(slot);
    const key = rows.keyAt(slot);
    const hash = this.tryToHash(key);
    if (!unhashed.has(slot) || !rows.stillHolds(slot, key)) return;
    if (hash === undefined) this.broken.add(slot);
    else this.addToGroup(slot, hash);
    unhashed.delete(slot);
  }

  /** A stored key that cannot be hashed is no reason to fail a search for another. A lack of stack is. */
  private tryToHash(key: Key): number | undefined {
    try {
      return this.hashOf(key);
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      return undefined;
    }
  }

  private addToGroup(slot: number, hash: number): void {
    const { groups } = this;
    const group = groups.get(hash);
    this.hashBySlot[slot] = hash;
    if (typeof group === 'object') group.add(slot);
    else groups.set(hash, group === undefined ? slot : new Set([group, slot]));
  }
}

/** Engines differ in its class, and a hook may throw a RangeError of its own. */
function isStackOverflow(error: unknown): boolean {
  const message = String((error as Error | undefined)?.message);
  return message.startsWith('Maximum call stack') || message === 'too much recursion';
}
