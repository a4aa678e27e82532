// Multiply-and-shift mixing with a seed for each process. It spreads keys well; it is not cryptographic.
import { shared } from '../support/shared.js';

let cachedSeed = 0;
let doubleBits: DataView | undefined;

function randomInt32(): number {
  return (Math.random() * 2 ** 32) | 0;
}

function seed(): number {
  return cachedSeed || loadSeed();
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

/** Folds one more int32 into a running hash. Order counts. */
export function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x2c1b3c6d);
  return Math.imul(product ^ (product >>> 15), 0x297a2d39) ^ (product >>> 13);
}

export function hashNumber(value: number): number {
  return (value | 0) === value ? mix(seed(), value) : hashDouble(value);
}

function hashDouble(value: number): number {
  // NaN has many bit patterns.
  if (value !== value) return hashString('NaN');
  doubleBits ??= new DataView(new ArrayBuffer(8));
  doubleBits.setFloat64(0, value);
  return mix(mix(~seed(), doubleBits.getInt32(0)), doubleBits.getInt32(4));
}

export function hashString(text: string): number {
  let hash = mix(seed(), ~text.length);
  let i = text.length;
  if (i & 1) hash = mix(hash, text.charCodeAt(--i));
  while (i) hash = mix(hash, (text.charCodeAt(--i) << 16) | text.charCodeAt(--i));
  return hash;
}

/** The hash of a primitive, or of an object by its identity. */
export function hashAtom(value: unknown): number {
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'boolean' || value == null) return mix(~seed(), value ? 1 : value === false ? 2 : 3);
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
