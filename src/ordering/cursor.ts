import { isPlainArray } from './plain-array.js';

/** Reads one input of `merge`, and holds its current item. */
export class Cursor<T> {
  item = undefined as T;
  key: unknown = undefined;
  /** Which input it reads. On a tie, the earlier input goes first. */
  readonly position: number;
  private readonly array: T[] | undefined;
  private index = 0;
  /** Unset for an array, and once the input has ended. */
  private iterator: Iterator<T> | undefined;

  constructor(input: Iterable<T>, position: number) {
    this.position = position;
    this.array = isPlainArray(input) ? input : undefined;
    this.iterator = this.array ? undefined : input[Symbol.iterator]();
  }

  /** Moves on to the next item, and says whether there was one. */
  advance(key: ((item: T) => unknown) | undefined): boolean {
    if (this.array) {
      if (this.index >= this.array.length) return false;
      this.item = this.array[this.index];
      this.index++;
    } else {
      const step = this.iterator?.next();
      if (!step || step.done) {
        this.iterator = undefined;
        return false;
      }
      this.item = step.value;
    }
    this.key = key ? key(this.item) : this.item;
    return true;
  }

  close(): void {
    this.iterator?.return?.();
  }
}
