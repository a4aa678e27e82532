import { usableHashHook } from '../protocol/hash.js';
import { isMutableData, kindOf } from '../protocol/kind.js';
import { typeName } from '../support/errors.js';
import { checkOptions } from '../support/options.js';

/** Options of {@link field}. */
export interface FieldOptions<T> {
  /** The value when none is given. Instances share it, so it must not be mutable. */
  default?: T;
  /** Makes the value, for each instance that is given none. */
  defaultFactory?: (() => T) | undefined;
  /** `false` leaves the field out of equality, order and hash. */
  compare?: boolean | undefined;
  /** `false` leaves the field out of `repr`. */
  repr?: boolean | undefined;
}

/** One field of a dataclass: its type, and whether the constructor may leave it out. */
export interface Field<T = unknown, Optional extends boolean = boolean> {
  readonly optional: Optional;
  readonly default?: T;
  readonly defaultFactory?: (() => T) | undefined;
  readonly compare: boolean;
  readonly repr: boolean;
}

/** A field with a default, which gives its type. */
export function field<T>(
  options: FieldOptions<T> &
    ({ default: T; defaultFactory?: undefined } | { defaultFactory: () => T; default?: never }),
): Field<T, true>;
/**
 * Declares a field of a `dataclass`.
 *
 * @example
 * ```ts
 * class Post extends dataclass({ title: field<string>(), tags: field<string[]>({ defaultFactory: () => [] }) }) {}
 * new Post({ title: 'Hello' }).tags; // => []
 * ```
 */
export function field<T>(options?: Pick<FieldOptions<T>, 'compare' | 'repr'>): Field<T, false>;
export function field(options: FieldOptions<unknown> = {}): Field {
  checkOptions('field', options, {
    default: 'any',
    defaultFactory: 'function',
    compare: 'boolean',
    repr: 'boolean',
  });
  const { default: value, defaultFactory, compare = true, repr = true } = options;
  const hasDefault = 'default' in options;
  if (hasDefault && defaultFactory) throw new TypeError('field: give default or defaultFactory, not both');
  const kind = kindOf(value);
  if (isMutableData(kind) || (kind === 'hooked' && !usableHashHook(value as object))) {
    throw new TypeError(
      `field: a mutable default ('${typeName(value)}') would be shared; use defaultFactory`,
    );
  }
  return Object.freeze({ ...options, optional: hasDefault || !!defaultFactory, compare, repr });
}
