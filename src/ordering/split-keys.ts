// Takes sort keys apart into columns, from the left, for as long as all keys have a part of the same type.
// It stops at what could throw or call a hand-written hook, and leaves that to the plain comparison.
import { isAlike, isKeyPart, type KeyPart, NULLS, placeOf } from '../protocol/key-parts.js';
import { isPlainDate, isTuple } from '../protocol/quick-sign.js';
import { COLLATION, type CollatedKey, type Collation, isCollatedKey } from './collation.js';
import type { Column } from './columns.js';
import { derivedKeys } from './derived-keys.js';
import { borrowNumbers, handBackNumbers } from './workspace.js';

/** More parts than this is no ordinary key, and may be a cycle. */
const MOST_PARTS = 24;

interface Split {
  readonly keys: unknown[];
  readonly columns: Column[];
  parts: number;
}

/** Rows that differ in the columns order as their keys do. If those are complete, rows that tie have equal keys. */
export function splitKeys(keys: unknown[], reverse: boolean): { columns: Column[]; isComplete: boolean } {
  const split: Split = { keys, columns: [], parts: 0 };
  const isComplete = addPart(split, keys, reverse);
  return { columns: split.columns, isComplete };
}

// Each function below adds the columns for one part of the keys, and says whether they hold all of that part.
// Fresh memory is costly, so they may overwrite any `values` but the caller's keys.

function addPart(split: Split, values: unknown[], descending: boolean): boolean {
  split.parts++;
  if (split.parts > MOST_PARTS) return false;
  const first = values[0];
  if (typeof first === 'string') return addStrings(split, values, descending);
  if (typeof first === 'number') return addNumbers(split, values, descending);
  if (typeof first === 'bigint' || typeof first === 'boolean') return addAsNumbers(split, values, descending);
  if (isTuple(first)) return addTuples(split, values, descending);
  if (isKeyPart(first)) return addKeyParts(split, first, values, descending);
  if (isPlainDate(first)) return addDates(split, values, descending);
  if (isCollatedKey(first)) return addCollated(split, first[COLLATION], values, descending);
  return addInstances(split, values, descending);
}

function addStrings(split: Split, values: unknown[], descending: boolean): boolean {
  for (let i = 0; i < values.length; i++) {
    if (typeof values[i] !== 'string') return false;
  }
  split.columns.push({ kind: 'strings', values: values as string[], descending });
  return true;
}

function addNumbers(split: Split, values: unknown[], descending: boolean): boolean {
  const numbers = borrowNumbers(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || Number.isNaN(value)) return giveUp(numbers);
    numbers[i] = value;
  }
  return addColumn(split, numbers, descending);
}

function giveUp(borrowed: Float64Array): false {
  handBackNumbers(borrowed);
  return false;
}

function addColumn(split: Split, values: Float64Array, descending: boolean): true {
  split.columns.push({ kind: 'numbers', values, descending });
  return true;
}

/** For bigints and booleans. Rounding keeps the order of large bigints, but may make them tie. */
function addAsNumbers(split: Split, values: unknown[], descending: boolean): boolean {
  const type = typeof values[0];
  if (!values.every((value) => typeof value === type)) return false;
  const rounded = values.map(Number);
  return addNumbers(split, rounded, descending) && rounded.every(Number.isSafeInteger);
}

function addDates(split: Split, values: unknown[], descending: boolean): boolean {
  const times = borrowNumbers(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    times[i] = isPlainDate(value) ? value.getTime() : Number.NaN;
    if (Number.isNaN(times[i])) return giveUp(times);
  }
  return addColumn(split, times, descending);
}

function addTuples(split: Split, values: unknown[], descending: boolean): boolean {
  let shortest = Infinity;
  let longest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!isTuple(value)) return false;
    if (value.length < shortest) shortest = value.length;
    if (value.length > longest) longest = value.length;
  }
  const tuples = values as unknown[][];
  let items: unknown[] | undefined;
  for (let position = 0; position < longest; position++) {
    // The array serves the next position too, unless a column has kept it.
    if (!items || split.columns.some((column) => column.values === items)) items = values.slice();
    for (let i = 0; i < tuples.length; i++) items[i] = tuples[i][position];
    if (position >= shortest) {
      // A tuple that has ended goes before those that go on.
      const places = borrowNumbers(tuples.length);
      for (let i = 0; i < tuples.length; i++) places[i] = position < tuples[i].length ? 0 : -1;
      addGaps(split, items, places, descending);
    }
    if (!addPart(split, items, descending)) return false;
  }
  return true;
}

function addKeyParts(split: Split, first: KeyPart, values: unknown[], descending: boolean): boolean {
  const places = first[NULLS] === 0 ? undefined : borrowNumbers(values.length);
  const inner = values === split.keys ? values.slice() : values;
  for (let i = 0; i < values.length; i++) {
    const part = values[i];
    if (!isAlike(first, part)) return false;
    if (places) places[i] = placeOf(part);
    inner[i] = part.value;
  }
  if (places) addGaps(split, inner, places, descending);
  return addPart(split, inner, descending !== first.descending);
}

/** Adds a column that sets the gaps apart. They must tie from there on, so all are filled with the same object. */
function addGaps(split: Split, values: unknown[], places: Float64Array, descending: boolean): void {
  addColumn(split, places, descending);
  const filler = values.find((_, row) => places[row] === 0) ?? 0;
  for (let i = 0; i < values.length; i++) {
    if (places[i] !== 0) values[i] = filler;
  }
}

function addCollated(split: Split, collation: Collation, values: unknown[], descending: boolean): boolean {
  const isShared = (value: unknown): value is CollatedKey =>
    isCollatedKey(value) && value[COLLATION] === collation;
  if (!values.every(isShared)) return false;
  // A later column only breaks ties, so most of its values may never need comparing.
  const ranks = split.columns.length === 0 ? collation.rank(values, descending) : undefined;
  if (ranks) return addColumn(split, ranks, descending);
  split.columns.push({ kind: 'compared', values, descending, compare: collation.compareKeys });
  return true;
}

function addInstances(split: Split, values: unknown[], descending: boolean): boolean {
  const keys = derivedKeys(values);
  const firstAdded = split.columns.length;
  const isComplete = keys !== undefined && addPart(split, keys, descending);
  for (const column of split.columns.slice(firstAdded)) {
    if (column.kind !== 'compared') continue;
    // An instance makes a new key for each of its rows. They must tie, so they get the same one.
    const keyOf = new Map(values.map((instance, row) => [instance, column.values[row]]));
    for (let row = 0; row < values.length; row++) column.values[row] = keyOf.get(values[row]);
  }
  return isComplete;
}
