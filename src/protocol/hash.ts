import { typeName } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { fold, hashAtom, hashEntry, hashNumber, listSeed } from './hash-primitives.js';
import { hookOf } from './hooks.js';
import { isBareArray, isMutableData, type Kind, kindOf } from './kind.js';
import { derivationOf } from './order-key.js';
import { Walk } from './walk.js';

/**
 * An int32 that equal values share. It differs from one process to the next, so never store it.
 * Costs time in the size of the value. A cycle, or a class with `__eq__` but no `__hash__`, is a TypeError.
 *
 * @example
 * ```ts
 * hash({ x: 1, y: 2 }) === hash({ y: 2, x: 1 }); // => true
 * ```
 */
export function hash(value: unknown): number {
  return (isBareArray(value) && !hasHashHook(value) ? hashFlatTuple(value) : undefined) ?? hashItem(value);
}

/** What most `__hash__` hooks ask for, and it needs no walk. `undefined` if the array holds an object. */
export function hashFlatTuple(items: unknown[]): number | undefined {
  let result = listSeed(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (isObject(item)) return undefined;
    result = fold(result, hashAtom(item));
  }
  return result;
}

function hashItem(value: unknown, walk?: Walk<number>): number {
  if (!isObject(value)) return hashAtom(value);
  const kind = kindOf(value);
  if (!isMutableData(kind) || hasHashHook(value)) return hashInstance(value, kind);
  walk ??= new Walk('hash');
  return walk.enter(value) ?? walk.leave(hashContents(value, kind, walk));
}

/** Such a value is hashed by its hook and held as it is, even if it is built-in data. */
export function hasHashHook(value: object): boolean {
  return typeof (value as Fields).__hash__ === 'function';
}

/** The hash of an object that is not walked. */
export function hashInstance(value: object, kind: Kind): number {
  if (kind === 'hooked' || hasHashHook(value)) return hashByHook(value);
  if (kind === 'equals') return hashAtom((value as { hashCode(): unknown }).hashCode());
  return hashAtom(kind === 'Temporal' ? ((value as Fields).epochNanoseconds ?? `${value}`) : value);
}

function hashContents(value: object, kind: Kind, walk: Walk<number>): number {
  const items = contentsOf(value, kind);
  const keyed = kind === 'Object' || kind === 'Map';
  const unordered = keyed || kind === 'Set';
  let result = kind === 'Array' ? listSeed(items.length) : contentSeed(kind);
  walk.steps += items.length;
  for (let i = 0; i < items.length; i++) {
    const item = items[i] as unknown[];
    const part = hashItem(keyed ? item[0] : item, walk);
    result = unordered ? hashEntry(result, part, keyed ? hashItem(item[1], walk) : 0) : fold(result, part);
  }
  return result;
}

/** Where the hash of built-in data starts, unless it is an array. */
export function contentSeed(kind: Kind): number {
  return listSeed(kind.charCodeAt(0) << 24);
}

/** The hash of built-in data that is no container, from its `contentsOf`. */
export function hashLeaf(contents: ArrayLike<unknown>, kind: Kind): number {
  let result = contentSeed(kind);
  for (let i = 0; i < contents.length; i++) result = fold(result, hashAtom(contents[i]));
  return result;
}

function hashByHook(value: object): number {
  const hook = usableHashHook(value);
  if (!hook) {
    throw new TypeError(
      `unhashable type '${typeName(value)}': it defines equality but no hash; ${remedyFor(value)}`,
    );
  }
  const result = hook.call(value);
  if (typeof result === 'bigint') return hashAtom(result);
  if (!Number.isInteger(result)) {
    throw new TypeError(`${typeName(value)}.__hash__ must return an integer, such as hash([this.a, this.b])`);
  }
  const integer = result as number;
  return (integer | 0) === integer ? integer | 0 : hashNumber(integer);
}

/** The hash has to come from where the equality does. */
function remedyFor(unhashable: object): string {
  const equality = (unhashable as Fields).__eq__;
  if (typeof equality !== 'function') return 'give adapt a hash';
  return derivationOf(equality) ? 'freeze the dataclass, with frozen: true' : 'add __hash__ beside __eq__';
}

/** The `__hash__` hook, unless a subclass has since changed what is equal. */
export function usableHashHook(value: object): Callable | undefined {
  const hook = hookOf(value, '__hash__');
  const equality = (value as Fields).__eq__;
  if (typeof equality !== 'function') return hook;
  const derivation = derivationOf(equality);
  if (derivation !== undefined && derivation === derivationOf(hook)) return hook;
  const equalityOwner = ownerOf(value, '__eq__') as object;
  const hashOwner = ownerOf(value, '__hash__');
  // An `__eq__` field does not tell which class wrote it, so any hash will do there.
  const agree =
    hashOwner === equalityOwner ||
    equalityOwner === value ||
    Object.prototype.isPrototypeOf.call(equalityOwner, hashOwner as object);
  return agree ? hook : undefined;
}
