// What holds of a KeyTable between any two of its calls. It reads private fields, changes none, and runs no hook.
import { ALONE } from '../../src/keys/integer-index.js';
import { hashOfKey, isPlain } from '../../src/keys/key-rules.js';
import { KeyTable } from '../../src/keys/key-table.js';

function check(holds, rule) {
  if (!holds) throw new Error(`KeyTable: it does not hold that ${rule}`);
}

export function checkTable(table) {
  const entries = table.slots().map((slot) => ({ slot, key: table.keyAt(slot) }));
  checkRows(table, entries);
  // A table may be without indexes at any size: a tiny one is scanned, and any other builds them on a lookup.
  if (table.indexes !== undefined) checkIndexes(table, entries);
}

function checkRows(table, entries) {
  check(table.size === entries.length, 'size counts the rows in use');
  for (const { slot, key } of entries) {
    check(table.holds(slot, key), 'a row holds the key that it gives');
    if (table.isMixed)
      check(table.hashAt(slot) === hashOfKey(key), 'a mixed table has the hash of every key');
    else check(isPlain(key), 'every key is plain until the table is mixed');
  }
  if (table.vacant < 0) return;
  let unlisted = table.lastSlot - table.size;
  for (let slot = table.vacant; slot !== 0; slot = table.valueAt(slot)) {
    check(
      unlisted-- > 0 && slot <= table.lastSlot && !table.isInUse(slot),
      'only vacant rows are used again',
    );
  }
  check(unlisted === 0, 'every vacant row can be used again');
}

function checkIndexes(table, entries) {
  const { texts, integers, hashes } = table.indexes;
  const plain = entries.filter(({ key }) => isPlain(key));
  for (const { slot, key } of plain) {
    const [first, second = ALONE] = key.tokens;
    const found = typeof first === 'string' ? texts?.get(first) : integers?.find(first, second);
    check(found === slot, 'a plain key is in the index of its kind');
  }
  const plainCount = (texts?.size ?? 0) + (integers ? countTaken(integers.places, 3) : 0);
  check(plainCount === plain.length, 'the plain indexes list nothing else');

  const others = entries.filter(({ key }) => !isPlain(key)).map(({ slot }) => slot);
  for (const index of [table.indexes.eq, table.indexes.unordered]) if (index) checkCoarse(index, others);

  check(table.isMixed === (hashes !== undefined), 'the hashes are indexed just when the table is mixed');
  if (hashes === undefined) return;
  for (const { slot } of entries) {
    check(hashes.all(table.hashAt(slot), table).includes(slot), 'every key is found by its hash');
  }
  check(countTaken(hashes.entries, 1) === table.size, 'the index of hashes lists nothing else');
}

function checkCoarse({ groups, hashBySlot, waiting, unhashed, broken }, slots) {
  const listed = new Set([...waiting, ...unhashed, ...broken]);
  for (const [hash, group] of groups) {
    check(group.size !== 0, 'no group is empty');
    for (const slot of typeof group === 'number' ? [group] : group) {
      check(hashBySlot[slot] === hash, 'a slot knows its group');
      listed.add(slot);
    }
  }
  const isComplete = listed.size === slots.length && slots.every((slot) => listed.has(slot));
  check(isComplete, 'a coarse index lists just the keys that are not plain');
}

function countTaken(places, stride) {
  let taken = 0;
  for (let place = 0; place < places.length; place += stride) if (places[place] !== 0) taken++;
  check(taken * stride < places.length, 'an index has a free place, at which a probe ends');
  return taken;
}

/** The table of a collection or a cache, which `lookUp` must ask for a string. That leaves it unmixed. */
export function tableUsedBy(lookUp) {
  const { findText } = KeyTable.prototype;
  let table: KeyTable | undefined;
  KeyTable.prototype.findText = function (text) {
    table ??= this;
    return findText.call(this, text);
  };
  try {
    lookUp();
  } finally {
    KeyTable.prototype.findText = findText;
  }
  if (table === undefined) throw new Error('no string was looked up');
  return table;
}
