// Multiply-and-shift mixing with a seed for each process. It spreads keys well; it is not cryptographic.
import { shared } from '../support/shared.js';

let cachedSeed = 0;
let doubleBits: DataView | undefined;

function randomInt32(): number {
  return (Math.random() * 2 ** 32) | 0;
}

export function seed(): number {
  return cachedSeed !== 0 ? cachedSeed : loadSeed();
}

function loadSeed(): number {
  const state = shared();
  state.seed ??= randomInt32() | 1;
  cachedSeed = state.seed;
  return cachedSeed;
}

/** Where the hash of a list starts. From the seed itself, its first step could cancel a number's hash. */
export function listSeed(length: number): number {
  return Math.imul(seed(), 0x9e3779b1) ^ length;
}

/** Adds a hash to the running hash of a list. Order counts. */
export function fold(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

/** The hash of a list of two, from the hashes of its items. */
function hashPair(first: number, second: number): number {
  return fold(fold(listSeed(2), first), second);
}

/** Adds the hashes of a key and its value to a running hash. The order of entries does not count. */
export function hashEntry(hash: number, key: number, value: number): number {
  return (hash + fold(fold(key, 1), value)) | 0;
}

/** With the multiplier of `fold`, small integers and their hashes would cancel out in a list. */
export function hashInt32(seed: number, value: number): number {
  const product = Math.imul(seed ^ value, 0x85ebca6b);
  return product ^ (product >>> 16);
}

export function hashNumber(value: number): number {
  return (value | 0) === value ? hashInt32(seed(), value) : hashDouble(value);
}

function hashDouble(value: number): number {
  // NaN has many bit patterns.
  if (value !== value) return hashString('NaN');
  doubleBits ??= new DataView(new ArrayBuffer(8));
  doubleBits.setFloat64(0, value);
  return hashPair(fold(~seed(), doubleBits.getInt32(0)), doubleBits.getInt32(4));
}

export function hashString(text: string): number {
  let hash = listSeed(~text.length);
  for (let i = 0, { length } = text; i < length; i++) hash = fold(hash, text.charCodeAt(i));
  return hash;
}

/** The hash of a primitive, or of an object by its identity. */
export function hashAtom(value: unknown): number {
  if (typeof value === 'number') return hashNumber(value);
  return typeof value === 'string' ? hashString(value) : hashOther(value);
}

function hashOther(value: unknown): number {
  if (typeof value === 'boolean' || value == null) return fold(~seed(), value ? 1 : value === false ? 2 : 3);
  return hashRare(value);
}

function hashRare(value: NonNullable<unknown>): number {
  if (typeof value === 'bigint') {
    // biome-ignore lint/suspicious/noDoubleEquals: `==` compares a number with a bigint exactly
    return (Number(value) as unknown) == value ? hashNumber(Number(value)) : hashString(value.toString(32));
  }
  const state = shared();
  state.identities ??= new WeakMap();
  let hash = state.identities.get(value);
  if (hash === undefined) {
    hash = randomInt32();
    try {
      state.identities.set(value, hash);
    } catch {
      // A registered symbol, or any symbol in an older engine, cannot be held weakly.
      return hashString(String(value));
    }
  }
  return hash;
}
