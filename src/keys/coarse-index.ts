// From a hash that minds less than a lookup does, to the slots that have it. Any number of keys may share one.
// Hashing a stored key anew may run hooks, which a change to the table must not: new keys wait for a search.
// Keys are grouped by outline too, so that a lookup passes over all the other orders of its own key at once.
import { fold } from '../protocol/hash-primitives.js';
import type { Rehashed } from './key-rules.js';
import type { Rows } from './rows.js';
import type { Key } from './tape.js';

/** So that a search takes no longer for there being many keys whose hooks throw. */
const MOST_RETRIES = 8;

type OutlineTest = (a: number, b: number) => boolean;

export class CoarseIndex {
  private readonly groups = new Map<number, number | Set<number>>();
  private readonly hashBySlot: number[] = [];
  private readonly outlines = new Set<number>();
  private readonly waiting: Set<number>;
  /** Those whose hooks are running, or were cut short by a stack overflow. */
  private readonly unhashed = new Set<number>();
  /** Those that could not be hashed, such as a revoked proxy. No search compares them; each tries a few again. */
  private readonly broken = new Set<number>();
  private readonly rows: Rows;
  private readonly rehash: (key: Key) => Rehashed;
  private readonly mayMatch: OutlineTest;

  constructor(rows: Rows, slots: number[], rehash: (key: Key) => Rehashed, mayMatch: OutlineTest) {
    this.waiting = new Set(slots);
    this.rows = rows;
    this.rehash = rehash;
    this.mayMatch = mayMatch;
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

  /** The slots that this key may match, and those whose hash is not known yet. It may run user code. */
  find(key: Key): number[] {
    const { hash, outline } = this.rehash(key);
    this.retrySome();
    for (const slot of [...this.waiting]) this.file(slot);
    const outlines = [...this.outlines].filter((other) => this.mayMatch(other, outline));
    const filed = outlines.flatMap((other) => this.slotsWith(fold(hash, other)));
    return [...filed, ...this.unhashed, ...this.waiting];
  }

  private slotsWith(hash: number): number[] {
    const group = this.groups.get(hash) ?? [];
    return typeof group === 'number' ? [group] : [...group];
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
    const rehashed = this.tryToHash(key);
    if (!unhashed.has(slot) || !rows.stillHolds(slot, key)) return;
    if (rehashed === undefined) this.broken.add(slot);
    else this.addToGroup(slot, rehashed);
    unhashed.delete(slot);
  }

  /** A stored key that cannot be hashed is no reason to fail a search for another. A lack of stack is. */
  private tryToHash(key: Key): Rehashed | undefined {
    try {
      return this.rehash(key);
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      return undefined;
    }
  }

  private addToGroup(slot: number, rehashed: Rehashed): void {
    const { groups } = this;
    const hash = fold(rehashed.hash, rehashed.outline);
    this.outlines.add(rehashed.outline);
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
