// Deleting from a store: the entries, and the refreshes that would bring them back.
import { Reader } from '../../keys/reader.js';
import type { Key } from '../../keys/tape.js';
import type { CallKey } from '../call-key.js';
import type { Store } from './store.js';

/** Drops the entry of a call, and those that differ from it only in details. Tells whether there was any. */
export function deleteKey(store: Store, { exact, loose }: CallKey): boolean {
  store.tidy();
  let count = 0;
  const drop = (slot: number) => {
    store.remove(slot, 'deleted');
    count++;
  };
  for (const key of loose ? [exact, loose] : [exact]) {
    store.refreshes?.endAllOf(key, 'deleted');
    const slot = store.table.find(key);
    if (slot !== 0) drop(slot);
  }
  for (const slot of store.looseKeys?.find(loose ?? exact) ?? []) drop(slot);
  store.settle();
  return count > 0;
}

export function deleteWhere(store: Store, test: (args: unknown[]) => unknown): number {
  const { table } = store;
  const passes = ({ tokens }: Key) => test(new Reader(tokens).rebuildAll());
  store.tidy();
  // The refreshes of entries that are still there end with those entries.
  store.refreshes?.endWhere(({ key }) => table.find(key.exact) === 0 && passes(key.exact), 'deleted');
  let count = 0;
  try {
    for (const slot of table.slots()) {
      if (!table.isInUse(slot)) continue;
      const key = table.keyAt(slot);
      if (!passes(key)) continue;
      store.refreshes?.endAllOf(key, 'deleted');
      if (!table.stillHolds(slot, key)) continue;
      store.remove(slot, 'deleted');
      count++;
    }
  } finally {
    store.settle();
  }
  return count;
}
