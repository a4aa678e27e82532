import { basePrototype, rowOf, type ValueCollection } from '../protocol/kind.js';
import { wrongType } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import { OrderedTable } from './ordered-table.js';

/** What the set algebra takes: a set, a map, or anything else with `size`, `has` and `keys`. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** The other operand of the set algebra, with each of its three members read once, as the language does. */
export interface SetRecord {
  readonly size: number;
  has(value: unknown): boolean;
  members(): Iterable<unknown>;
}

export function setRecordOf(api: string, other: SetLike<unknown>): SetRecord {
  const refusal = () => wrongType(api, 'other', 'a set', other);
  if (!isObject(other)) throw refusal();
  const size = Math.trunc(+other.size);
  if (Number.isNaN(size)) throw refusal();
  if (size < 0) throw new RangeError(`${api}: the size of other must be 0 or more, not ${size}`);
  const { has } = other;
  if (typeof has !== 'function') throw refusal();
  const { keys } = other;
  if (typeof keys !== 'function') throw refusal();
  const record: SetRecord = {
    size,
    has: (value) => !!has.call(other, value),
    members() {
      const iterator = keys.call(other);
      const { next } = iterator;
      // `for…of` would read `next` only when it starts, and looks for `return` only if it stops early.
      const primed = {
        next: () => next.call(iterator),
        return: () => iterator.return?.() ?? { done: true, value: undefined },
      };
      return { [Symbol.iterator]: () => primed };
    },
  };
  const row = rowOf(other);
  const isNative = (row === 'Set' || row === 'Map') && !(other as ValueCollection).__row__;
  return isNative ? byValue(other, record) : record;
}

/** A native Set or Map would answer `has` by reference, so its keys are taken by value. */
function byValue(other: object, record: SetRecord): SetRecord {
  let known: OrderedTable | undefined;
  const hasEqual = (value: unknown) => {
    known ??= tableOf(record.members());
    return known.find(value) !== 0;
  };
  // A subclass with a `has` of its own is asked, but is only ever handed copies of our objects.
  if (ownerOf(other, 'has') !== basePrototype(Object.getPrototypeOf(other))) {
    return { ...record, has: (value) => record.has(value) || (isObject(value) && hasEqual(value)) };
  }
  const table = tableOf(record.members());
  known = table;
  return { size: table.size, has: hasEqual, members: () => table.iterate((slot) => table.keyAt(slot)) };
}

function tableOf(members: Iterable<unknown>): OrderedTable {
  const table = new OrderedTable();
  for (const member of members) table.set(member, undefined);
  return table;
}
