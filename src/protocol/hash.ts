import { typeName } from '../support/errors.js';
import { isObject, ownerOf } from '../support/objects.js';
import type { Callable, Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { fold, hashAtom, hashEntry, hashNumber, listSeed } from './hash-primitives.js';
import { hookOf } from './hooks.js';
import { isMutableData, type Kind, kindOf } from './kind.js';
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
  return hashItem(value);
}

function hashItem(value: unknown, walk?: Walk<number>): number {
  if (!isObject(value)) return hashAtom(value);
  const kind = kindOf(value);
  if (kind === 'hooked' || typeof (value as Fields).__hash__ === 'function') return hashByHook(value);
  if (isMutableData(kind)) {
    walk ??= new Walk('hash');
    return walk.enter(value) ?? walk.leave(hashContents(value, kind, walk));
  }
  if (kind === 'equals') return hashAtom((value as { hashCode(): unknown }).hashCode());
  return hashAtom(kind === 'Temporal' ? ((value as Fields).epochNanoseconds ?? `${value}`) : value);
}

function hashContents(value: object, kind: Kind, walk: Walk<number>): number {
  const items = contentsOf(value, kind);
  const keyed = kind === 'Object' || kind === 'Map';
  const unordered = keyed || kind === 'Set';
  let result = listSeed(kind === 'Array' ? items.length : kind.charCodeAt(0) << 24);
  walk.steps += items.length;
  for (let i = 0; i < items.length; i++) {
    const item = items[i] as unknown[];
    const part = hashItem(keyed ? item[0] : item, walk);
    result = unordered ? hashEntry(result, part, keyed ? hashItem(item[1], walk) : 0) : fold(result, part);
  }
  return result;
}

function hashByHook(value: object): number {
  const hook = usableHashHook(value);
  if (!hook) {
    throw new TypeError(
      `unhashable type '${typeName(value)}': it defines equality but no hash; ` +
        'add __hash__ beside __eq__, freeze the dataclass, or give adapt a hash',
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

/** The `__hash__` hook, unless a subclass has since changed what is equal. */
export function usableHashHook(value: object): Callable | undefined {
  const hook = hookOf(value, '__hash__');
  if (typeof (value as Fields).__eq__ !== 'function') return hook;
  const equalityOwner = ownerOf(value, '__eq__') as object;
  const hashOwner = ownerOf(value, '__hash__');
  // An `__eq__` field does not tell which class wrote it, so any hash will do there.
  const agree =
    hashOwner === equalityOwner ||
    equalityOwner === value ||
    Object.prototype.isPrototypeOf.call(equalityOwner, hashOwner as object);
  return agree ? hook : undefined;
}
