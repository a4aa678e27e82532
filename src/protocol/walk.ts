import type { Kind } from './kind.js';
import { WORTH_REMEMBERING } from './verdicts.js';

export const NESTING_LIMIT = 1000;

/** Shallow data cannot be a cycle for long, so the path is only recorded below this depth. */
const UNTRACKED_DEPTH = 24;

/**
 * One descent through a value. It refuses cycles and nesting past the limit, and remembers the result
 * for costly parts, so that shared parts are not visited again and again.
 */
export class Walk<T> {
  /** How many items have been seen. `visit` adds to it. */
  steps = 0;
  #depth = 0;
  #path: Set<object> | undefined;
  #done: Map<object, [result: T, depth: number]> | undefined;
  readonly #action: string;
  readonly #visit: (value: object, kind: Kind, walk: Walk<T>) => T;

  constructor(action: string, visit: (value: object, kind: Kind, walk: Walk<T>) => T) {
    this.#action = action;
    this.#visit = visit;
  }

  enter(value: object, kind: Kind): T {
    const depth = this.#depth + 1;
    const done = this.#done?.get(value);
    // What fitted at one depth may pass the limit further down.
    if (done && done[1] >= depth) return done[0];
    if (depth > UNTRACKED_DEPTH) {
      this.#path ??= new Set();
      if (this.#path.has(value)) throw new TypeError(this.#refusal('that contains itself (a cycle)'));
      if (depth > NESTING_LIMIT) throw new RangeError(this.#refusal('nested deeper than 1,000 levels'));
      this.#path.add(value);
    }
    const start = this.steps;
    this.#depth = depth;
    const result = this.#visit(value, kind, this);
    this.#depth = depth - 1;
    if (depth > UNTRACKED_DEPTH) this.#path?.delete(value);
    if (this.steps - start >= WORTH_REMEMBERING) {
      this.#done ??= new Map();
      this.#done.set(value, [result, depth]);
    }
    return result;
  }

  #refusal(reason: string): string {
    return `cannot ${this.#action} a value ${reason}; use a part of it as the key`;
  }
}
