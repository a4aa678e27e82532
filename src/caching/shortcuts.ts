// The fast path for strings and small JSON-like arguments: a native Map from the key of a call that has hit
// to its slot. It may lack any entry, since the table has them all.
import { ALONE } from '../collections/key-table.js';
import { fold, hashNumber, hashString } from '../protocol/hash-primitives.js';
import { isBareArray, isBareObject } from '../protocol/kind.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';

/** The engine keeps the hash of a string up to this long, and so finds it without reading it. */
export const LONGEST_STRING = 16_383;
/** A longer key takes the plain path, which also deals with cycles and shared parts. */
export const MOST_TOKENS = 100;
const MOST_SHORTCUTS = 2 ** 20;

/** The token after the contents of an array or an object. `Array` or `Object` comes before them. */
const END = {};

/** What the Map knows a key by, and then the tokens that spell the key out. */
export type Spelling = [alias: unknown, ...tokens: unknown[]];

export class Shortcuts {
  /** By a lone string itself, or by a fingerprint. */
  readonly slots = new Map<unknown, number>();
  private spellings: (Spelling | undefined)[] = [];

  find(spelling: Spelling): number {
    const slot = this.slots.get(spelling[0]);
    if (slot === undefined) return 0;
    const known = this.spellings[slot] as Spelling;
    let i = spelling.length;
    if (i !== known.length) return 0;
    while (--i) if (!Object.is(known[i], spelling[i])) return 0;
    return slot;
  }

  add(spelling: Spelling, slot: number): void {
    const { slots, spellings } = this;
    if (spellings[slot] || slots.has(spelling[0]) || slots.size >= MOST_SHORTCUTS) return;
    slots.set(spelling[0], slot);
    spellings[slot] = spelling.slice() as Spelling;
  }

  remove(slot: number): void {
    if (this.slots.delete(this.spellings[slot]?.[0])) this.spellings[slot] = undefined;
  }

  clear(): void {
    this.slots.clear();
    this.spellings = [];
  }
}

/** Two keys have the same spelling only if nothing could tell them apart. */
export function spell(first: unknown, second: unknown): Spelling | undefined {
  if (typeof first === 'string' && second === ALONE)
    return first.length > LONGEST_STRING ? undefined : [first];
  if (!isObject(first) && !isObject(second)) return;
  const spelling: Spelling = [undefined];
  let print = write(first, spelling, 1);
  if (second !== ALONE && print !== undefined) print = write(second, spelling, print);
  spelling[0] = print;
  return print === undefined ? undefined : spelling;
}

/** Adds the value to the tokens and to the fingerprint, which leaves out the names of properties. */
function write(value: unknown, tokens: unknown[], print: number): number | undefined {
  if (isObject(value)) return writeObject(value, tokens, print);
  tokens.push(value);
  return fold(
    print,
    typeof value === 'string'
      ? hashString(value)
      : typeof value === 'number'
        ? hashNumber(value)
        : value
          ? 1
          : 0,
  );
}

function writeObject(value: object, tokens: unknown[], print: number | undefined): number | undefined {
  if ((value as Fields).__hash__ !== undefined || tokens.length > MOST_TOKENS) return;
  if (isBareArray(value)) {
    if (value.length > MOST_TOKENS) return;
    tokens.push(Array);
    for (let i = 0; i < value.length && print !== undefined; i++) print = write(value[i], tokens, print);
  } else if (isBareObject(value)) {
    tokens.push(Object);
    for (const key in value) {
      if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
      if (print === undefined || tokens.push(key) > MOST_TOKENS) return;
      print = write(value[key], tokens, print);
    }
  } else return;
  tokens.push(END);
  return print;
}
