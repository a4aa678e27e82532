// `onEvict` usually closes a value, so it must hear of an object once, and never while its key serves it.
// A function may return the same object again, which is known only when the work in flight has ended.
import { KeyTable } from '../../keys/key-table.js';
import { Reader } from '../../keys/reader.js';
import type { Key } from '../../keys/tape.js';
import { isObject } from '../../support/objects.js';
import type { Callable } from '../../support/types.js';
import type { EvictionReason } from '../policy-types.js';
import type { Store } from '../store/store.js';
import { nextNumber, type Ticket } from '../store/ticket.js';
import { Entry } from './entry.js';
import type { Outbox } from './outbox.js';

/** What is known of one object under one key. The times are from `nextNumber`. */
interface Note {
  readonly value: object;
  readonly key: Key;
  /** Set while a report is due. */
  reason: EvictionReason | undefined;
  /** Work that began before this may bring the object back. */
  leftAt: number;
  reportedAt: number;
}

/** Under how many keys one object has notes. Only a constant is ever under so many. */
const MOST_KEYS = 1024;

export class Evictions {
  /** How many tickets are yet to give their result, barred ones too. Notes are needed only meanwhile. */
  inFlight = 0;
  private readonly store: Store;
  private readonly outbox: Outbox;
  private readonly onEvict: Callable;
  private notes: WeakMap<object, KeyTable> | undefined = undefined;
  private waiting: Map<Ticket, Note[]> | undefined = undefined;

  constructor(store: Store, outbox: Outbox, onEvict: Callable) {
    this.store = store;
    this.outbox = outbox;
    this.onEvict = onEvict;
  }

  /** For a value that has left at that time, or else for the result of a `barred` ticket. */
  add(value: unknown, key: Key, reason: EvictionReason, leftAt: number, barred?: Ticket): void {
    this.outbox.post(() => {
      if (!isObject(value)) return this.tell(value, key, reason);
      const note = this.noteOn(value, key);
      if (barred && note.reportedAt > barred.number) return;
      note.reason ??= reason;
      note.leftAt = Math.max(note.leftAt, leftAt);
      return this.settle(note);
    });
  }

  /** Takes up the reports that were waiting for a ticket. */
  resume(ticket: Ticket): void {
    const notes = this.waiting?.get(ticket);
    if (notes === undefined) return;
    this.waiting?.delete(ticket);
    for (const note of notes) this.outbox.post(() => this.settle(note));
  }

  /** Drops the report if the object is served, leaves it to wait, or makes it. */
  private settle(note: Note): unknown {
    const { value, key, reason } = note;
    if (reason === undefined) return;
    const { table, tickets } = this.store;
    const awaited = tickets?.latestOf(key, note.leftAt);
    const slot = table.find(key);
    const held = slot === 0 ? undefined : table.valueAt(slot);
    const isServed = held instanceof Entry && held.value === value;
    if (!isServed && awaited?.isOpen) return this.wait(note, awaited);
    note.reason = undefined;
    if (isServed) return;
    note.reportedAt = nextNumber();
    return this.tell(value, key, reason);
  }

  private wait(note: Note, ticket: Ticket): void {
    this.waiting ??= new Map();
    const notes = this.waiting.get(ticket) ?? [];
    notes.push(note);
    this.waiting.set(ticket, notes);
  }

  private tell(value: unknown, key: Key, reason: EvictionReason): unknown {
    const { onEvict } = this;
    return onEvict(value, new Reader(key.tokens).rebuildAll(), reason);
  }

  private noteOn(value: object, key: Key): Note {
    const blank = { value, key, reason: undefined, leftAt: 0, reportedAt: 0 };
    const known = this.notes?.get(value);
    if (known === undefined && this.inFlight === 0) return blank;
    const byKey = known ?? new KeyTable(this.store.settings.rules, false);
    const slot = byKey.find(key);
    if (slot !== 0) return byKey.valueAt(slot) as Note;
    if (byKey.size === MOST_KEYS) byKey.clear();
    byKey.add(key, blank);
    this.notes ??= new WeakMap();
    this.notes.set(value, byKey);
    return blank;
  }
}
