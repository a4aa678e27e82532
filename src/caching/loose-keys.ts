import type { KeyRules } from '../keys/key-rules.js';
import type { Key } from '../keys/tape.js';
import { KeyIndex } from './key-index.js';

interface Listing {
  readonly slot: number;
  readonly key: Key;
}

/** The entries of a store whose keys have details, by their keys without them. See `CallKey`. */
export class LooseKeys {
  private readonly listings = new Map<number, Listing>();
  private readonly index: KeyIndex<Listing>;

  constructor(rules: KeyRules) {
    this.index = new KeyIndex(rules);
  }

  keyAt(slot: number): Key | undefined {
    return this.listings.get(slot)?.key;
  }

  add(slot: number, key: Key): void {
    const listing = { slot, key };
    this.listings.set(slot, listing);
    this.index.add(key, listing);
  }

  delete(slot: number): void {
    const listing = this.listings.get(slot);
    if (!listing) return;
    this.listings.delete(slot);
    this.index.delete(listing.key, listing);
  }

  clear(): void {
    for (const slot of this.listings.keys()) this.delete(slot);
  }

  /** It may run user code. */
  find(key: Key): number[] {
    const found = this.index.find(key);
    return found.filter((listing) => this.listings.get(listing.slot) === listing).map(({ slot }) => slot);
  }
}
