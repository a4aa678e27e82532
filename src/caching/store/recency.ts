/** Slots from oldest to newest, as a ring of indices through slot 0. Every operation is O(1). */
export class Recency {
  /** For each slot: the next older one, and the next newer one. */
  private links = new Int32Array(16);

  get oldest(): number {
    return this.links[1];
  }

  slots(): number[] {
    const slots: number[] = [];
    for (let slot = this.oldest; slot !== 0; slot = this.links[(slot << 1) | 1]) slots.push(slot);
    return slots;
  }

  push(slot: number): void {
    while (slot * 2 >= this.links.length) {
      const larger = new Int32Array(this.links.length * 2);
      larger.set(this.links);
      this.links = larger;
    }
    const { links } = this;
    // Linked to itself, it can be moved like any other.
    links[slot << 1] = slot;
    links[(slot << 1) | 1] = slot;
    this.touch(slot);
  }

  /** Makes a slot of the ring the newest. */
  touch(slot: number): void {
    const { links } = this;
    const at = slot << 1;
    const older = links[at];
    const newer = links[at | 1];
    links[(older << 1) | 1] = newer;
    links[newer << 1] = older;
    const newest = links[0];
    links[at] = newest;
    links[at | 1] = 0;
    links[(newest << 1) | 1] = slot;
    links[0] = slot;
  }

  remove(slot: number): void {
    const { links } = this;
    const older = links[slot << 1];
    const newer = links[(slot << 1) | 1];
    links[(older << 1) | 1] = newer;
    links[newer << 1] = older;
  }
}
