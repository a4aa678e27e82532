export interface Timed {
  readonly deadline: number;
  /** Its place in the heap, or -1. */
  position: number;
}

/**
 * Items by deadline, as a binary heap in which each knows its place. So any can leave in O(log n), and the
 * expired ones are found without a timer or a scan, however lifetimes differ.
 */
export class Deadlines<Item extends Timed> {
  private heap: Item[] = [];

  /** An item whose time is up, if there is one. */
  expired(now: number): Item | undefined {
    const { heap } = this;
    return heap.length > 0 && heap[0].deadline <= now ? heap[0] : undefined;
  }

  add(item: Item): void {
    if (item.deadline < Infinity) this.rise(item, this.heap.length);
  }

  delete(item: Item): void {
    if (item.position >= 0 && this.heap[item.position] === item) this.deleteAt(item.position);
  }

  /** It always shortens the heap, so a loop over it ends whatever a stack overflow has left. */
  takeExpired(now: number): Item | undefined {
    const item = this.expired(now);
    if (item !== undefined) this.deleteAt(0);
    return item;
  }

  private deleteAt(position: number): void {
    const { heap } = this;
    heap[position].position = -1;
    const last = heap.pop() as Item;
    if (position < heap.length) this.rise(last, this.sink(position));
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
  private rise(item: Item, position: number): void {
    while (position > 0) {
      const parent = (position - 1) >> 1;
      if (this.heap[parent].deadline <= item.deadline) break;
      this.place(this.heap[parent], position);
      position = parent;
    }
    this.place(item, position);
  }

  private place(item: Item, position: number): void {
    this.heap[position] = item;
    item.position = position;
  }
}
