// The commonest compound keys of a collection are flat: a short array of primitives, or an instance whose derived key
// is such an array or one primitive. They hold no cycle, hook or shared part, so they are compared with a row as they
// are, and need no tape. Their tokens and hashes are those that `write.ts` gives.
import { hasHashHook, hashFlatTuple } from '../protocol/hash.js';
import { hashAtom } from '../protocol/hash-primitives.js';
import { isBareArray } from '../protocol/kind.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { arrayShape } from './built-in-shape.js';
import { Derived, derivedShapeOf, isWorthSpelling } from './derived.js';
import { type KeyTable, UNSURE } from './key-table.js';
import { type Key, keyOf, tokensIn } from './tape.js';

/** With more, the tokens of an instance would not fit in a row. */
const MOST_ITEMS = 13;

/** In place of a value: only look. */
export const NO_VALUE = /* @__PURE__ */ Symbol('no value');

/**
 * Answers as `KeyTable.findAtom` does, for a table that matches by `eq`. A right `guess` of the slot spares the hash.
 * A key that is absent is added with `value`, if there is one.
 */
export function findFlat(table: KeyTable, key: object, guess: number, value: unknown): number {
  if (!hasHashHook(key))
    return isShortArray(key) ? findContent(table, key, undefined, key, guess, value) : UNSURE;
  const shape = derivedShapeOf(key as Fields);
  if (shape === undefined) return UNSURE;
  const content = shape.keyOf(key);
  const mayBeFlat = !isObject(content) || (isShortArray(content) && !hasHashHook(content));
  return mayBeFlat ? findContent(table, key, shape, content, guess, value) : UNSURE;
}

function isShortArray(value: object): boolean {
  return isBareArray(value) && value.length <= MOST_ITEMS;
}

/**
 * `content` is the key itself, or with a `shape` its derived key. These are not put in an object, since garbage from
 * each lookup slows a large table by a third.
 */
function findContent(
  table: KeyTable,
  key: object,
  shape: Derived | undefined,
  content: unknown,
  guess: number,
  value: unknown,
): number {
  // An item may have a getter, which may change the table.
  const { changes } = table;
  if (table.isInUse(guess) && holdsContent(table, guess, shape, content) && changes === table.changes)
    return guess;
  const hash = Array.isArray(content) ? hashFlatTuple(content) : hashAtom(content);
  if (hash === undefined) return UNSURE;
  const slot = table.firstWith(hash);
  if (slot !== 0)
    return holdsContent(table, slot, shape, content) && changes === table.changes ? slot : UNSURE;
  if (value === NO_VALUE) return 0;
  const tokens = tokensOf(key, shape, content);
  if (changes !== table.changes || (shape !== undefined && !isWorthSpelling(tokens, tokens.length)))
    return UNSURE;
  table.add(keyOf(tokens, hash), value);
  return 0;
}

function holdsContent(table: KeyTable, slot: number, shape: Derived | undefined, content: unknown): boolean {
  if (shape !== undefined && !table.holdsAt(slot, 0, shape)) return false;
  const start = shape === undefined ? 0 : 2;
  if (!Array.isArray(content)) return table.holdsAt(slot, start, content);
  return table.holdsList(slot, start, arrayShape(content.length), content);
}

function tokensOf(key: object, shape: Derived | undefined, content: unknown): unknown[] {
  if (!Array.isArray(content)) return [shape, key, content];
  const start = shape === undefined ? 0 : 2;
  const tokens = new Array(start + 1 + content.length);
  if (shape !== undefined) {
    tokens[0] = shape;
    tokens[1] = key;
  }
  tokens[start] = arrayShape(content.length);
  for (let i = 0; i < content.length; i++) tokens[start + 1 + i] = content[i];
  return tokens;
}

/** The value of a key, if it is a flat array, or an instance that is spelled out. */
export function readFlat({ tokens, length }: Key): unknown {
  if (length > MOST_ITEMS || tokens[0] !== arrayShape(length - 1))
    return Derived.is(tokens[0]) ? tokens[1] : undefined;
  for (let i = 1; i < length; i++) if (isObject(tokens[i])) return undefined;
  return tokensIn(tokens, 1, length - 1);
}
