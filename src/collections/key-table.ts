// The hash table under the caches, ValueMap and ValueSet. A key is two cells, so that a pair needs no
// object of its own, and an entry is a slot number, so that its owner can keep any order in typed arrays.
// The price: the table never shrinks, and its owner must choose the slots.

/** As the second cell: the key is the first cell alone. */
export const ALONE = /* @__PURE__ */ Symbol('alone');

const VACANT = /* @__PURE__ */ Symbol('vacant');

export interface KeyMatcher {
  /** Whether a stored key matches a wanted one. It may run user code. */
  matches(storedFirst: unknown, storedSecond: unknown, first: unknown, second: unknown): boolean;
}

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/** Slot 0 is never used, and stands for no entry. Members are `private`, since `#` methods run slower. */
export class KeyTable {
  size = 0;
  /** Counts insertions and removals, to tell whether user code has changed the table. */
  changes = 0;
  /** For each slot: the two cells of its key, and its value. */
  cells!: unknown[];
  /** For each slot: its hash, and the next slot in its bucket. */
  private links!: Int32Array;
  private buckets!: Int32Array;
  private shift!: number;
  private readonly matcher: KeyMatcher;

  constructor(matcher: KeyMatcher) {
    this.matcher = matcher;
    this.clear();
  }

  /** One past the highest slot that has been used. */
  get end(): number {
    return this.cells.length / 3;
  }

  hashAt(slot: number): number {
    return this.links[slot << 1];
  }

  isVacant(slot: number): boolean {
    return this.cells[slot * 3] === VACANT;
  }

  /** Whether the slot has these very cells. */
  holds(slot: number, first: unknown, second: unknown): boolean {
    return Object.is(this.cells[slot * 3], first) && Object.is(this.cells[slot * 3 + 1], second);
  }

  /** The first slot with this hash, whatever its key. */
  firstWith(hash: number): number {
    const { links } = this;
    let slot = this.buckets[this.bucketOf(hash)];
    while (slot !== 0 && links[slot << 1] !== hash) slot = links[(slot << 1) | 1];
    return slot;
  }

  find(hash: number, first: unknown, second: unknown): number {
    const slot = this.firstWith(hash);
    return slot === 0 || this.holds(slot, first, second) ? slot : this.search(hash, first, second, slot);
  }

  private search(
    hash: number,
    first: unknown,
    second: unknown,
    slot: number,
    rejected?: unknown[][],
  ): number {
    for (; slot; slot = this.links[(slot << 1) | 1]) {
      if (this.hashAt(slot) !== hash || rejected?.some(([a, b]) => this.holds(slot, a, b))) continue;
      const { changes, cells } = this;
      const a = cells[slot * 3];
      const b = cells[slot * 3 + 1];
      const matched = this.matcher.matches(a, b, first, second);
      if (matched && this.holds(slot, a, b)) break;
      // A hook has changed the table: look again, without asking twice about the same key.
      if (changes !== this.changes) {
        if (!matched) rejected = [...(rejected ?? []), [a, b]];
        return this.search(hash, first, second, this.firstWith(hash), rejected);
      }
    }
    return slot;
  }

  /** Adds a key that is absent, in a slot up to `end`. An entry that is there is replaced. */
  put(slot: number, hash: number, first: unknown, second: unknown, value: unknown): void {
    const { cells } = this;
    if (slot * 3 < cells.length && !this.isVacant(slot)) this.unchain(slot);
    else if (slot * 2 === this.links.length) this.rebuild(doubled(this.links));
    cells[slot * 3] = first;
    cells[slot * 3 + 1] = second;
    cells[slot * 3 + 2] = value;
    this.chain(slot, hash);
    this.size++;
    this.changes++;
  }

  remove(slot: number): void {
    this.unchain(slot);
    this.cells[slot * 3] = this.cells[slot * 3 + 1] = this.cells[slot * 3 + 2] = VACANT;
    this.changes++;
  }

  clear(): void {
    this.cells = [VACANT, VACANT, undefined];
    this.rebuild(new Int32Array(4));
    this.size = 0;
    this.changes++;
  }

  /** The top bits of a multiple, so that a user's weak hash (all multiples of 1,024, say) still spreads. */
  private bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }

  private chain(slot: number, hash: number): void {
    const { links, buckets } = this;
    const bucket = this.bucketOf(hash);
    links[slot << 1] = hash;
    links[(slot << 1) | 1] = buckets[bucket];
    buckets[bucket] = slot;
  }

  private unchain(slot: number): void {
    const { links, buckets } = this;
    const bucket = this.bucketOf(links[slot << 1]);
    const next = links[(slot << 1) | 1];
    let previous = buckets[bucket];
    if (previous === slot) buckets[bucket] = next;
    else {
      while (links[(previous << 1) | 1] !== slot) previous = links[(previous << 1) | 1];
      links[(previous << 1) | 1] = next;
    }
    this.size--;
  }

  private rebuild(links: Int32Array): void {
    this.links = links;
    // Spare buckets make for short chains. A large table has fewer, to save memory.
    this.buckets = new Int32Array(links.length * (links.length > 32_768 ? 1 : 4));
    this.shift = Math.clz32(this.buckets.length) + 1;
    for (let slot = this.end; --slot; ) if (!this.isVacant(slot)) this.chain(slot, this.hashAt(slot));
  }
}
