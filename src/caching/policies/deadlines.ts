import type { Entry } from './entry.js';

/**
 * Entries by deadline, as a binary heap in which each knows its place. So any can leave in O(log n), and the
 * expired ones are found without a timer or a scan, however lifetimes differ.
 */
export class Deadlines {
  private heap: Entry[] = [];

  /** An entry whose time is up, if there is one. */
  expired(now: number): Entry | undefined {
    const { heap } = this;
    return heap.length > 0 && heap[0].deadline <= now ? heap[0] : undefined;
  }

  add(entry: Entry): void {
    if (entry.deadline < Infinity) this.rise(entry, this.heap.length);
  }

  delete(entry: Entry): void {
    const { position } = entry;
    if (position < 0) return;
    entry.position = -1;
    const last = this.heap.pop() as Entry;
    if (last !== entry) this.rise(last, this.sink(position));
  }

  clear(): void {
    this.heap = [];
  }

  /** Moves the gap at `position` down to a leaf, and returns where it is. */
  private sink(position: number): number {
    const { heap } = this;
    for (let child = position * 2 + 1; child < heap.length; child = position * 2 + 1) {
      if (child + 1 < heap.length && heap[child + 1].deadline < heap[child].deadline) child++;
      this.place(heap[child], position);
      position = child;
    }
    return position;
  }

  /** Fills the gap at `position`, or one above it. */
  private rise(entry: Entry, position: number): void {
    while (position > 0) {
      const parent = (position - 1) >> 1;
      if (this.heap[parent].deadline <= entry.deadline) break;
      this.place(this.heap[parent], position);
      position = parent;
    }
    this.place(entry, position);
  }

  private place(entry: Entry, position: number): void {
    this.heap[position] = entry;
    entry.position = position;
  }
}
