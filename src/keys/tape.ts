// A key is written once, onto a flat list of tokens that is used again and again, so a lookup allocates
// nothing. The price: whoever keeps a key must copy it, and whoever takes a tape must release it.
import { hash } from '../protocol/hash.js';
import type { Copy } from './copy.js';
import { Part } from './shape.js';

/** The engine keeps the hash of a string up to this long, and so finds it without reading it. */
export const LONGEST_TEXT = 16_383;

/** A tape that has grown longer is not worth keeping. */
const LONGEST_SPARE = 4096;
/** The key of a value class takes a tape of its own, and may hold another. */
const MOST_SPARES = 4;

/**
 * How much of a value is written. `'eq'`: what `eq` looks at, and enough to rebuild it. `'exact'`: also what only
 * a function could tell. `'unordered'`: the same, with a hash that leaves out the order of names and members.
 */
export type Detail = 'eq' | 'exact' | 'unordered';

/** The tokens of one value, or of a list of arguments. */
export interface Key {
  /** The first `length` count. */
  readonly tokens: readonly unknown[];
  readonly length: number;
  /** May be missing for a lone string, or one or two integers: ask `hashOfKey`. */
  readonly hash: number;
  /** The bits of `outline.ts`. A plain key has none. */
  readonly outline: number;
}

export function isText({ tokens, length }: Key): boolean {
  return length === 1 && typeof tokens[0] === 'string' && tokens[0].length <= LONGEST_TEXT;
}

export function keyOf(tokens: readonly unknown[], hash: number, outline = 0): Key {
  return { tokens, length: tokens.length, hash, outline };
}

/** As `slice`. A literal is much quicker, and these are the usual lengths. */
export function tokensIn(cells: readonly unknown[], first: number, length: number): unknown[] {
  switch (length) {
    case 1:
      return [cells[first]];
    case 2:
      return [cells[first], cells[first + 1]];
    case 3:
      return [cells[first], cells[first + 1], cells[first + 2]];
    case 4:
      return [cells[first], cells[first + 1], cells[first + 2], cells[first + 3]];
    case 5:
      return [cells[first], cells[first + 1], cells[first + 2], cells[first + 3], cells[first + 4]];
    default:
      return cells.slice(first, first + length);
  }
}

export class Tape {
  readonly tokens: unknown[] = [undefined];
  /** What has been written. It has the form of a kept key, so that the table sees one kind of object. */
  readonly key = { tokens: this.tokens, length: 0, hash: 0, outline: 0 };
  detail: Detail = 'eq';
  /** Whether details are written. */
  isExact = false;
  /** The value being written, until it is known to have no cycle and a bounded depth. */
  unchecked: unknown = undefined;
  /** The large values that have been written. */
  parts: Map<object, Part> | undefined = undefined;
  /** The instances whose presented items have been written. */
  listed: Set<object> | undefined = undefined;
  private borrowed: Copy[] | undefined = undefined;
  private uncounted = 0;

  get length(): number {
    return this.key.length;
  }

  /** The length as an outline counts it, to which every instance is one token. */
  get position(): number {
    return this.key.length - this.uncounted;
  }

  /** Whether a token stands for a large value, and so is never the very same in two keys. */
  get holdsWholeValues(): boolean {
    return this.parts !== undefined || this.borrowed !== undefined;
  }

  /** All that has been written since this position is to count as one token. */
  countAsOne(position: number): void {
    this.uncounted = this.key.length - position - 1;
  }

  push(token: unknown): void {
    this.tokens[this.key.length++] = token;
  }

  pushBorrowed(copy: Copy): void {
    this.borrowed ??= [];
    this.borrowed.push(copy);
    this.push(copy);
  }

  /** Puts a token before those from `start` on. */
  insert(start: number, token: unknown): void {
    this.push(token);
    this.tokens.copyWithin(start + 1, start, this.length - 1);
    this.tokens[start] = token;
  }

  /** Replaces the tokens from `start` on, which spell `value`, with one. */
  cut(start: number, value: object, valueHash: number): void {
    const part = new Part(this.tokens.slice(start, this.length), valueHash);
    this.parts ??= new Map();
    this.parts.set(value, part);
    this.rewind(start);
    this.push(part);
  }

  /** Also lets go of the tokens, so that a spare tape keeps nothing alive. */
  rewind(start: number): void {
    const { tokens, key } = this;
    for (let i = start; i < key.length; i++) tokens[i] = undefined;
    key.length = start;
  }

  /** Refuses a cycle, or too deep a value. Shallow values are spared the bookkeeping that this takes. */
  checkNesting(): void {
    const value = this.unchecked;
    this.unchecked = undefined;
    hash(value);
  }

  /** Makes the tokens safe to store: no later change to the value reaches them. */
  seal(): void {
    const { borrowed } = this;
    if (borrowed === undefined) return;
    this.borrowed = undefined;
    for (const copy of borrowed) copy.stopBorrowing();
  }

  /** A copy of the key that outlives the tape, which it releases. */
  keep(): Key {
    this.seal();
    const { tokens, length, hash, outline } = this.key;
    const kept = keyOf(tokensIn(tokens, 0, length), hash, outline);
    this.release();
    return kept;
  }

  release(): void {
    this.rewind(0);
    this.key.outline = 0;
    this.uncounted = 0;
    this.unchecked = undefined;
    this.parts = undefined;
    this.listed = undefined;
    this.borrowed = undefined;
    if (this.tokens.length <= LONGEST_SPARE && spares.length < MOST_SPARES) spares.push(this);
  }
}

const spares: Tape[] = [];

/** An empty tape. A hook or getter that re-enters gets another, and one that throws only loses us a spare. */
export function takeTape(detail: Detail): Tape {
  const tape = spares.pop() ?? new Tape();
  tape.detail = detail;
  tape.isExact = detail !== 'eq';
  return tape;
}
