// The entries of a table, as rows of cells: a lookup finds all that it needs side by side, and an entry has
// no object of its own. Only this file knows the layout. A row is
//
//   hash, value, tokens…
//
// The first key sets the room for tokens. A shorter key ends in END, and a longer one is kept aside.
// Rows come in pages, so that a large table grows without copying: fresh memory is what growth costs most.
// Members are `private` or `protected`, since `#` methods run slower.
import { shorten } from './key-rules.js';
import { type Key, keyOf } from './tape.js';

// biome-ignore-start lint/suspicious/noConstEnum: as literals they keep a lookup small enough to be inlined
const enum Cell {
  Hash,
  Value,
  Tokens,
}

const enum Page {
  Bits = 10,
  Rows = 1 << Bits,
  Mask = Rows - 1,
}
// biome-ignore-end lint/suspicious/noConstEnum: as above

const MOST_TOKENS = 8;

const END = /* @__PURE__ */ Symbol('end');
const VACANT = /* @__PURE__ */ Symbol('vacant');
const NO_PAGES: unknown[][] = [];

/** The tokens of a key that has no room in its row. */
class Aside {
  readonly #tokens: readonly unknown[];

  constructor(tokens: readonly unknown[]) {
    this.#tokens = tokens;
  }

  static tokensOf(cell: unknown): readonly unknown[] | undefined {
    return typeof cell === 'object' && cell !== null && #tokens in cell ? cell.#tokens : undefined;
  }
}

/** Slots count from 1, and name a row until the table is cleared or closed up. Slot 0 stands for no entry. */
export class Rows {
  /** The highest slot that has been used. */
  lastSlot = 0;
  private pages = NO_PAGES;
  /** How many cells a row has. */
  private stride = 0;
  /** The first of the rows that can be used again, each of which has the next as its value. -1 if none ever is. */
  private vacant: number;

  /** With `keepsOrder`, slots are handed out in sequence, and the rows must be closed up now and then. */
  constructor(keepsOrder: boolean) {
    this.vacant = keepsOrder ? -1 : 0;
  }

  private pageOf(slot: number): unknown[] {
    return this.pages[(slot - 1) >> Page.Bits];
  }

  private startOf(slot: number): number {
    return ((slot - 1) & Page.Mask) * this.stride;
  }

  /** Whether an entry is there. This one takes any slot, also one from before the table was cleared. */
  isInUse(slot: number): boolean {
    return (
      slot > 0 && slot <= this.lastSlot && this.pageOf(slot)[this.startOf(slot) + Cell.Tokens] !== VACANT
    );
  }

  /** The slots in use. */
  slots(): number[] {
    const slots: number[] = [];
    for (let slot = 1; slot <= this.lastSlot; slot++) if (this.isInUse(slot)) slots.push(slot);
    return slots;
  }

  valueAt(slot: number): unknown {
    return this.pageOf(slot)[this.startOf(slot) + Cell.Value];
  }

  setValue(slot: number, value: unknown): void {
    this.pageOf(slot)[this.startOf(slot) + Cell.Value] = value;
  }

  keyAt(slot: number): Key {
    const page = this.pageOf(slot);
    const first = this.startOf(slot) + Cell.Tokens;
    const room = this.stride - Cell.Tokens;
    let length = 0;
    while (length < room && page[first + length] !== END) length++;
    let tokens = Aside.tokensOf(page[first]);
    // A literal is much quicker than `slice`, and these are the usual lengths.
    if (length === 1) tokens ??= [page[first]];
    else tokens = length === 2 ? [page[first], page[first + 1]] : page.slice(first, first + length);
    return keyOf(tokens, this.hashAt(slot));
  }

  /** Whether the row has these very tokens. */
  holds(slot: number, { tokens, length }: Key): boolean {
    const page = this.pageOf(slot);
    const first = this.startOf(slot) + Cell.Tokens;
    const room = this.stride - Cell.Tokens;
    if (length > room) return isSameList(Aside.tokensOf(page[first]), tokens, length);
    for (let i = 0; i < length; i++) if (!Object.is(page[first + i], tokens[i])) return false;
    return length === room || page[first + length] === END;
  }

  holdsOne(slot: number, token: unknown): boolean {
    const page = this.pageOf(slot);
    const first = this.startOf(slot) + Cell.Tokens;
    return Object.is(page[first], token) && (this.stride === Cell.Tokens + 1 || page[first + 1] === END);
  }

