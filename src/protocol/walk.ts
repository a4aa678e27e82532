import { WORTH_REMEMBERING } from './verdicts.js';

export const NESTING_LIMIT = 1000;

interface OpenContainer {
  readonly value: object;
  /** The walk's `steps` when it was opened. */
  readonly start: number;
  /** How many levels it has, as far as seen. */
  height: number;
}

/**
 * The bookkeeping of one descent through a value. It refuses cycles and nesting past the limit, and
 * remembers the results of costly parts, so that shared parts are not visited again and again.
 * The caller does the recursion, which keeps it to a frame or two for each level.
 */
export class Walk<T> {
  /** How many items have been seen. The caller adds to it. */
  steps = 0;
  readonly #path: OpenContainer[] = [];
  #done: Map<object, { result: T; height: number }> | undefined;
  readonly #action: string;
  readonly #remedy: string;

  constructor(action: string, remedy = 'use a part of it as the key') {
    this.#action = action;
    this.#remedy = remedy;
  }

  /** The result for `value` if it is known. Otherwise opens it, and the caller must `leave`. */
  enter(value: object): T | undefined {
    const path = this.#path;
    const done = this.#done?.get(value);
    const height = done?.height ?? 1;
    const tooDeep = path.length + height > NESTING_LIMIT;
    // A cycle goes on for ever, so looking now and then is enough.
    if ((tooDeep || path.length % 32 === 31) && path.some((open) => open.value === value)) {
      throw new TypeError(`cannot ${this.#action} a value that contains itself (a cycle); ${this.#remedy}`);
    }
    if (tooDeep) {
      throw new RangeError(`cannot ${this.#action} a value nested deeper than 1,000 levels; ${this.#remedy}`);
    }
    if (done) this.#raise(height);
    else path.push({ value, start: this.steps, height });
    return done?.result;
  }

  leave(result: T): T {
    const { value, start, height } = this.#path.pop() as OpenContainer;
    this.#raise(height);
    if (this.steps - start >= WORTH_REMEMBERING) {
      this.#done ??= new Map();
      this.#done.set(value, { result, height });
    }
    return result;
  }

  #raise(partHeight: number): void {
    const parent = this.#path.at(-1);
    if (parent && parent.height <= partHeight) parent.height = partHeight + 1;
  }
}
