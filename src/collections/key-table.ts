// The hash table under the caches, ValueMap and ValueSet. A key is two cells, so that a pair needs no
// object of its own, and an entry is a slot number, so that its owner can keep any order in typed arrays.
// The price: the table never shrinks, and its owner must choose the slots.

/** No entry. Slot 0 is never used, so a fresh Int32Array is full of this. */
export const NONE = 0;

/** As the second cell: the key is the first cell alone. */
export const ALONE = /* @__PURE__ */ Symbol('alone');

/** Whether a stored key (first two arguments) matches a wanted one. It may run user code. */
export type KeyMatcher = (
  storedFirst: unknown,
  storedSecond: unknown,
  first: unknown,
  second: unknown,
) => boolean;

export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

export class KeyTable {
  size = 0;
  /** Counts insertions and removals, to tell whether user code has changed the table. */
  changes = 0;
  /** For each slot: the two cells of its key, and its value. */
  cells: unknown[] = [0, 0, undefined];
  /** For each slot: its hash, and the next slot in its bucket. */
  #links: Int32Array = new Int32Array(16);
  #buckets = new Int32Array(16);
  #shift = 28;
  readonly #matches: KeyMatcher;

  constructor(matches: KeyMatcher) {
    this.#matches = matches;
  }

  /** One past the highest slot that has been used. */
  get end(): number {
    return this.cells.length / 3;
  }

  hashAt(slot: number): number {
    return this.#links[slot * 2];
  }

  /** The first slot with this hash, whatever its key. It runs no user code. */
  candidate(hash: number): number {
    const links = this.#links;
    let slot = this.#buckets[this.#bucketOf(hash)];
    while (slot && links[slot * 2] !== hash) slot = links[slot * 2 + 1];
    return slot;
  }

  find(hash: number, first: unknown, second: unknown, rejected?: unknown[][]): number {
    for (let slot = this.candidate(hash); slot; slot = this.#links[slot * 2 + 1]) {
      if (this.hashAt(slot) !== hash) continue;
      const { changes, cells } = this;
      const a = cells[slot * 3];
      const b = cells[slot * 3 + 1];
      if (rejected?.some((key) => this.holds(slot, key[0], key[1]))) continue;
      const matched = this.#matches(a, b, first, second);
      if (matched && (changes === this.changes || this.holds(slot, a, b))) return slot;
      // A hook has changed the table: look again, without asking twice about the same key.
      if (changes !== this.changes)
        return this.find(hash, first, second, matched ? rejected : [...(rejected ?? []), [a, b]]);
    }
    return NONE;
  }

  /** Adds a key that is absent, in a slot that is vacant or equal to `end`. */
  insert(slot: number, hash: number, first: unknown, second: unknown, value: unknown): void {
    if (slot * 2 === this.#links.length) this.#grow();
    const { cells } = this;
    cells[slot * 3] = first;
    cells[slot * 3 + 1] = second;
    cells[slot * 3 + 2] = value;
    this.#links[slot * 2] = hash;
    this.#chain(slot);
    this.size++;
    this.changes++;
  }

  remove(slot: number): void {
    const links = this.#links;
    const bucket = this.#bucketOf(links[slot * 2]);
    let previous = this.#buckets[bucket];
    if (previous === slot) this.#buckets[bucket] = links[slot * 2 + 1];
    else {
      while (links[previous * 2 + 1] !== slot) previous = links[previous * 2 + 1];
      links[previous * 2 + 1] = links[slot * 2 + 1];
    }
    const { cells } = this;
    cells[slot * 3] = cells[slot * 3 + 1] = cells[slot * 3 + 2] = VACANT;
    this.size--;
    this.changes++;
  }

  isVacant(slot: number): boolean {
    return this.cells[slot * 3] === VACANT;
  }

  clear(): void {
    this.cells = [0, 0, undefined];
    this.#links = new Int32Array(16);
    this.#buckets = new Int32Array(16);
    this.#shift = 28;
    this.size = 0;
    this.changes++;
  }

  holds(slot: number, first: unknown, second: unknown): boolean {
    return Object.is(this.cells[slot * 3], first) && Object.is(this.cells[slot * 3 + 1], second);
  }

  /** The top bits of a multiple, so that a user's weak hash (all multiples of 1,024, say) still spreads. */
  #bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }

  #chain(slot: number): void {
    const bucket = this.#bucketOf(this.hashAt(slot));
    this.#links[slot * 2 + 1] = this.#buckets[bucket];
    this.#buckets[bucket] = slot;
  }

  #grow(): void {
    this.#links = doubled(this.#links);
    this.#buckets = new Int32Array(this.#links.length);
    this.#shift--;
    for (let slot = 1; slot < this.end; slot++) if (!this.isVacant(slot)) this.#chain(slot);
  }
}

const VACANT = /* @__PURE__ */ Symbol('vacant');
