import { hashOfKey, type KeyRules } from '../keys/key-rules.js';
import type { Key } from '../keys/tape.js';

/** Items under keys, any number to a key. Unlike a KeyTable it can be changed without running user code. */
export class KeyIndex<Item> {
  private readonly byHash = new Map<number, Map<Item, Key>>();
  private readonly rules: KeyRules;

  constructor(rules: KeyRules) {
    this.rules = rules;
  }

  add(key: Key, item: Item): void {
    const hash = hashOfKey(key);
    this.byHash.set(hash, (this.byHash.get(hash) ?? new Map()).set(item, key));
  }

  delete(key: Key, item: Item): void {
    const hash = hashOfKey(key);
    const items = this.byHash.get(hash);
    items?.delete(item);
    if (items?.size === 0) this.byHash.delete(hash);
  }

  /** It may run user code, so some of the items may have left by the time it returns. */
  find(key: Key): Item[] {
    const candidates = [...(this.byHash.get(hashOfKey(key)) ?? [])];
    return candidates.filter(([, stored]) => this.rules.matches(stored, key)).map(([item]) => item);
  }
}
