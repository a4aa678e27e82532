// Lets a model test check the tables inside a cache, which keeps them to itself.
import { KeyTable } from '../../src/keys/key-table.js';
import { checkTable } from './table-invariants.js';

const tables = new Set();
const { add } = KeyTable.prototype;

/** Starts a new list of the tables that get an entry. It is for the rest of the test file. */
export function recordTables() {
  tables.clear();
  KeyTable.prototype.add = function (key, value) {
    tables.add(this);
    return add.call(this, key, value);
  };
}

export function checkTables() {
  for (const table of tables) checkTable(table);
}
