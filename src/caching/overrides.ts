import { hashOfKey } from '../keys/key-rules.js';
import type { Key } from '../keys/tape.js';

const MOST_REMEMBERED = 1024;

/**
 * The latest keys that were set or refreshed, so that a miss can tell whether that happened while its function
 * ran. Only hashes are kept, since a mistake costs no more than another miss.
 */
export class Overrides {
  count = 0;
  private readonly countByHash = new Map<number, number>();

  add(key: Key): void {
    if (this.countByHash.size === MOST_REMEMBERED) this.countByHash.clear();
    this.countByHash.set(hashOfKey(key), ++this.count);
  }

  hasSince(count: number, key: Key): boolean {
    return (this.countByHash.get(hashOfKey(key)) ?? 0) > count;
  }
}
