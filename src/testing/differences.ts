// Walks two values side by side, to tell where they differ. Whether they do is always for `eq`, or a cache, to say.
import { layoutOf } from '../classes/layout.js';
import { isSubclass, sameClass } from '../keys/prototypes.js';
import { contentsOf } from '../protocol/contents.js';
import { sameOrEqual } from '../protocol/eq.js';
import { isMutableData, type Kind, kindOf } from '../protocol/kind.js';
import { Verdicts } from '../protocol/verdicts.js';
import { isEnumerable, isObject, keysOf } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { ABSENT, show, stepTo } from './show.js';

/** `'order'` and `'detail'` are differences that `eq` does not mind. */
export type Reason = 'value' | 'identity' | 'order' | 'detail';

export interface Pair {
  /** As in `.rows[1].at`. */
  readonly path: string;
  readonly a: unknown;
  readonly b: unknown;
  /** How much of the whole this part is. */
  readonly share: number;
}

export interface Difference extends Pair {
  readonly reason: Reason;
}

type Part = [step: string, a: unknown, b: unknown];

/** In reading order. With `isExact`, also those that only `by: 'value'` minds. Depth and cycles do no harm. */
export function* differences(root: Pair, isExact: boolean): Generator<Difference, undefined> {
  const seen = new Verdicts();
  const stack = [root];
  for (let pair = stack.pop(); pair !== undefined; pair = stack.pop()) {
    const { path, a, b, share } = pair;
    if (Object.is(a, b) || (isObject(a) && isObject(b) && seen.get(a, b))) continue;
    if (isObject(a) && isObject(b)) seen.set(a, b, true);
    const parts = partsOf(a, b);
    const reason = parts === undefined ? unequalBy(a, b) : undefined;
    const found = reason ?? (isExact ? toldApartBy(a, b) : undefined);
    if (found !== undefined) yield { ...pair, reason: found };
    for (const [step, x, y] of parts?.reverse() ?? []) {
      stack.push({ path: path + step, a: x, b: y, share: share / (parts?.length ?? 1) });
    }
  }
}

function unequalBy(a: unknown, b: unknown): Reason | undefined {
  if (a !== ABSENT && b !== ABSENT && sameOrEqual(a, b)) return undefined;
  if (typeof a === 'symbol' && typeof b === 'symbol')
    return a.description === b.description ? 'identity' : 'value';
  return isAnInstanceLike(a, b) ? 'identity' : 'value';
}

/** Whether both are of one class, whose instances equal only themselves. */
export function isAnInstanceLike(a: unknown, b: unknown): boolean {
  return kindOf(a) === 'identity' && kindOf(b) === 'identity' && sameClass(a, b);
}

/** What tells two values apart, beside their parts and `eq`. */
function toldApartBy(a: unknown, b: unknown): Reason | undefined {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return undefined;
  if (!isObject(a) || !isObject(b)) return 'detail';
  if (!isMutableData(kind)) return undefined;
  if (!sameClass(a, b)) return 'detail';
  if (kind !== 'Object' && isSubclass(Object.getPrototypeOf(a), kind)) return 'identity';
  const [left, right] = [namesOf(a, kind), namesOf(b, kind)];
  if (left.length !== right.length || left.every((name, i) => sameOrEqual(name, right[i]))) return undefined;
  return left.every((name) => indexIn(right, name) >= 0) ? 'order' : undefined;
}

/** What has an order that `eq` does not mind: an object's names, a Map's keys or a Set's members. */
export function namesOf(value: object, kind: Kind): unknown[] {
  if (kind === 'Object') return keysOf(value);
  return kind === 'Map' || kind === 'Set' ? [...(value as Set<unknown>).keys()] : [];
}

/** The parts that face each other, or `undefined` for two values that are compared whole. */
function partsOf(a: unknown, b: unknown): Part[] | undefined {
  const kind = kindOf(a);
  if (!isObject(a) || !isObject(b) || kind !== kindOf(b)) return undefined;
  switch (kind) {
    case 'Array':
      return itemsOf(a as unknown[], b as unknown[]);
    case 'Object':
      return [...new Set([...keysOf(a), ...keysOf(b)])].map((name) => [
        stepTo(name),
        isEnumerable(a, name) ? (a as Fields)[name] : ABSENT,
        isEnumerable(b, name) ? (b as Fields)[name] : ABSENT,
      ]);
    case 'Map':
    case 'Set':
      return entriesOf(a, b, kind);
    default:
      return fieldsOf(a as Fields, b as Fields);
  }
}

function itemsOf(a: unknown[], b: unknown[]): Part[] {
  const itemAt = (list: unknown[], i: number) => (i < list.length ? list[i] : ABSENT);
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => [
    `[${i}]`,
    itemAt(a, i),
    itemAt(b, i),
  ]);
}

/** A Set's member has no path of its own, so one without an equal faces another such, as `.values()[2]`. */
function entriesOf(a: object, b: object, kind: 'Map' | 'Set'): Part[] {
  const [left, right] = [a, b].map((value) =>
    Array.from(contentsOf(value, kind), (item) => (kind === 'Map' ? (item as unknown[]) : [item, item])),
  );
  const keys = right.map(([key]) => key);
  const partners = left.map(([key], i) => {
    const at = i < keys.length && keys[i] !== ABSENT && sameOrEqual(key, keys[i]) ? i : indexIn(keys, key);
    if (at >= 0) keys[at] = ABSENT;
    return right[at];
  });
  const spare = right.filter((_, i) => keys[i] !== ABSENT).reverse();
  const stepAt = (key: unknown, i: number) => (kind === 'Map' ? `.get(${show(key)})` : `.values()[${i}]`);
  const parts = left.map(([key, value], i): Part => {
    // A key that goes by identity is the difference itself, and not what stands under it.
    if (!partners[i] && kind === 'Map' && isAnInstanceLike(key, spare.at(-1)?.[0])) {
      return [`.keys()[${i}]`, key, spare.pop()?.[0]];
    }
    const partner = partners[i] ?? (kind === 'Set' ? spare.pop() : undefined);
    return [stepAt(key, i), value, partner ? partner[1] : ABSENT];
  });
  return parts.concat(
    spare.reverse().map(([key, value], i) => [stepAt(key, left.length + i), ABSENT, value]),
  );
}

function indexIn(list: unknown[], value: unknown): number {
  const at = list.indexOf(value);
  return at >= 0 ? at : list.findIndex((other) => other !== ABSENT && sameOrEqual(value, other));
}

/** Two instances of one dataclass that are unequal in a field. Of other classes, nothing tells which fields count. */
function fieldsOf(a: Fields, b: Fields): Part[] | undefined {
  const layout = layoutOf(a);
  if (!layout?.eq || !sameClass(a, b) || sameOrEqual(a, b)) return undefined;
  const unequal = layout.fields.filter(({ name, compare }) => compare && !sameOrEqual(a[name], b[name]));
  return unequal.length > 0 ? unequal.map(({ name }) => [stepTo(name), a[name], b[name]]) : undefined;
}
