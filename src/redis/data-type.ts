import { Buffer } from 'node:buffer';
import { type Row, tagOf } from '../protocol/kind.js';
import { ownerOf } from '../support/objects.js';

/**
 * The name by which every process knows this object's class, if its built-in content is all there is to it.
 * A subclass or an added field has no name: another process could not tell it from the plain built-in.
 */
export function dataTypeOf(value: object, row: Row): string | undefined {
  if (row === 'Object') return row;
  if (row === 'identity' || row === 'equals') return;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Buffer.prototype) return 'Buffer';
  if (row === 'TypedArray') return depthOf(prototype) === 3 ? tagOf(value) : undefined;
  if (row === 'Temporal') return ownTag(value);
  if ((row === 'Map' || row === 'Set') && tagOf(value) === `Value${row}`) return ownTag(value);
  return depthOf(prototype) === 2 && !hasFields(value, row) ? row : undefined;
}

/** Counting links, unlike comparing them, recognises a built-in of any realm. */
function depthOf(prototype: object | null): number {
  return prototype ? 1 + depthOf(Object.getPrototypeOf(prototype)) : 0;
}

/** The tag, unless it comes from a parent class. */
function ownTag(value: object): string | undefined {
  const owner = ownerOf(value, Symbol.toStringTag);
  return owner === value || owner === Object.getPrototypeOf(value) ? tagOf(value) : undefined;
}

function hasFields(value: object, row: Row): boolean {
  // An array lists its indices first.
  const last = Object.keys(value).at(-1);
  return last !== undefined && !(row === 'Array' && /^(?:0|[1-9]\d*)$/.test(last));
}