  /** One token of the row's key, or `undefined` past its end. */
  protected tokenAt(slot: number, index: number): unknown {
    const page = this.pageOf(slot);
    const first = this.startOf(slot) + Cell.Tokens;
    const aside = Aside.tokensOf(page[first]);
    if (aside !== undefined) return aside[index];
    return Cell.Tokens + index < this.stride && page[first + index] !== END ? page[first + index] : undefined;
  }

  protected scanForHash(hash: number): number {
    let slot = this.lastSlot;
    while (slot !== 0 && this.hashAt(slot) !== shorten(hash)) slot--;
    return slot;
  }

  hashAt(slot: number): number {
    return this.pageOf(slot)[this.startOf(slot) + Cell.Hash] as number;
  }

  protected isHashed(slot: number): boolean {
    return typeof this.hashAt(slot) === 'number';
  }

  protected setHash(slot: number, hash: number): void {
    this.pageOf(slot)[this.startOf(slot) + Cell.Hash] = hash;
  }

  /** It leaves the row without a hash. */
  protected setEntry(slot: number, { tokens, length }: Key, value: unknown): void {
    const page = this.pageOf(slot);
    const start = this.startOf(slot);
    const room = this.stride - Cell.Tokens;
    const inRow = length > room ? 0 : length;
    page[start + Cell.Hash] = undefined;
    page[start + Cell.Value] = value;
    for (let i = 0; i < room; i++) page[start + Cell.Tokens + i] = i < inRow ? tokens[i] : END;
    if (length > room) page[start + Cell.Tokens] = new Aside(tokens.slice(0, length));
  }

  protected vacate(slot: number): void {
    const page = this.pageOf(slot);
    const start = this.startOf(slot);
    for (let i = 0; i < this.stride; i++) page[start + i] = VACANT;
    if (this.vacant < 0) return;
    page[start + Cell.Value] = this.vacant;
    this.vacant = slot;
  }

  /** The slot of a free row, for a key of this many tokens. */
  protected takeRow(length: number): number {
    const slot = this.vacant;
    if (slot <= 0) return this.appendRow(length);
    this.vacant = this.valueAt(slot) as number;
    return slot;
  }

  private appendRow(length: number): number {
    const rows = this.lastSlot;
    if (rows === 0) {
      this.stride = Cell.Tokens + (length > 0 && length <= MOST_TOKENS ? length : 1);
      // A collection seldom stops at one entry, but the cache of one instance often does.
      this.pages = [this.newPage(this.vacant < 0 ? 4 : 1)];
    } else if (rows % Page.Rows === 0) this.pages.push(this.newPage(Page.Rows));
    else if (rows * this.stride === this.pages[0].length) this.growFirstPage(rows * 4);
    return ++this.lastSlot;
  }

  private newPage(rows: number): unknown[] {
    const page = new Array(rows * this.stride);
    // Tells the engine from the start that the cells are of any type.
    page[Cell.Tokens] = VACANT;
    return page;
  }

  private growFirstPage(rows: number): void {
    const old = this.pages[0];
    const page = this.newPage(rows);
    for (let i = 0; i < old.length; i++) page[i] = old[i];
    this.pages[0] = page;
  }

  protected dropRows(): void {
    this.pages = NO_PAGES;
    this.lastSlot = 0;
    this.vacant = Math.min(this.vacant, 0);
  }

  /** Takes the entries of a table, which may be this one, in their order and without the vacant rows. */
  protected copyRows(source: Rows): void {
    const { stride } = source;
    const slots = source.slots();
    const pages = slots.map((slot) => source.pageOf(slot));
    const starts = slots.map((slot) => source.startOf(slot));
    this.dropRows();
    for (let row = 0; row < slots.length; row++) {
      const slot = this.appendRow(stride - Cell.Tokens);
      const page = this.pageOf(slot);
      const start = this.startOf(slot);
      for (let i = 0; i < stride; i++) page[start + i] = pages[row][starts[row] + i];
    }
  }
}

function isSameList(
  stored: readonly unknown[] | undefined,
  tokens: readonly unknown[],
  length: number,
): boolean {
  if (stored?.length !== length) return false;
  for (let i = 0; i < length; i++) if (!Object.is(stored[i], tokens[i])) return false;
  return true;
}
