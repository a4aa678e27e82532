import type { KeyRules } from '../keys/key-rules.js';
import type { Key } from '../keys/tape.js';
import type { CallKey } from './call-key.js';
import { KeyIndex } from './key-index.js';
import type { EvictionReason } from './policy-types.js';

/** A run of the function that is to replace an entry. It has no place in the table until it is done. */
export interface Refresh {
  readonly key: CallKey;
  /** From when it counts as hung. */
  deadline: number;
  /** Why it can no longer be stored, if something else has ended it. */
  endedBy: EvictionReason | undefined;
}

/** The refreshes of one store that may still be stored. Whatever begins later for their key ends them. */
export class Refreshes {
  private readonly standing = new Set<Refresh>();
  private readonly index = new KeyIndex<Refresh>();

  get size(): number {
    return this.standing.size;
  }

  all(): Refresh[] {
    return [...this.standing];
  }

  stands(refresh: Refresh | undefined): boolean {
    return refresh !== undefined && this.standing.has(refresh);
  }

  begin(key: CallKey): Refresh {
    const refresh = { key, deadline: Infinity, endedBy: undefined };
    this.standing.add(refresh);
    this.index.add(key.exact, refresh);
    if (key.loose) this.index.add(key.loose, refresh);
    return refresh;
  }

  end(refresh: Refresh, reason?: EvictionReason): void {
    if (!this.standing.delete(refresh)) return;
    refresh.endedBy = reason;
    this.index.delete(refresh.key.exact, refresh);
    if (refresh.key.loose) this.index.delete(refresh.key.loose, refresh);
  }

  /** It may run user code. */
  endAllOf(key: Key, rules: KeyRules, reason: EvictionReason): void {
    if (this.size > 0) for (const refresh of this.index.find(key, rules)) this.end(refresh, reason);
  }
}
