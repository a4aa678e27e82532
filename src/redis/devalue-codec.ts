import { Buffer } from 'node:buffer';
import { parse, stringify } from 'devalue';
import { rowOf } from '../protocol/kind.js';
import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { dataTypeOf } from './data-type.js';
import { base64Of } from './text.js';
import type { Codec } from './types.js';

/** devalue does not promise its format. The build bundles one version, and fixed samples hold it to format 1. */
export function devalueCodec(): Codec {
  const reducers = { Bytes: reduce };
  const revivers = { Bytes: reviveBytes };
  return { stringify: (value) => stringify(value, reducers), parse: (text) => parse(text, revivers) };
}

/**
 * Sees every value before devalue does. It refuses what would come back as something else, and takes
 * over views, since devalue forgets that one was a Buffer and stores the whole of the memory behind it.
 */
function reduce(value: unknown): [type: string, base64: string] | undefined {
  if (!isObject(value)) return;
  const type = dataTypeOf(value, rowOf(value));
  if (!type || !isRevived(value, type)) {
    throw new TypeError(`this '${typeName(value)}' would not come back as it is`);
  }
  return ArrayBuffer.isView(value) ? [type, base64Of(value)] : undefined;
}

function isRevived(value: object, type: string): boolean {
  if (!type.startsWith('Temporal.')) return !type.startsWith('Value');
  // devalue builds these from the global Temporal, whichever one the value came from.
  const temporal = Reflect.get(globalThis, 'Temporal') as Fields | undefined;
  return value.constructor === temporal?.[type.slice('Temporal.'.length)];
}

function reviveBytes([type, base64]: [string, string]): ArrayBufferView {
  // A copy, because a small Buffer is a window on a pool that holds other data.
  const { buffer } = new Uint8Array(Buffer.from(base64, 'base64'));
  if (type === 'Buffer') return Buffer.from(buffer);
  const View = Reflect.get(globalThis, type) as new (buffer: ArrayBufferLike) => ArrayBufferView;
  if (View !== DataView && Object.getPrototypeOf(View ?? {}) !== Object.getPrototypeOf(Uint8Array)) {
    throw new TypeError(`'${type}' is not a type of view`);
  }
  return new View(buffer);
}
