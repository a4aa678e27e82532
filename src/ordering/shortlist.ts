// The best `n` of a stream. A short list stays in order, and takes each newcomer by insertion.
// A long one gathers all that beat its nth best, and is sorted and cut back whenever it has doubled.
import { goesFirst, isLosingNumber } from '../protocol/sorts-before.js';
import { sortByKeys } from './sort-by-keys.js';
import type { KeyOption } from './sort-options.js';

const LONGEST_FOR_INSERTION = 16;

export class Shortlist<T> {
  private readonly n: number;
  private readonly reverse: boolean;
  private items: T[] = [];
  private keys: unknown[] = [];
  /** Once `n` items are in order, a newcomer must beat the key of the last. */
  private hasBar = false;
  private bar: unknown = undefined;

  constructor(n: number, reverse: boolean) {
    this.n = n;
    this.reverse = reverse;
  }

  offerArray(items: T[], key: KeyOption<T>['key']): void {
    const { reverse } = this;
    let { bar } = this;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const itemKey = key ? key(item) : item;
      if (isLosingNumber(itemKey, bar, reverse)) continue;
      this.offer(item, itemKey);
      bar = this.bar;
    }
  }

  offer(item: T, key: unknown): void {
    if (this.hasBar && !goesFirst(key, this.bar, this.reverse)) return;
    if (this.n <= LONGEST_FOR_INSERTION) this.insert(item, key);
    else this.gather(item, key);
  }

  best(): T[] {
    if (this.n > LONGEST_FOR_INSERTION) this.cutBack();
    return this.items;
  }

  private insert(item: T, key: unknown): void {
    const { items, keys, n } = this;
    // In a full list, the newcomer has beaten the last item, which it overwrites.
    let at = Math.min(keys.length, n - 1);
    for (; at > 0 && goesFirst(key, keys[at - 1], this.reverse); at--) {
      items[at] = items[at - 1];
      keys[at] = keys[at - 1];
    }
    items[at] = item;
    keys[at] = key;
    this.raiseBar();
  }

  private gather(item: T, key: unknown): void {
    this.items.push(item);
    this.keys.push(key);
    if (this.keys.length >= 2 * this.n) this.cutBack();
  }

  private cutBack(): void {
    const { items, keys } = this;
    const rows = keys.map((_, row) => row);
    const kept = sortByKeys(rows, keys.slice(), this.reverse).slice(0, this.n);
    this.items = kept.map((row) => items[row]);
    this.keys = kept.map((row) => keys[row]);
    this.raiseBar();
  }

  private raiseBar(): void {
    this.hasBar = this.keys.length === this.n;
    if (this.hasBar) this.bar = this.keys[this.n - 1];
  }
}
