import { Reader } from '../../keys/reader.js';
import type { Key } from '../../keys/tape.js';
import type { Callable } from '../../support/types.js';
import type { PolicySettings } from '../cache-options.js';
import type { EvictionReason } from '../policy-types.js';
import type { Entry } from './entry.js';
import { guard, report } from './report.js';

/** `onEvict`: the values that have left, until the cache is whole again and it can be told. */
export class Evictions {
  private readonly untold: Entry[] = [];
  private isTelling = false;
  private readonly settings: PolicySettings;
  private readonly onEvict: Callable;

  constructor(settings: PolicySettings, onEvict: Callable) {
    this.settings = settings;
    this.onEvict = onEvict;
  }

  left(entry: Entry, key: Key, reason: EvictionReason): void {
    entry.eviction = { key, reason };
    if (!entry.isPending) this.untold.push(entry);
  }

  /** For a load that left while it was pending. */
  fulfilled(entry: Entry): void {
    this.untold.push(entry);
  }

  /** What the callback itself makes leave joins the end of the line. */
  tell(): void {
    const { untold, onEvict } = this;
    if (untold.length === 0 || this.isTelling) return;
    this.isTelling = true;
    try {
      for (const { value, eviction } of untold) {
        guard(
          () => eviction && onEvict(value, new Reader(eviction.key.tokens).rebuildAll(), eviction.reason),
          (error) => report(this.settings, error),
        );
      }
    } finally {
      untold.length = 0;
      this.isTelling = false;
    }
  }
}
