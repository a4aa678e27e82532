import { checkFunction, checkIterable, typeName } from '../support/errors.js';
import { checkOptions } from '../support/options.js';

type Addable = number | bigint | string;
type Sum<T> = T extends number ? number : T extends bigint ? bigint : string;
type Step = (total: unknown, item: unknown) => unknown;

/**
 * Lazily yields the running totals of a fold; by default, of addition.
 * An `initial` value is yielded first, also an explicit `undefined`.
 *
 * @example
 * ```ts
 * [...accumulate([1, 2, 3])]; // => [1, 3, 6]
 * [...accumulate([3, 1, 4], Math.max, { initial: 2 })]; // => [2, 3, 3, 4]
 * ```
 */
export function accumulate<T extends Addable>(
  items: Iterable<T>,
  fn?: undefined,
  options?: { initial?: Sum<T> },
): Generator<Sum<T>, void, undefined>;
/** With a function, from an initial value. */
export function accumulate<T, Total>(
  items: Iterable<T>,
  fn: (total: Total, item: T) => Total,
  options: { initial: Total },
): Generator<Total, void, undefined>;
/** With a function, from the first item. */
export function accumulate<T>(
  items: Iterable<T>,
  fn: (total: T, item: T) => T,
  options?: { initial?: T },
): Generator<T, void, undefined>;
export function accumulate(
  items: Iterable<unknown>,
  fn: Step = add,
  options: { initial?: unknown } = {},
): Generator<unknown, void, undefined> {
  checkIterable('accumulate', 'items', items);
  checkFunction('accumulate', 'fn', fn);
  checkOptions('accumulate', options, { initial: 'any' });
  return totals(items, fn, 'initial' in options, options.initial);
}

function* totals(items: Iterable<unknown>, fn: Step, started: boolean, total: unknown) {
  if (started) yield total;
  for (const item of items) {
    total = started ? fn(total, item) : item;
    started = true;
    yield total;
  }
}

/** `+` without coercion: `1 + '2'` is an error, as in Python. */
function add(a: unknown, b: unknown): unknown {
  if (typeof a === typeof b && ['number', 'bigint', 'string'].includes(typeof a))
    return (a as number) + (b as number);
  throw new TypeError(`accumulate: cannot add '${typeName(a)}' and '${typeName(b)}'; pass a function`);
}
