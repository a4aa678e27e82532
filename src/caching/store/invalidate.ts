// Deleting from a store: the entries, and the work in flight that would bring them back.
import { Reader } from '../../keys/reader.js';
import type { Key } from '../../keys/tape.js';
import type { Store } from './store.js';

/** Drops all that is stored or in flight under a key like this one. Tells whether there was an entry. */
export function deleteKey(store: Store, key: Key): boolean {
  store.tidy();
  const tickets = store.tickets?.alike(key) ?? [];
  const slots = store.table.findAlike(key);
  for (const slot of slots) store.remove(slot, 'deleted');
  for (const ticket of tickets) store.bar(ticket, 'deleted');
  store.policies?.report();
  return slots.length > 0;
}

/** Asks once about each entry, and then about the work in flight that has none. Tells how many entries went. */
export function deleteWhere(store: Store, test: (args: unknown[]) => boolean): number {
  const { table } = store;
  const passes = ({ tokens }: Key) => test(new Reader(tokens).rebuildAll());
  store.tidy();
  const untested = new Set(store.tickets?.all());
  let count = 0;
  try {
    for (const slot of table.slots()) {
      if (!table.isInUse(slot)) continue;
      const key = table.keyAt(slot);
      const isDoomed = passes(key);
      const tickets = store.tickets?.of(key) ?? [];
      for (const ticket of tickets) untested.delete(ticket);
      if (!isDoomed) continue;
      if (table.stillHolds(slot, key)) {
        store.remove(slot, 'deleted');
        count++;
      }
      for (const ticket of tickets) store.bar(ticket, 'deleted');
    }
    for (const ticket of untested) if (ticket.isOpen && passes(ticket.key)) store.bar(ticket, 'deleted');
  } finally {
    store.policies?.report();
  }
  return count;
}
