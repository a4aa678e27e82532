// The entries of a table, as rows of one flat array: a lookup finds all that it needs side by side, and an
// entry has no object of its own. Only this file knows the layout. A row is, from its slot:
//
//   [older, newer,] hash, next, value, tokens…
//                   ^ slot
//
// The first key sets the room for tokens. A shorter key ends in END, and a longer one is kept aside.
// Members are `private` or `protected`, since `#` methods run slower.
import { type Key, keyOf } from './tape.js';

const OLDER = -2;
const NEWER = -1;
const HASH = 0;
const NEXT = 1;
const VALUE = 2;
const TOKENS = 3;

/** The head of the ring of recent use, which has only the two links. */
const RING = 2;

const MOST_TOKENS = 6;
/** An array that grows past about this ends the process. */
const MOST_CELLS = 100_000_000;

const END = /* @__PURE__ */ Symbol('end');
const VACANT = /* @__PURE__ */ Symbol('vacant');
const NO_CELLS: unknown[] = [undefined];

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

/** The order that a table keeps: that of last use, that of insertion, or none. */
export type Order = 'use' | 'insertion' | 'none';

/** A slot names a row for as long as the table is not cleared or closed up. Slot 0 stands for no entry. */
export class Rows {
  protected readonly order: Order;
  private cells = NO_CELLS;
  /** How many tokens a row has room for. */
  private width = 0;
  /** The first of the rows that can be used again. They are linked through `next`. */
  private vacant = 0;

  constructor(order: Order) {
    this.order = order;
  }

  /** How many rows there are, vacant ones too. */
  get rowCount(): number {
    return Math.ceil((this.cells.length - this.slotAt(0)) / this.stride) | 0;
  }

  slotAt(row: number): number {
    return (this.order === 'use' ? RING - OLDER : 1) + row * this.stride;
  }

  private get stride(): number {
    return (this.order === 'use' ? TOKENS - OLDER : TOKENS) + this.width;
  }

  isVacant(slot: number): boolean {
    return this.cells[slot + TOKENS] === VACANT;
  }

  /** Whether an entry is there. This one takes any slot, also one from before the table was cleared. */
  isInUse(slot: number): boolean {
    const isRow = slot > 0 && slot < this.cells.length && (slot - this.slotAt(0)) % this.stride === 0;
    return isRow && !this.isVacant(slot);
  }

  /** The slots in use. */
  slots(): number[] {
    const slots: number[] = [];
    for (let slot = this.slotAt(0); slot < this.cells.length; slot += this.stride) {
      if (!this.isVacant(slot)) slots.push(slot);
    }
    return slots;
  }

  valueAt(slot: number): unknown {
    return this.cells[slot + VALUE];
  }

  setValue(slot: number, value: unknown): void {
    this.cells[slot + VALUE] = value;
  }

  keyAt(slot: number): Key {
    const { cells } = this;
    const start = slot + TOKENS;
    let end = start;
    while (end < start + this.width && cells[end] !== END) end++;
    return keyOf(Aside.tokensOf(cells[start]) ?? cells.slice(start, end), this.hashAt(slot));
  }

  /** Whether the row has these very tokens. */
  holds(slot: number, { tokens, length }: Key): boolean {
    const { cells, width } = this;
    const start = slot + TOKENS;
    if (length > width) return isSameList(Aside.tokensOf(cells[start]), tokens, length);
    for (let i = 0; i < length; i++) if (!Object.is(cells[start + i], tokens[i])) return false;
    return length === width || cells[start + length] === END;
  }

  holdsOne(slot: number, token: unknown): boolean {
    const { cells } = this;
    return Object.is(cells[slot + TOKENS], token) && (this.width === 1 || cells[slot + TOKENS + 1] === END);
  }

  holdsTwo(slot: number, first: unknown, second: unknown): boolean {
    const { cells, width } = this;
    return (
      width > 1 &&
      Object.is(cells[slot + TOKENS], first) &&
      Object.is(cells[slot + TOKENS + 1], second) &&
      (width === 2 || cells[slot + TOKENS + 2] === END)
    );
  }

