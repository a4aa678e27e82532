// The entries of a table, as rows of cells: a lookup finds all that it needs side by side, and an entry has
// no object of its own. Only this file knows the layout. A row is
//
//   hash, value, tokens…
//
// The first key sets the room for tokens. A shorter key ends in END, and a longer one is kept aside.
// Rows come in pages, so that a large table grows without copying: fresh memory is what growth costs most.
// Any call or loop can overflow the stack, so a change is prepared first, and then made by assignments alone.
// Members are `private` or `protected`, since `#` methods run slower.
import { isObject } from '../support/objects.js';
import { isSpelledOut } from './derived.js';
import { shorten } from './key-rules.js';
import type { Shape } from './shape.js';
import { type Key, keyOf, tokensIn } from './tape.js';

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

const MOST_TOKENS = 16;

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
  size = 0;
  /** Counts insertions and removals, to tell whether user code has changed the table. */
  changes = 0;
  /** The highest slot that has been used. */
  lastSlot = 0;
  /** The outlines of all keys since the table was last empty. */
  protected outline = 0;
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

  /** Whether the entry that was at this slot, with this key, has outlasted some user code. */
  stillHolds(slot: number, key: Key): boolean {
    return this.isInUse(slot) && this.holds(slot, key);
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
    const aside = length === 1 ? Aside.tokensOf(page[first]) : undefined;
    return keyOf(aside ?? tokensIn(page, first, length), this.hashAt(slot), this.outline);
  }

  /** Whether the row has these very tokens. An instance that is spelled out may be another one. */
  holds(slot: number, { tokens, length }: Key): boolean {
    const page = this.pageOf(slot);
    const first = this.startOf(slot) + Cell.Tokens;
    const room = this.stride - Cell.Tokens;
    if (length > room) {
      const aside = Aside.tokensOf(page[first]);
      return aside?.length === length && hasTokens(aside, 0, tokens, length);
    }
    return (length === room || page[first + length] === END) && hasTokens(page, first, tokens, length);
  }

  holdsOne(slot: number, token: unknown): boolean {
    return this.holdsAt(slot, 0, token) && this.endsAt(slot, 1);
  }

  /** Whether this token stands at this index in the row itself, and so not aside. */
  holdsAt(slot: number, index: number, token: unknown): boolean {
    const cell = Cell.Tokens + index;
    return cell < this.stride && Object.is(this.pageOf(slot)[this.startOf(slot) + cell], token);
  }

  /** Whether the row itself has this shape at this index, and then these primitives. */
  holdsList(slot: number, index: number, shape: Shape, items: readonly unknown[]): boolean {
    const page = this.pageOf(slot);
    const at = this.startOf(slot) + Cell.Tokens + index;
    if (page[at] !== shape) return false;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (isObject(item) || !Object.is(page[at + 1 + i], item)) return false;
    }
    return true;
  }

  /** Whether a row that has this many tokens has no more. */
  endsAt(slot: number, length: number): boolean {
    const cell = Cell.Tokens + length;
    return cell === this.stride || this.pageOf(slot)[this.startOf(slot) + cell] === END;
  }

  /** One token of the row's key, or `undefined` past its end. */
  tokenAt(slot: number, index: number): unknown {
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

  protected setHash(slot: number, hash: number): void {
    this.pageOf(slot)[this.startOf(slot) + Cell.Hash] = hash;
  }

  /** Returns the slot, which is the last one that was vacated if rows are used again. */
  protected insert({ tokens, length, outline }: Key, hash: number, value: unknown): number {
    const slot = this.vacant > 0 ? this.vacant : this.makeRoom(length);
    const page = this.pageOf(slot);
    const start = this.startOf(slot);
    const room = this.stride - Cell.Tokens;
    const inRow = length > room ? 0 : length;
    let first = length === 0 ? END : tokens[0];
    if (length > room) first = new Aside(tokens.slice(0, length));
    for (let i = 1; i < room; i++) page[start + Cell.Tokens + i] = i < inRow ? tokens[i] : END;

    if (slot === this.vacant) this.vacant = page[start + Cell.Value] as number;
    else this.lastSlot = slot;
    page[start + Cell.Hash] = hash;
    page[start + Cell.Value] = value;
    page[start + Cell.Tokens] = first;
    this.outline |= outline;
    this.size++;
    this.changes++;
    return slot;
  }

  protected vacate(slot: number): void {
    const page = this.pageOf(slot);
    const start = this.startOf(slot);
    page[start + Cell.Hash] = VACANT;
    page[start + Cell.Value] = this.vacant;
    page[start + Cell.Tokens] = VACANT;
    if (this.vacant >= 0) this.vacant = slot;
    this.size--;
    this.changes++;
    // This only lets go of the other tokens.
    for (let i = Cell.Tokens + 1; i < this.stride; i++) page[start + i] = VACANT;
  }

  /** The slot after the last, with cells for it. */
  private makeRoom(length: number): number {
    const rows = this.lastSlot;
    if (rows === 0) {
      this.stride = Cell.Tokens + (length > 0 && length <= MOST_TOKENS ? length : 1);
      // A collection seldom stops at one entry, but the cache of one instance often does.
      this.pages = [newPage(this.vacant < 0 ? 4 : 1, this.stride)];
    } else if (rows % Page.Rows === 0) this.pages[rows >> Page.Bits] = newPage(Page.Rows, this.stride);
    else if (rows * this.stride === this.pages[0].length) this.growFirstPage(rows * 4);
    return rows + 1;
  }

  private growFirstPage(rows: number): void {
    const old = this.pages[0];
    const page = newPage(rows, this.stride);
    for (let i = 0; i < old.length; i++) page[i] = old[i];
    this.pages[0] = page;
  }

  /** Has just these rows of `source`, which may be this table, from slot 1 on. */
  protected copyRows(source: Rows, slots: readonly number[]): void {
    const { stride } = source;
    const pages = slots.length === 0 ? NO_PAGES : [];
    for (let row = 0; row < slots.length; row++) {
      if (row % Page.Rows === 0) pages.push(newPage(slots.length, stride));
      const from = source.pageOf(slots[row]);
      const start = source.startOf(slots[row]);
      const page = pages[row >> Page.Bits];
      for (let i = 0; i < stride; i++) page[(row & Page.Mask) * stride + i] = from[start + i];
    }

    this.pages = pages;
    this.stride = stride;
    this.lastSlot = slots.length;
    this.size = slots.length;
    this.outline = slots.length === 0 ? 0 : source.outline;
    if (this.vacant > 0) this.vacant = 0;
    this.changes++;
  }
}

/** With this many rows, or as many as a page can have. */
function newPage(rows: number, stride: number): unknown[] {
  const page = new Array(Math.min(rows, Page.Rows) * stride);
  // Tells the engine from the start that the cells are of any type.
  page[Cell.Tokens] = VACANT;
  return page;
}

function hasTokens(
  cells: readonly unknown[],
  first: number,
  tokens: readonly unknown[],
  length: number,
): boolean {
  for (let i = 0; i < length; i++) {
    if (!Object.is(cells[first + i], tokens[i]) && !isSpelledOut(tokens, i)) return false;
  }
  return true;
}
