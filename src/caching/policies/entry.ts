import type { Key } from '../../keys/tape.js';
import type { EvictionReason } from '../policy-types.js';
import type { Refresh } from '../refreshes.js';

/** What a store with policies holds for a key. */
export class Entry {
  /** What a hit returns: the value, or a promise of it. */
  result: unknown;
  value: unknown = undefined;
  /** The call's arguments, for as long as the value is pending. */
  args: unknown[] | undefined = undefined;
  slot = 0;
  weight = 0;
  /** How long it is fresh. The three times count only in a store with `Lifetimes`. */
  lifetime = 0;
  /** From when a call starts a refresh, and from when the entry is gone. */
  staleAt = 0;
  deadline = 0;
  /** Its place among the `Deadlines`, or -1. */
  position = -1;
  refresh: Refresh | undefined = undefined;
  /** Set when it leaves, if `onEvict` is to hear of that. */
  eviction: { key: Key; reason: EvictionReason } | undefined = undefined;

  constructor(result: unknown) {
    this.result = result;
  }

  get isPending(): boolean {
    return this.args !== undefined;
  }
}