  /** The entry that was used longest ago, in a table that keeps that order and is not empty. */
  get oldest(): number {
    return this.cells[RING + NEWER] as number;
  }

  /** Records a use of the entry. */
  touch(slot: number): void {
    if (this.order !== 'use') return;
    this.leaveRing(slot);
    this.joinRing(slot);
  }

  private leaveRing(slot: number): void {
    const links = this.cells as number[];
    const older = links[slot + OLDER] | 0;
    const newer = links[slot + NEWER] | 0;
    links[older + NEWER] = newer;
    links[newer + OLDER] = older;
  }

  private joinRing(slot: number): void {
    const links = this.cells as number[];
    const newest = links[RING + OLDER] | 0;
    links[slot + OLDER] = newest;
    links[slot + NEWER] = RING;
    links[newest + NEWER] = slot;
    links[RING + OLDER] = slot;
  }

  protected hashAt(slot: number): number {
    return this.cells[slot + HASH] as number;
  }

  protected nextOf(slot: number): number {
    return this.cells[slot + NEXT] as number;
  }

  protected setHash(slot: number, hash: number): void {
    this.cells[slot + HASH] = hash;
  }

  protected setNext(slot: number, next: number): void {
    this.cells[slot + NEXT] = next;
  }

  /** The row's key, if that is one string. */
  protected stringAt(slot: number): string | undefined {
    const token = this.cells[slot + TOKENS];
    return typeof token === 'string' && this.holdsOne(slot, token) ? token : undefined;
  }

  /** The row whose key is this one token, by looking at each. */
  protected scanFor(token: unknown): number {
    const { stride } = this;
    for (let slot = this.slotAt(0); slot < this.cells.length; slot += stride) {
      if (this.cells[slot + TOKENS] === token && this.holdsOne(slot, token)) return slot;
    }
    return 0;
  }

  /** A row for a new entry, as the newest. */
  protected takeRow(key: Key): number {
    let slot = this.vacant;
    if (slot === 0) slot = this.appendRow(key);
    else this.vacant = this.nextOf(slot);
    if (this.order === 'use') this.joinRing(slot);
    return slot;
  }

  private appendRow({ length }: Key): number {
    if (this.width === 0) {
      this.width = length > 0 && length <= MOST_TOKENS ? length : 1;
      this.cells = this.order === 'use' ? [undefined, undefined] : [undefined];
      if (this.order === 'use') this.cells[RING + OLDER] = this.cells[RING + NEWER] = RING;
    }
    const { cells } = this;
    if (cells.length > MOST_CELLS)
      throw new RangeError('cannot add a key: the table has reached its largest size');
    for (let i = this.stride; i > 0; i--) cells.push(0);
    return cells.length - this.width - TOKENS;
  }

  protected setKey(slot: number, { tokens, length }: Key): void {
    const { cells, width } = this;
    const start = slot + TOKENS;
    const inRow = length > width ? 0 : length;
    for (let i = 0; i < width; i++) cells[start + i] = i < inRow ? tokens[i] : END;
    if (length > width) cells[start] = new Aside(tokens.slice(0, length));
  }

  protected vacateRow(slot: number): void {
    const { cells } = this;
    for (let i = VALUE; i < TOKENS + this.width; i++) cells[slot + i] = VACANT;
    if (this.order === 'use') this.leaveRing(slot);
    if (this.order === 'insertion') return;
    this.setNext(slot, this.vacant);
    this.vacant = slot;
  }

  protected dropRows(): void {
    this.cells = NO_CELLS;
    this.width = 0;
    this.vacant = 0;
  }

  /** Takes the entries of a table in insertion order, which may be this one, without the vacant rows. */
  protected copyRows(source: Rows): void {
    const { cells, stride, width } = source;
    const copy: unknown[] = [undefined];
    for (const slot of source.slots()) for (let i = 0; i < stride; i++) copy.push(cells[slot + i]);
    this.cells = copy;
    this.width = width;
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
