// Arguments as text that is the same in every process. This is part of the stored format.
import { createHash } from 'node:crypto';
import { contentsOf } from '../protocol/contents.js';
import { type Row, rowOf } from '../protocol/kind.js';
import { typeName } from '../support/errors.js';
import type { Fields } from '../support/types.js';
import { dataTypeOf } from './data-type.js';
import { base64Of } from './text.js';

const LONGEST_TEXT = 200;
const NESTING_LIMIT = 1000;

/** For each object met so far: its text, or `null` while that is being written. */
type Written = Map<object, string | null>;

/** Two lists have the same text only if a function could not tell them apart. */
export function keyText(args: readonly unknown[]): string {
  return shorten(writeList(args, 0));
}

/** Doing this at every level also keeps shared substructure from growing the text exponentially. */
function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `#${createHash('sha256').update(text).digest('base64url')}` : text;
}

function writeList(items: ArrayLike<unknown>, depth: number, written?: Written): string {
  let text = '';
  for (let i = 0; i < items.length; i++) {
    if (i) text += ',';
    text += write(items[i], depth, written);
  }
  return text;
}

function write(value: unknown, depth: number, written?: Written): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value);
    case 'bigint':
      return `${value}n`;
    case 'symbol':
    case 'function':
      throw new TypeError(refusal(`a ${typeof value}`));
    case 'object':
      return value ? writeObject(value, depth + 1, written ?? new Map()) : 'null';
    default:
      return Object.is(value, -0) ? '-0' : String(value);
  }
}

function writeObject(value: object, depth: number, written: Written): string {
  let text = written.get(value);
  if (text === null) throw new TypeError(refusal('a value that contains itself (a cycle)'));
  if (text) return text;
  if (depth > NESTING_LIMIT) throw new RangeError(refusal('a value nested deeper than 1,000 levels'));
  const row = rowOf(value);
  const type = dataTypeOf(value, row);
  if (!type) throw new TypeError(refusal(`this '${typeName(value)}', which is not plain built-in data`));
  written.set(value, null);
  const contents = writeList(partsOf(value, row, type), depth, written);
  if (row === 'Array') text = shorten(`[${contents}]`);
  else text = shorten(`${Object.getPrototypeOf(value) ? type : 'NullObject'}(${contents})`);
  written.set(value, text);
  return text;
}

function partsOf(value: object, row: Row, type: string): ArrayLike<unknown> {
  switch (row) {
    case 'Object':
    case 'Map': {
      const parts: unknown[] = [];
      for (const [key, item] of contentsOf(value, row) as unknown[][]) parts.push(key, item);
      return parts;
    }
    case 'TypedArray':
    case 'DataView':
    case 'ArrayBuffer':
      return [base64Of(contentsOf(value, row) as Uint8Array)];
    case 'Temporal':
      return type === 'Temporal.Duration' ? durationFields(value as Fields) : [value.toString()];
    default:
      return contentsOf(value, row);
  }
}

/** A duration's own text is the same for one second and for 1,000 milliseconds. */
function durationFields(duration: Fields): unknown[] {
  const units = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds';
  return units.split(' ').map((unit) => duration[unit]);
}

function refusal(what: string): string {
  return `sharedCache: cannot make a key of ${what}; use the key option to pick the data that identifies the call`;
}
