import { hashOfKey, type KeyRules } from '../keys/key-rules.js';
import type { Key } from '../keys/tape.js';
import type { CallKey } from './call-key.js';
import { KeyIndex } from './key-index.js';
import type { EvictionReason } from './policy-types.js';

const MOST_REMEMBERED = 1024;

/** A refresh or a set: a result on its way to replace an entry. It has no place in the table until it is done. */
export class Refresh {
  readonly key: CallKey;
  /** Whether it may still be stored. */
  stands = true;
  /** Why it may not, if something else has ended it. */
  endedBy: EvictionReason | undefined = undefined;
  /** From when it counts as hung. */
  deadline = Infinity;
  private readonly owner: Refreshes;

  constructor(owner: Refreshes, key: CallKey) {
    this.owner = owner;
    this.key = key;
  }

  /** Tells whether it stood until now. */
  end(reason?: EvictionReason): boolean {
    if (!this.stands) return false;
    this.stands = false;
    this.endedBy = reason;
    this.owner.forget(this);
    return true;
  }
}

/** The refreshes of one store that stand. Whatever begins later for their key ends them. */
export class Refreshes {
  /** How many there have been. */
  begun = 0;
  /** For the latest keys, that count when theirs began. By hash alone, since a mistake costs just one more miss. */
  private readonly begunByHash = new Map<number, number>();
  private readonly standing = new Set<Refresh>();
  private readonly index: KeyIndex<Refresh>;

  constructor(rules: KeyRules) {
    this.index = new KeyIndex(rules);
  }

  /** It may run user code. */
  begin(key: CallKey): Refresh {
    this.endAllOf(key.exact, 'replaced');
    if (this.begunByHash.size === MOST_REMEMBERED) this.begunByHash.clear();
    this.begunByHash.set(hashOfKey(key.exact), ++this.begun);
    const refresh = new Refresh(this, key);
    this.standing.add(refresh);
    this.index.add(key.exact, refresh);
    if (key.loose) this.index.add(key.loose, refresh);
    return refresh;
  }

  /** Tells a miss whether its key was set or refreshed while its function ran. */
  anyBegunSince(begun: number, key: Key): boolean {
    return begun !== this.begun && (this.begunByHash.get(hashOfKey(key)) ?? 0) > begun;
  }

  /** It may run user code. */
  endAllOf(key: Key, reason: EvictionReason): void {
    if (this.standing.size > 0) for (const refresh of this.index.find(key)) refresh.end(reason);
  }

  endWhere(test: (refresh: Refresh) => unknown, reason: EvictionReason): void {
    for (const refresh of [...this.standing]) if (refresh.stands && test(refresh)) refresh.end(reason);
  }

  /** They began in the order of their deadlines. */
  endHung(now: number): void {
    if (this.standing.size === 0) return;
    for (const refresh of this.standing) {
      if (refresh.deadline > now) return;
      refresh.end('expired');
    }
  }

  forget(refresh: Refresh): void {
    this.standing.delete(refresh);
    this.index.delete(refresh.key.exact, refresh);
    if (refresh.key.loose) this.index.delete(refresh.key.loose, refresh);
  }
}
