import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { eq, sameOrEqual } from './eq.js';
import { isNumeric } from './equal-shallow.js';
import { equalTracked } from './equal-tracked.js';
import { askBoth, hookOf, type OrderHook } from './hooks.js';
import { rowOf, tagOf } from './kind.js';
import { sharedOrderKey } from './order-key.js';
import { Verdicts } from './verdicts.js';
import { Walk } from './walk.js';

export interface Operator {
  readonly symbol: string;
  readonly hook: OrderHook;
  readonly reflected: OrderHook;
  /** The sign of `a - b` that makes it true. */
  readonly sign: -1 | 1;
  readonly orEqual?: boolean;
  /** Throw, rather than answer `false`, for values that are neither below nor above each other. */
  readonly total?: boolean;
}

export const LT: Operator = { symbol: '<', hook: '__lt__', reflected: '__gt__', sign: -1 };
export const LE: Operator = { symbol: '<=', hook: '__le__', reflected: '__ge__', sign: -1, orEqual: true };
export const GT: Operator = { symbol: '>', hook: '__gt__', reflected: '__lt__', sign: 1 };
export const GE: Operator = { symbol: '>=', hook: '__ge__', reflected: '__le__', sign: 1, orEqual: true };
/** The `<` that sorting needs. */
export const SORTS_BEFORE: Operator = {
  symbol: '<',
  hook: '__lt__',
  reflected: '__gt__',
  sign: -1,
  total: true,
};

/** The plain path of every order comparison: hooks first, then the table of values. */
export function order(a: unknown, b: unknown, operator: Operator, nestingChecked = false): boolean {
  if (operator.total) {
    if (isUnplaceable(a) || isUnplaceable(b)) {
      throw new TypeError('cannot order NaN or an invalid date; place it with nullsLast or nullsFirst');
    }
    // Going through the hook would lose sight of a NaN inside the key.
    const key = sharedOrderKey(a, b);
    if (key) return order(key(a), key(b), operator);
  }
  const answer = askBoth(a, operator.hook, b, operator.reflected);
  return typeof answer === 'boolean' ? answer : orderByTable(a, b, operator, nestingChecked);
}

export function isUnplaceable(value: unknown): boolean {
  if (!isObject(value)) return value !== value;
  return 'getTime' in value && rowOf(value) === 'Date' && Number.isNaN((value as Date).getTime());
}

/** The order of two values whose hooks, if any, have declined. */
export function orderByTable(a: unknown, b: unknown, operator: Operator, nestingChecked = false): boolean {
  const type = typeof a;
  if (isNumeric(a) ? isNumeric(b) : type === typeof b && (type === 'string' || type === 'boolean')) {
    return orderScalars(a as number, b as number, operator);
  }
  if (isObject(a) && isObject(b) && !(hookOf(a, operator.hook) && hookOf(b, operator.reflected))) {
    const row = rowOf(a);
    if (row === rowOf(b)) {
      if (row === 'Date') return orderScalars((a as Date).getTime(), (b as Date).getTime(), operator);
      if (row === 'Set') return orderSets(a as Set<unknown>, b as Set<unknown>, operator);
      const sameTag = tagOf(a) === tagOf(b);
      if (row === 'Array' || (row === 'TypedArray' && sameTag)) {
        return orderSequences(a as unknown[], b as unknown[], operator, nestingChecked);
      }
      const { compare } = (a.constructor ?? {}) as { compare?(a: object, b: object): number };
      if (row === 'Temporal' && sameTag && compare && tagOf(a) !== 'Temporal.Duration') {
        return compare(a, b) === operator.sign || (!!operator.orEqual && eq(a, b));
      }
    }
  }
  const remedy = operator.total && (a == null || b == null) ? '; place missing values with nullsLast' : '';
  throw new TypeError(
    `'${operator.symbol}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'${remedy}`,
  );
}

function orderScalars(a: number, b: number, { sign, orEqual }: Operator): boolean {
  return (sign < 0 ? a < b : a > b) || (!!orEqual && eq(a, b));
}

function orderSequences(a: unknown[], b: unknown[], operator: Operator, nestingChecked: boolean): boolean {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (!nestingChecked && Array.isArray(a[i]) && Array.isArray(b[i])) {
      const walk = new Walk<true>('order');
      checkNesting(a, walk);
      checkNesting(b, walk);
      nestingChecked = true;
    }
    if (!sameOrEqual(a[i], b[i])) return order(a[i], b[i], operator, nestingChecked);
  }
  return orderScalars(a.length, b.length, operator);
}

function checkNesting(array: unknown[], walk: Walk<true>): void {
  if (walk.enter(array)) return;
  walk.steps += array.length;
  for (const item of array) if (Array.isArray(item)) checkNesting(item, walk);
  walk.leave(true);
}

function orderSets(a: Set<unknown>, b: Set<unknown>, operator: Operator): boolean {
  const [small, large] = a.size <= b.size ? [a, b] : [b, a];
  if (equalTracked(small, large, 'Set', new Verdicts(), true)) return orderScalars(a.size, b.size, operator);
  if (!operator.total) return false;
  throw new TypeError('cannot order two sets when neither holds the other; use a key such as sorted(set)');
}
