import type { Timed } from './deadlines.js';

/**
 * Items that come in the order of their deadlines, as they do with one lifetime for all. Any can leave in O(1):
 * it leaves a gap, and the gaps are closed once they are the greater part.
 */
export class DeadlineQueue<Item extends Timed> {
  private items: (Item | undefined)[] = [];
  /** There are only gaps before this. */
  private head = 0;
  private count = 0;
  private latest = -Infinity;

  /** The item whose time is up first. */
  get first(): Item | undefined {
    return this.count === 0 ? undefined : this.items[this.head];
  }

  /** Tells whether the item was in order, and so has been added. */
  offer(item: Item): boolean {
    if (this.count > 0 && item.deadline < this.latest) return false;
    this.latest = item.deadline;
    item.position = this.items.push(item) - 1;
    this.count++;
    return true;
  }

  /** Tells whether the item was here. */
  delete(item: Item): boolean {
    const { items } = this;
    if (item.position < 0 || items[item.position] !== item) return false;
    items[item.position] = undefined;
    item.position = -1;
    this.count--;
    while (this.head < items.length && items[this.head] === undefined) this.head++;
    if (items.length > this.count * 2 + 16) this.closeGaps();
    return true;
  }

  private closeGaps(): void {
    const kept = this.items.filter((item) => item !== undefined);
    for (let i = 0; i < kept.length; i++) kept[i].position = i;
    this.items = kept;
    this.head = 0;
  }
}
