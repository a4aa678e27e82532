// Where a cache keeps things in Redis. This is part of the stored format.

/**
 * An entry is only valid beside its generation key, so the two must share a cluster slot. One generation
 * would put a whole cache on one node; with a fixed number of parts it spreads, and clearing is still O(1).
 */
export const PARTS = 16;

/** The message that announces a `cacheClear`. No list of arguments has this text. */
export const EVERYTHING = '*';

export interface Address {
  /** The text of the arguments. */
  readonly id: string;
  readonly part: number;
  readonly keys: [generation: string, entry: string];
}

export class Layout {
  readonly channel: string;
  readonly generationKeys: readonly string[];
  readonly #prefixes: readonly string[];

  constructor(name: string) {
    // Escaped, a name can neither end the hash tag nor act as a wildcard in a pattern.
    const escaped = encodeURIComponent(name).replaceAll('*', '%2A');
    this.channel = `pyfunctools:1:${escaped}`;
    this.#prefixes = Array.from({ length: PARTS }, (_, part) => `pyfunctools:1:{${escaped}:${part}}:`);
    this.generationKeys = this.#prefixes.map((prefix) => `${prefix}generation`);
  }

  addressOf(id: string): Address {
    const part = partOf(id);
    return { id, part, keys: [this.generationKeys[part], `${this.#prefixes[part]}(${id})`] };
  }
}

/** 32-bit FNV-1a over the UTF-16 units, with its halves folded together. */
export function partOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 16)) & (PARTS - 1);
}
