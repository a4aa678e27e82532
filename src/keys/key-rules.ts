import { sameOrEqual } from '../protocol/eq.js';
import { hashAtom } from '../protocol/hash-primitives.js';
import { isObject } from '../support/objects.js';
import { isIntegers } from './integer-index.js';
import { sameClass } from './prototypes.js';
import { Reader } from './reader.js';
import { sameSpelling, sameValue } from './same-value.js';
import { Part } from './shape.js';
import { type Detail, isText, type Key, keyOf, LONGEST_TEXT, type Tape, takeTape } from './tape.js';
import { write, writeAtom } from './write.js';

export type MatchBy = 'value' | 'eq' | 'identity';
export type Rehashed = Pick<Key, 'hash' | 'outline'>;

/** How values become keys, and when two keys whose tokens are not the very same still match. */
export class KeyRules {
  readonly by: MatchBy;
  private readonly typed: boolean;
  private readonly detail: Detail;

  constructor(by: MatchBy, typed: boolean) {
    this.by = by;
    this.typed = typed;
    this.detail = by === 'value' ? 'exact' : 'eq';
  }

  /** A tape with one value on it. */
  writeOne(value: unknown, detail = this.detail): Tape {
    const tape = takeTape(detail);
    if (typeof value === 'string' && value.length <= LONGEST_TEXT) tape.push(value);
    else tape.key.hash = this.add(tape, value);
    return tape;
  }

  /** A tape with a list of values on it, such as the arguments of a call. */
  writeAll(values: readonly unknown[], detail = this.detail): Tape {
    if (values.length === 1) return this.writeOne(values[0], detail);
    const tape = takeTape(detail);
    let hash = 0;
    // A trailing `undefined` is left out of the hash, so that a delete finds the key without it too.
    const nothing = hashAtom(undefined);
    tape.key.hash = nothing;
    for (let i = 0; i < values.length; i++) {
      const next = this.add(tape, values[i]);
      hash = combine(hash, next);
      if (next !== nothing) tape.key.hash = hash;
    }
    return tape;
  }

  /** What `writeAll` would give, if these are several atoms or none. They are their own tokens, and need no tape. */
  keyOfAtoms(values: readonly unknown[]): Key | undefined {
    if (values.length === 1 || (this.by !== 'identity' && values.some(isObject))) return undefined;
    const nothing = hashAtom(undefined);
    let hash = 0;
    let trimmedHash = nothing;
    for (let i = 0; i < values.length; i++) {
      const next = hashAtom(values[i]);
      hash = combine(hash, next);
      if (next !== nothing) trimmedHash = hash;
    }
    return keyOf(values, trimmedHash);
  }

  private add(tape: Tape, value: unknown): number {
    return isObject(value) && this.by !== 'identity' ? write(tape, value) : writeAtom(tape, value);
  }

  /** The hash that a key would have had with less detail, and an outline unless `eq` needs none. It may run user code. */
  rehash({ tokens, length }: Key, detail: Detail): Rehashed {
    const tape = this.writeAll(new Reader(tokens, length).rebuildAll(false), detail);
    const rehashed = { hash: hashOfKey(tape.key), outline: detail === 'eq' ? 0 : tape.key.outline };
    tape.release();
    return rehashed;
  }

  /** Whether a lookup of `given` finds `stored`. It may run user code. */
  matches(stored: Key, given: Key): boolean {
    return this.typesAgree(stored, given, everyPair) && this.agree(stored, given, everyPair);
  }

  /** Whether a delete of `given` drops `stored`. It may run user code. */
  isAlike(stored: Key, given: Key): boolean {
    if (!this.typesAgree(stored, given, everyPaddedPair)) return false;
    if (this.agree(stored, given, everyPaddedPair)) return true;
    return this.by === 'value' && everyPaddedPair(stored, given, areEqual);
  }

  private typesAgree(stored: Key, given: Key, every: typeof everyPair): boolean {
    return !this.typed || every(stored, given, areOfOneClass);
  }

  private agree(stored: Key, given: Key, every: typeof everyPair): boolean {
    if (this.by === 'value') return every(stored, given, sameValue);
    if (this.by === 'identity') return every(stored, given, (a, b) => Object.is(a.next(), b.next()));
    // Equal keys are most often spelled alike, and that can be seen without rebuilding them.
    const isCompound = stored.length > 1 || Part.is(stored.tokens[0]);
    return (isCompound && every(stored, given, sameSpelling)) || every(stored, given, areEqual);
  }
}

type PairTest = (a: Reader, b: Reader) => boolean;

/** Whether two keys have as many values, and `test` holds for each pair. It must read one value of each. */
function everyPair(a: Key, b: Key, test: PairTest): boolean {
  const left = new Reader(a.tokens, a.length);
  const right = new Reader(b.tokens, b.length);
  while (!left.isDone && !right.isDone) if (!test(left, right)) return false;
  return left.isDone && right.isDone;
}

/** The same, but the shorter key goes on with `undefined`. */
function everyPaddedPair(a: Key, b: Key, test: PairTest): boolean {
  const left = new Reader(a.tokens, a.length);
  const right = new Reader(b.tokens, b.length);
  while (!left.isDone || !right.isDone) if (!test(left, right)) return false;
  return true;
}

function areEqual(a: Reader, b: Reader): boolean {
  return sameOrEqual(a.rebuild(false), b.rebuild(false));
}

function areOfOneClass(a: Reader, b: Reader): boolean {
  return sameClass(a.rebuild(false), b.rebuild(false));
}

const allRules: Record<string, KeyRules> = {};

export function keyRules(by: MatchBy, typed: boolean): KeyRules {
  const name = typed ? `typed ${by}` : by;
  allRules[name] ??= new KeyRules(by, typed);
  return allRules[name];
}

/** Adds a hash to that of a list. Both are seeded, and the table scatters the result, so this can be cheap. */
function combine(hash: number, next: number): number {
  return (Math.imul(hash, 0x297a2d39) + next) | 0;
}

/** Whether a table has an index of its own for such keys. */
export function isPlain(key: Key): boolean {
  return isText(key) || isIntegers(key);
}

/** The hash of any key, a plain one too, as a table stores it. */
export function hashOfKey(key: Key): number {
  const { tokens, length } = key;
  if (!isPlain(key)) return shorten(key.hash);
  const first = hashAtom(tokens[0]);
  const second = hashAtom(length === 2 ? tokens[1] : undefined);
  return shorten(second === hashAtom(undefined) ? first : combine(first, second));
}

/** 31 bits, which every engine stores in an array without boxing them. */
export function shorten(hash: number): number {
  return (hash << 1) >> 1;
}
