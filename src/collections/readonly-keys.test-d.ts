import { expectTypeOf } from 'expect-type';
import { Counter, ValueMap, ValueSet } from 'pyfunctools';

type Point = [number, number];
declare const point: readonly [number, number];

// A key is copied and never changed, so a read-only one will do.
const board = new ValueMap<Point, string>();
expectTypeOf(board.get(point)).toEqualTypeOf<string | undefined>();
expectTypeOf([board.has(point), board.delete([1, 2] as const)]).toEqualTypeOf<boolean[]>();
expectTypeOf(board.set(point, 'rook')).toEqualTypeOf<ValueMap<Point, string>>();
expectTypeOf(board.getOrInsert(point, 'rook')).toEqualTypeOf<string>();
expectTypeOf(board.getOrInsertComputed(point, ([x]) => x.toFixed())).toEqualTypeOf<string>();
board.getOrInsertComputed([1, 2], (key) => `${expectTypeOf(key).toEqualTypeOf<Point>()}`);
expectTypeOf([...board.keys()]).toEqualTypeOf<Point[]>();

const seen = new ValueSet<Point>();
expectTypeOf(seen.add(point)).toEqualTypeOf<ValueSet<Point>>();
expectTypeOf([seen.has(point), seen.delete(point)]).toEqualTypeOf<boolean[]>();

const visits = new Counter<Point>();
expectTypeOf(visits.add(point).set(point, 2).get(point)).toEqualTypeOf<number>();
expectTypeOf([visits.has(point), visits.delete(point)]).toEqualTypeOf<boolean[]>();

interface Query {
  tags: string[];
  range?: { from: Point; at: Date };
}
const query = { tags: ['a'], range: { from: [1, 2], at: new Date() } } as const;
const pages = new ValueMap<Query, number>().set(query, 1).set({ tags: [] } as const, 2);
expectTypeOf([pages.get(query), pages.getOrInsert(query, 1)]).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf([pages.has(query), pages.delete(query)]).toEqualTypeOf<boolean[]>();
new ValueSet<Query | Point | string>().add(query).add(point).add('a');

// It must still be a key.
// @ts-expect-error too short
board.get([1] as const);
// @ts-expect-error too long
board.has([1, 2, 3] as const);
// @ts-expect-error the wrong item
board.delete([1, '2'] as const);
// @ts-expect-error of any length
seen.add([1, 2] as readonly number[]);
// @ts-expect-error the wrong value
board.set(point, 1);
// @ts-expect-error the wrong value
board.getOrInsert(point, 1);
// @ts-expect-error the callback gets the caller's own key, which it may not change
board.getOrInsertComputed(point, (key: Point) => `${key.reverse()}`);
// @ts-expect-error a field is missing
pages.get({} as const);
// @ts-expect-error the wrong item, further down
pages.get({ tags: [1] } as const);
// @ts-expect-error a field too many
pages.get({ tags: [], page: 1 });
// @ts-expect-error the wrong key
visits.add(['a', 'b'] as const);

// An instance with private state, or a function, is not taken apart.
class Account {
  #secret = 1;
  id = this.#secret;
}
const accounts = new ValueSet<[Account, () => void]>().add([new Account(), () => {}] as const);
// @ts-expect-error it only has the public field
accounts.has([{ id: 1 }, () => {}] as const);
// @ts-expect-error no function
accounts.has([new Account(), {}] as const);

// Recursive keys.
type Json = null | number | string | Json[] | { [name: string]: Json };
interface Tree {
  label: string;
  children: Tree[];
}
declare const json: Json;
declare const tree: Tree;
new ValueMap<Json, number>().set(json, 1).set({ a: [1, ['b']] } as const, 2);
const forest = new ValueSet<Tree>().add(tree);
forest.has({ label: 'a', children: [{ label: 'b', children: [] }] } as const);
// @ts-expect-error a child without a label
forest.has({ label: 'a', children: [{ children: [] }] } as const);
// @ts-expect-error not JSON
new ValueSet<Json>().add([undefined] as const);

// Generic keys.
export function move<K, V>(map: ValueMap<K, V>, set: ValueSet<K>, from: K, to: K, value: V): V | undefined {
  if (map.has(from) && set.has(from)) set.add(to).delete(from);
  map.set(to, map.getOrInsert(from, value)).delete(from);
  map.getOrInsertComputed(to, (key) => map.get(key) ?? value);
  // @ts-expect-error a value is no key
  map.get(value);
  return map.get(to);
}

export function pair<K>(set: ValueSet<[K, K]>, key: K): boolean {
  return set.add([key, key]).has([key, key]);
}

// A subclass may override with the signatures of the first release.
export class Logged<K, V> extends ValueMap<K, V> {
  override get(key: K): V | undefined {
    return super.get(key);
  }
  override has(key: K): boolean {
    return super.has(key);
  }
  override set(key: K, value: V): this {
    return super.set(key, value);
  }
  override delete(key: K): boolean {
    return super.delete(key);
  }
  override getOrInsert(key: K, value: V): V {
    return super.getOrInsert(key, value);
  }
  override getOrInsertComputed(key: K, compute: (key: K) => V): V {
    return super.getOrInsertComputed(key, compute);
  }
}

export class Grid extends ValueMap<Point, string> {
  override get(key: Point): string {
    return super.get(key) ?? '.';
  }
  override set(key: Point, value: string): this {
    return super.set(key, value);
  }
  override getOrInsertComputed(key: Point, compute: (key: Point) => string): string {
    return super.getOrInsertComputed(key, compute);
  }
}

export class Checked<T> extends ValueSet<T> {
  override add(value: T): this {
    return super.add(value);
  }
  override has(value: T): boolean {
    return super.has(value);
  }
  override delete(value: T): boolean {
    return super.delete(value);
  }
}

// What was assignable, or could be read off a method, still is.
export const wider: ValueMap<string, number> = new ValueMap<'a', number>();
export const widerTuples: ValueMap<number[], string> = board;
export const widerSet: ValueSet<string> = new ValueSet<'a'>();
export const unknowns: [ValueMap<unknown, unknown>, ValueSet<unknown>] = [board, seen];
export const counts: ValueMap<Point, number> = visits;
export const fake: Pick<ValueMap<Point, string>, 'get' | 'has'> = new Map<Point, string>();
// @ts-expect-error the other way round
export const narrower: ValueMap<'a', number> = new ValueMap<string, number>();
expectTypeOf<Parameters<typeof board.get>>().toEqualTypeOf<[key: Point]>();
expectTypeOf<Parameters<typeof seen.add>>().toEqualTypeOf<[value: Point]>();
