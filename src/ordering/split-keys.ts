// Takes sort keys apart into columns, from the left, for as long as all keys have a part of the same type.
// It stops at what could throw or call a hand-written hook, and leaves that to the plain comparison.
import { isNumeric } from '../protocol/equal-shallow.js';
import { isAlike, isKeyPart, type KeyPart, NULLS, placeOf } from '../protocol/key-parts.js';
import { isPlainDate, isTuple } from '../protocol/quick-sign.js';
import { sortsBefore } from '../protocol/sorts-before.js';
import type { Column } from './columns.js';
import { ComparatorKey } from './comparator-key.js';
import { derivedKeys } from './derived-keys.js';
import { ranksOfRepeats } from './repeats.js';

/** More parts than this is no ordinary key, and may be a cycle. */
const MOST_PARTS = 24;

/** Columns that order the rows as their keys do. There are none if even the first part cannot be split off. */
export function splitKeys(keys: unknown[], reverse: boolean): Column[] {
  const splitter = new Splitter();
  const isComplete = splitter.split(keys, reverse);
  const { columns } = splitter;
  if (!isComplete && columns.length > 0) {
    columns.push({ kind: 'compared', values: keys, descending: reverse, compare: compareWholeKeys });
  }
  return columns;
}

/** No column follows this one, so a tie need not be told from "after". */
function compareWholeKeys(a: unknown, b: unknown): number {
  return sortsBefore(a, b) ? -1 : 1;
}

/** Each method adds the columns for one part of the keys, and says whether they hold all of that part. */
class Splitter {
  readonly columns: Column[] = [];
  private parts = 0;

  split(values: unknown[], descending: boolean): boolean {
    this.parts++;
    if (this.parts > MOST_PARTS) return false;
    const first = values[0];
    if (typeof first === 'string') return this.strings(values, descending);
    if (isNumeric(first)) return this.numbers(values, descending) || this.bigints(values, descending);
    if (typeof first === 'boolean') return this.booleans(values, descending);
    if (isTuple(first)) return this.tuples(values, descending);
    if (isKeyPart(first)) return this.keyParts(first, values, descending);
    if (isPlainDate(first)) return this.dates(values, descending);
    if (first instanceof ComparatorKey) return this.comparatorKeys(values, descending);
    const derived = derivedKeys(values);
    return derived !== undefined && this.split(derived, descending);
  }

  private strings(values: unknown[], descending: boolean): boolean {
    for (let i = 0; i < values.length; i++) {
      if (typeof values[i] !== 'string') return false;
    }
    this.columns.push({ kind: 'strings', values: values as string[], descending });
    return true;
  }

  private numbers(values: unknown[], descending: boolean): boolean {
    // An array that has only ever held numbers stores them unboxed.
    const numbers = new Array<number>(values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value !== 'number' || Number.isNaN(value)) return false;
      numbers[i] = value;
    }
    this.columns.push({ kind: 'numbers', values: numbers, descending });
    return true;
  }

  /** Rounding keeps the order of large bigints, but may make them tie. */
  private bigints(values: unknown[], descending: boolean): boolean {
    if (!values.every(isNumeric)) return false;
    const rounded = values.map(Number);
    return this.numbers(rounded, descending) && rounded.every((n) => Math.abs(n) <= Number.MAX_SAFE_INTEGER);
  }

  private booleans(values: unknown[], descending: boolean): boolean {
    return this.numbers(
      values.map((value) => (typeof value === 'boolean' ? Number(value) : undefined)),
      descending,
    );
  }

  private dates(values: unknown[], descending: boolean): boolean {
    const times = new Array<number>(values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!isPlainDate(value)) return false;
      times[i] = value.getTime();
    }
    return this.numbers(times, descending);
  }

  private tuples(values: unknown[], descending: boolean): boolean {
    let shortest = Infinity;
    let longest = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!isTuple(value)) return false;
      if (value.length < shortest) shortest = value.length;
      if (value.length > longest) longest = value.length;
    }
    const tuples = values as unknown[][];
    for (let position = 0; position < longest; position++) {
      const items = new Array<unknown>(tuples.length);
      for (let i = 0; i < tuples.length; i++) items[i] = tuples[i][position];
      if (position >= shortest) {
        // A tuple that has ended goes before those that go on.
        const places = tuples.map((tuple) => (position < tuple.length ? 0 : -1));
        this.placeGaps(items, places, descending);
      }
      if (!this.split(items, descending)) return false;
    }
    return true;
  }

  private keyParts(first: KeyPart, values: unknown[], descending: boolean): boolean {
    const inner = new Array<unknown>(values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!isAlike(first, value)) return false;
      inner[i] = value.value;
    }
    if (first[NULLS] !== 0)
      this.placeGaps(
        inner,
        (values as KeyPart[]).map((part) => placeOf(part)),
        descending,
      );
    return this.split(inner, descending !== first.descending);
  }

  /** Adds a column that sets the gaps apart. They must tie from there on, so all are filled with one value. */
  private placeGaps(values: unknown[], places: number[], descending: boolean): void {
    this.numbers(places, descending);
    const present = places.indexOf(0);
    const filler = present < 0 ? 0 : values[present];
    for (let i = 0; i < values.length; i++) {
      if (places[i] !== 0) values[i] = filler;
    }
  }

  private comparatorKeys(keys: unknown[], descending: boolean): boolean {
    const compare = ComparatorKey.sharedCompare(keys);
    if (!compare) return false;
    const values = (keys as ComparatorKey<unknown>[]).map((key) => key.value);
    // A later column only breaks ties, so most of its values may never need comparing.
    const ranks = this.columns.length === 0 ? ranksOfRepeats(values, compare) : undefined;
    if (ranks) return this.numbers(ranks, descending);
    this.columns.push({ kind: 'compared', values, descending, compare });
    return true;
  }
}
