// One pass that puts a value on a tape, and hashes it. The hash is `hash`'s, since an instance with hooks
// may equal plain data; only on an exact tape do details and order count too, and its outline says so.
import { contentsOf } from '../protocol/contents.js';
import { contentSeed, hasHashHook, hash, hashInstance, hashLeaf } from '../protocol/hash.js';
import { fold, hashAtom, hashEntry, listSeed } from '../protocol/hash-primitives.js';
import {
  isBareArray,
  isBareObject,
  isContainer,
  isMutableData,
  type Kind,
  kindOf,
  rowOf,
  type ValueCollection,
} from '../protocol/kind.js';
import { derivationOf } from '../protocol/order-key.js';
import { WORTH_REMEMBERING } from '../protocol/verdicts.js';
import { hasSymbolKeys, isEnumerable, isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { arrayShape, type BuiltIn, builtInOf } from './built-in-shape.js';
import { Copy } from './copy.js';
import { type Derived, derivedShapeOf, isWorthSpelling } from './derived.js';
import { type Extras, extrasOf, extrasOfArray, extrasOfObject, extrasOfSubclass } from './extras.js';
import { hashFacts } from './hash-facts.js';
import { type Branch, trunk, trunkFor } from './object-shape.js';
import { Presented, presentedItems, Subclassed } from './original.js';
import { dataAt, HAS_DETAILS, HAS_ORDER, instanceAt, repeated } from './outline.js';
import type { Shape } from './shape.js';
import { type Tape, takeTape } from './tape.js';

/** A value that is nested this deep may be a cycle. */
const SUSPECT_DEPTH = 16;
/** In place of a depth. */
const NO_DESCENT = -1;
/** More bytes or numbers than this are one token, and not one each. */
const MOST_INLINE = 16;

/** Writes an object, and returns its hash. */
export function write(tape: Tape, value: object): number {
  tape.unchecked = value;
  return writeObject(tape, value, 0);
}

export function writeAtom(tape: Tape, value: unknown): number {
  tape.push(value);
  return hashAtom(value);
}

/** Writes built-in data, even if it has a `__hash__` hook, with the objects in it by reference. */
export function writeOneLevel(tape: Tape, value: object): void {
  writeByKind(tape, value, NO_DESCENT);
}

function writeItem(tape: Tape, value: unknown, depth: number): number {
  return isObject(value) && depth !== NO_DESCENT ? writeObject(tape, value, depth) : writeAtom(tape, value);
}

function writeObject(tape: Tape, value: object, depth: number): number {
  const part = tape.parts?.get(value);
  // A part hides its depth.
  if (part !== undefined || depth === SUSPECT_DEPTH) tape.checkNesting();
  if (part !== undefined) {
    tape.key.outline |= repeated(tape.key.outline);
    tape.push(part);
    return part.hash;
  }
  if (hasHashHook(value)) {
    const shape = derivedShapeOf(value as Fields);
    return shape === undefined ? writeInstance(tape, value, 'hooked') : writeDerived(tape, value, shape);
  }
  const { length: start, position } = tape;
  let result: number;
  if (isBareArray(value)) result = writeArray(tape, value, depth + 1);
  else if (isBareObject(value)) result = writeFields(tape, value, trunk(), false, depth + 1);
  else result = writeByKind(tape, value, depth + 1);
  const size = tape.position - position;
  if (size > 1) tape.key.outline |= dataAt(position);
  if (size >= WORTH_REMEMBERING) {
    tape.cut(start, value, result);
    tape.countAsOne(position);
  }
  return result;
}

function writeByKind(tape: Tape, value: object, depth: number): number {
  const kind = kindOf(value);
  if (tape.isExact && (kind === 'identity' || kind === 'Object')) {
    if (tape.listed?.has(value)) return writeAtom(tape, value);
    const items = presentedItems(value, kind);
    if (items) return writePresented(tape, value, items);
  }
  return isMutableData(kind) ? writeData(tape, value, kind, depth) : writeInstance(tape, value, kind);
}

function writeInstance(tape: Tape, value: object, kind: Kind): number {
  if (kind === 'hooked' && tape.isExact && mayEqualData(value)) tape.key.outline |= instanceAt(tape.position);
  tape.push(value);
  return hashInstance(value, kind);
}

/** Its hooks would compare the key by `eq`, whatever this tape minds, so the key is first written on another. */
function writeDerived(tape: Tape, instance: object, shape: Derived): number {
  const key = shape.keyOf(instance);
  const inner = takeTape('eq');
  const result = isObject(key) ? write(inner, key) : writeAtom(inner, key);
  const { tokens, length } = inner;
  // A key that is itself an instance may call itself unequal.
  const isOpaque = isObject(key) && tokens[0] === key;
  if (isOpaque || inner.holdsWholeValues || !isWorthSpelling(tokens, length)) tape.push(instance);
  else {
    const { position } = tape;
    tape.push(shape);
    tape.push(instance);
    for (let i = 0; i < length; i++) tape.push(tokens[i]);
    tape.countAsOne(position);
  }
  inner.release();
  return result;
}

/** Derived hooks and adapters answer only for their own class, but a container that declines is still data. */
function mayEqualData(instance: object): boolean {
  const { __eq__ } = instance as Fields;
  return (typeof __eq__ === 'function' && !derivationOf(__eq__)) || isContainer(rowOf(instance));
}

function writeArray(tape: Tape, array: unknown[], depth: number): number {
  const start = tape.length;
  const { length } = array;
  tape.push(arrayShape(length));
  let result = listSeed(length);
  for (let i = 0; i < length; i++) result = fold(result, writeItem(tape, array[i], depth));
  return tape.isExact ? withExtras(tape, start, result, extrasOfArray(array)) : result;
}

function writeFields(tape: Tape, object: Fields, empty: Branch, hasSymbols: boolean, depth: number): number {
  const start = tape.length;
  let names = empty;
  let result = contentSeed('Object');
  // The place of the shape, which is known last.
  tape.push(undefined);
  // In this form of loop, engines read a value by its position instead of looking its name up.
  for (const name in object) {
    if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
    names = names.with(name);
    result = hashEntry(result, names.nameHash, writeItem(tape, object[name], depth));
  }
  const namedCount = names.size;
  if (hasSymbols) {
    for (const symbol of Object.getOwnPropertySymbols(object)) {
      if (!isEnumerable(object, symbol)) continue;
      names = names.with(symbol);
      result = hashEntry(result, names.nameHash, writeItem(tape, object[symbol], depth));
    }
  }
  tape.tokens[start] = names.shape();
  if (names.size > 1) result = withOrder(tape, result, names.orderHash);
  const hasHidden = tape.isExact && Object.getOwnPropertyNames(object).length !== namedCount;
  return hasHidden ? withExtras(tape, start, result, extrasOfObject(object)) : result;
}

/** Built-in data of any kind, realm and class. */
function writeData(tape: Tape, value: object, kind: Kind, depth: number): number {
  if (kind === 'Object') {
    const empty = trunkFor(Object.getPrototypeOf(value));
    return writeFields(tape, value as Fields, empty, hasSymbolKeys(value), depth);
  }
  const start = tape.length;
  const type = builtInOf(value, kind);
  const { isExact } = tape;
  let result = isWrittenWhole(tape, value, type)
    ? writeWhole(tape, value, type)
    : writeItems(tape, value, type, depth);
  if (isExact) result = withExtras(tape, start, result, extrasOf(value, kind));
  if (!type.isSubclass) return result;
  if (!isExact) tape.insert(start, extrasOfSubclass(value, kind));
  const subclassed = new Subclassed(value, type.prototype, isExact);
  if (isExact) return withDetail(tape, start, result, subclassed, [value]);
  tape.insert(start, subclassed);
  return result;
}

function isWrittenWhole(tape: Tape, value: object, { kind, isSubclass }: BuiltIn): boolean {
  if (isContainer(kind)) return !tape.isExact && kind !== 'Array' && !!(value as ValueCollection).__row__;
  // It may print itself in a way that its built-in cannot read back.
  if (isSubclass || (kind !== 'Date' && Object.hasOwn(value, 'toString'))) return true;
  if (kind === 'TypedArray') return (value as Uint8Array).length > MOST_INLINE;
  return (kind === 'ArrayBuffer' || kind === 'DataView') && (value as DataView).byteLength > MOST_INLINE;
}

function writeWhole(tape: Tape, value: object, type: BuiltIn): number {
  const start = tape.length;
  tape.pushBorrowed(new Copy(type, value));
  let result: number;
  if (isContainer(type.kind)) {
    if (tape.unchecked !== value) tape.checkNesting();
    result = hash(value);
  } else {
    const contents = contentsOf(value, type.kind);
    result = hashLeaf(contents, type.kind);
    if (contents.length < WORTH_REMEMBERING) return result;
  }
  if (!type.isSubclass) tape.cut(start, value, result);
  return result;
}

function writeItems(tape: Tape, value: object, type: BuiltIn, depth: number): number {
  const { kind } = type;
  const contents = contentsOf(value, kind);
  const { length } = contents;
  tape.push(type.shape(kind === 'Map' ? length * 2 : length));
  let result = kind === 'Array' ? listSeed(length) : contentSeed(kind);
  let order = 0;
  for (let i = 0; i < length; i++) {
    if (kind === 'Map') {
      const [key, item] = contents[i] as unknown[];
      result = hashEntry(result, writeItem(tape, key, depth), writeItem(tape, item, depth));
    } else {
      const itemHash = writeItem(tape, contents[i], depth);
      result = kind === 'Set' ? hashEntry(result, itemHash, 0) : fold(result, itemHash);
    }
    order = fold(order, result);
  }
  return length > 1 && (kind === 'Set' || kind === 'Map') ? withOrder(tape, result, order) : result;
}

/** To `hash` such an instance is an atom, so nothing in it is refused: what cannot be a key goes by identity. */
function writePresented(tape: Tape, value: object, items: unknown[]): number {
  const { unchecked } = tape;
  const shape = new Presented(value, items.length);
  // What goes by identity may hold itself, and is listed only once.
  if (shape.identity === value) {
    tape.listed ??= new Set();
    tape.listed.add(value);
  }
  tape.key.outline |= HAS_DETAILS;
  tape.push(shape);
  let result = hashAtom(shape.identity);
  for (const item of items) {
    const { length: start, position } = tape;
    try {
      result = fold(result, isObject(item) ? write(tape, item) : writeAtom(tape, item));
    } catch {
      tape.rewind(start);
      result = fold(result, writeAtom(tape, item));
      tape.countAsOne(position);
    }
  }
  tape.unchecked = unchecked;
  return result;
}

/** Order tells exact keys apart, so without it in the hash all the orders of a set would share one. */
function withOrder(tape: Tape, result: number, order: number): number {
  if (tape.detail !== 'exact') return result;
  tape.key.outline |= HAS_ORDER;
  return fold(result, order);
}

function withExtras(tape: Tape, start: number, result: number, extras: Extras | undefined): number {
  return extras === undefined ? result : withDetail(tape, start, result, extras, extras.facts());
}

/** Wraps the value that was written from `start` on. Its facts count in the hash, or many keys could share one. */
function withDetail(tape: Tape, start: number, result: number, shape: Shape, facts: unknown[]): number {
  tape.key.outline |= HAS_DETAILS;
  tape.insert(start, shape);
  return hashFacts(result, facts);
}
