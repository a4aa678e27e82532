import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { equalPrimitives, equalShallow, isNumeric } from './equal-shallow.js';
import { equalTracked } from './equal-tracked.js';
import { askBoth, hookOf, type OrderHook } from './hooks.js';
import { isKeyPart, isUnplaceable } from './key-parts.js';
import { basePrototype, type Kind, rowOf, tagOf } from './kind.js';
import { sharedOrderKey } from './order-key.js';
import { quickSign } from './quick-sign.js';
import { Verdicts } from './verdicts.js';
import { Walk } from './walk.js';

export interface Operator {
  readonly symbol: string;
  readonly hook: OrderHook;
  readonly reflected: OrderHook;
  /** The sign of `a - b` that makes it true. */
  readonly sign: -1 | 1;
  readonly orEqual: boolean;
  /** Throw, rather than answer `false`, for values that are neither below nor above each other. */
  readonly total: boolean;
  /** What to advise for objects without an order, if not a key. */
  readonly remedy?: string;
}

export const LT: Operator = {
  symbol: '<',
  hook: '__lt__',
  reflected: '__gt__',
  sign: -1,
  orEqual: false,
  total: false,
};
export const LE: Operator = {
  symbol: '<=',
  hook: '__le__',
  reflected: '__ge__',
  sign: -1,
  orEqual: true,
  total: false,
};
export const GT: Operator = {
  symbol: '>',
  hook: '__gt__',
  reflected: '__lt__',
  sign: 1,
  orEqual: false,
  total: false,
};
export const GE: Operator = {
  symbol: '>=',
  hook: '__ge__',
  reflected: '__le__',
  sign: 1,
  orEqual: true,
  total: false,
};
/** The `<` that sorting needs. */
export const SORTS_BEFORE: Operator = {
  symbol: '<',
  hook: '__lt__',
  reflected: '__gt__',
  sign: -1,
  orEqual: false,
  total: true,
};

/** Every order comparison. */
export function order(a: unknown, b: unknown, operator: Operator): boolean {
  // The fast path does not look for `__le__` and `__ge__`.
  const sign = operator.orEqual ? undefined : quickSign(a, b);
  return sign === undefined ? plainOrder(a, b, operator) : sign === operator.sign;
}

/** The plain path: hooks first, then the table of values. */
export function plainOrder(a: unknown, b: unknown, operator: Operator, nestingChecked = false): boolean {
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

/** The order of two values whose hooks, if any, have declined. */
export function orderByTable(a: unknown, b: unknown, operator: Operator, nestingChecked = false): boolean {
  if (isScalar(a) && isScalar(b) && (typeof a === typeof b || (isNumeric(a) && isNumeric(b)))) {
    return orderScalars(a, b, operator);
  }
  if (isObject(a) && isObject(b)) {
    const bothDeclined = hookOf(a, operator.hook) && hookOf(b, operator.reflected);
    const answer = bothDeclined ? undefined : orderBuiltIns(a, b, operator, nestingChecked);
    if (answer !== undefined) return answer;
  }
  const remedy = operator.total ? remedyFor(a, b, operator) : '';
  throw new TypeError(
    `'${operator.symbol}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'${remedy}`,
  );
}

function remedyFor(
  a: unknown,
  b: unknown,
  { remedy = 'pass a key that gives what to order by' }: Operator,
): string {
  if (a == null || b == null) return '; place missing values with nullsLast';
  if (isKeyPart(a) || isKeyPart(b)) return '; wrap this part of every key in the same way';
  return isObject(a) || isObject(b) ? `; ${remedy}${remedyInClass(a, b)}` : '';
}

/** How the class itself could get an order, if that would help. */
function remedyInClass(a: NonNullable<unknown>, b: NonNullable<unknown>): string {
  const isInstance = (value: unknown) => isObject(value) && !['Object', 'Array'].includes(rowOf(value));
  if (!isInstance(a) && !isInstance(b)) return '';
  const { __eq__, __lt__, __fields__ } = a as Fields;
  // `adapt` refuses a class with `__eq__`, and covers subclasses.
  if (!__eq__ && !__lt__) {
    const shareBase = basePrototype(a) === basePrototype(b);
    return shareBase ? ', or give the class an order with adapt' : '; adapt orders only within one class';
  }
  if (__lt__ || a.constructor !== b.constructor) return '';
  return __fields__ ? ', or give the dataclass order: true' : ', or give the class __lt__';
}

/** Gives `undefined` if the table has no order for the two. */
function orderBuiltIns(
  a: object,
  b: object,
  operator: Operator,
  nestingChecked: boolean,
): boolean | undefined {
  const row = rowOf(a);
  if (row !== rowOf(b)) return undefined;
  if ((row === 'TypedArray' || row === 'Temporal') && tagOf(a) !== tagOf(b)) return undefined;
  switch (row) {
    case 'Array':
    case 'TypedArray':
      return orderSequences(a as unknown[], b as unknown[], operator, nestingChecked);
    case 'Date':
      return orderScalars((a as Date).getTime(), (b as Date).getTime(), operator);
    case 'Set':
      return orderSets(a as Set<unknown>, b as Set<unknown>, operator);
    case 'Temporal':
      return orderTemporals(a, b, operator);
    default:
      return undefined;
  }
}

type Scalar = number | bigint | string | boolean;

function isScalar(value: unknown): value is Scalar {
  return isNumeric(value) || typeof value === 'string' || typeof value === 'boolean';
}

function orderScalars(a: Scalar, b: Scalar, { sign, orEqual }: Operator): boolean {
  return (sign < 0 ? a < b : a > b) || (orEqual && equalPrimitives(a, b));
}

function orderTemporals(a: object, b: object, { sign, orEqual }: Operator): boolean | undefined {
  const { compare } = (a.constructor ?? {}) as { compare?(a: object, b: object): number };
  if (!compare || tagOf(a) === 'Temporal.Duration') return undefined;
  return compare(a, b) === sign || (orEqual && areEqual(a, b));
}

function orderSequences(a: unknown[], b: unknown[], operator: Operator, nestingChecked: boolean): boolean {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (!nestingChecked && Array.isArray(a[i]) && Array.isArray(b[i])) {
      const walk = new Walk<true>('order');
      checkNesting(a, walk);
      checkNesting(b, walk);
      nestingChecked = true;
    }
    if (!areEqual(a[i], b[i])) return plainOrder(a[i], b[i], operator, nestingChecked);
  }
  return orderScalars(a.length, b.length, operator);
}

/** `sameOrEqual` with a fast path for flat arrays alone, so that a bundle that only sorts need not carry all of `eq`. */
function areEqual(a: unknown, b: unknown): boolean {
  const found = a === b || equalShallow(a, b);
  return typeof found === 'boolean' ? found : areEqualContainers(a as object, b as object, found);
}

function areEqualContainers(a: object, b: object, kind: Kind): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a.some(Array.isArray))
    return equalTracked(a, b, kind, new Verdicts());
  return a.length === b.length && a.findIndex((item, i) => !areEqual(item, b[i])) < 0;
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
