// `onEvict` usually closes a value, so it must hear of an object once, and never while its key serves it.
// A function may return the same object again, which is known only when the work in flight has ended.
import { hashOfKey } from '../../keys/key-rules.js';
import { Reader } from '../../keys/reader.js';
import type { Key } from '../../keys/tape.js';
import { isObject } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import type { EvictionReason } from '../policy-types.js';
import type { Store } from '../store/store.js';
import type { Ticket } from '../store/ticket.js';
import { nextNumber } from '../store/ticket.js';
import { Entry } from './entry.js';
import type { Outbox } from './outbox.js';

/** A value that has left, or that was barred on its way in. The two times are from `nextNumber`. */
export interface Departure {
  readonly value: unknown;
  readonly key: Key;
  readonly reason: EvictionReason;
  /** Work that began before this may bring the value back. */
  readonly leftAt: number;
  /** A report of the object after this stands for this one too. */
  readonly ownedAt: number;
}

/** For how many keys the report of one object is remembered. Only a constant is ever under so many. */
const MOST_KEYS = 1024;

export class Evictions {
  private readonly store: Store;
  private readonly outbox: Outbox;
  private readonly onEvict: Callable;
  private waiting: Map<Ticket, Departure[]> | undefined = undefined;
  /** When each object was last reported, by the hash of its key. */
  private reported: WeakMap<object, Map<number, number>> | undefined = undefined;

  constructor(store: Store, outbox: Outbox, onEvict: Callable) {
    this.store = store;
    this.outbox = outbox;
    this.onEvict = onEvict;
  }

  add(departure: Departure): void {
    this.outbox.post(() => this.tell(departure));
  }

  /** Takes up the reports that were waiting for a ticket. */
  resume(ticket: Ticket): void {
    const departures = this.waiting?.get(ticket);
    if (departures === undefined) return;
    this.waiting?.delete(ticket);
    for (const departure of departures) this.add(departure);
  }

  private tell(departure: Departure): unknown {
    const { value, key, reason } = departure;
    if (isObject(value) && !this.claim(value, departure)) return;
    const { onEvict } = this;
    return onEvict(value, new Reader(key.tokens).rebuildAll(), reason);
  }

  /** Whether an object is to be reported now. If not, it is served, has been reported, or is left to wait. */
  private claim(value: object, departure: Departure): boolean {
    const { key, leftAt, ownedAt } = departure;
    const { table, tickets } = this.store;
    const earlier = tickets?.of(key, leftAt);
    const slot = table.find(key);
    const held = slot === 0 ? undefined : table.valueAt(slot);
    if (held instanceof Entry && held.value === value) return false;

    const awaited = earlier?.findLast(({ isOpen }) => isOpen);
    if (awaited) {
      this.waiting ??= new Map();
      const departures = this.waiting.get(awaited) ?? [];
      departures.push(departure);
      this.waiting.set(awaited, departures);
      return false;
    }

    this.reported ??= new WeakMap();
    const reports = this.reported.get(value) ?? new Map<number, number>();
    if ((reports.get(hashOfKey(key)) ?? 0) > ownedAt) return false;
    if (reports.size === MOST_KEYS) reports.clear();
    this.reported.set(value, reports.set(hashOfKey(key), nextNumber()));
    return true;
  }
}
