/** Slots from oldest to newest, as a ring of indices through slot 0. Every operation is O(1). */
export class Recency {
  /** For each slot: the next older one, and the next newer one. */
  private links = new Int32Array(16);

  get oldest(): number {
    return this.links[1];
  }

  push(slot: number): void {
    while (slot * 2 >= this.links.length) {
      const larger = new Int32Array(this.links.length * 2);
      larger.set(this.links);
      this.links = larger;
    }
    this.append(slot);
  }

  /** Makes a slot of the ring the newest. */
  touch(slot: number): void {
    this.remove(slot);
    this.append(slot);
  }

  remove(slot: number): void {
    const { links } = this;
    const older = links[slot << 1];
    const newer = links[(slot << 1) | 1];
    links[(older << 1) | 1] = newer;
    links[newer << 1] = older;
  }

  private append(slot: number): void {
    const { links } = this;
    const newest = links[0];
    links[slot << 1] = newest;
    links[(slot << 1) | 1] = 0;
    links[(newest << 1) | 1] = slot;
    links[0] = slot;
  }
}
