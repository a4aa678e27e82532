import { Buffer } from 'node:buffer';
import { rowOf } from '../protocol/kind.js';
import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { dataTypeOf } from './data-type.js';
import { base64Of } from './text.js';
import type { Codec } from './types.js';

const INSTALL = 'run `npm install devalue@6`, or pass the codec option';

/** devalue does not promise its format, so a copy that does not write this back as it read it is refused. */
const SAMPLE = '[{"a":1,"b":-1},["Map",2,3],["BigInt","1"],[4,-2,-6],["Date","1970-01-01T00:00:00.000Z"]]';

/** devalue is optional and has no CommonJS build, so it is imported on first use. */
export async function devalueCodec(): Promise<Codec> {
  let devalue: typeof import('devalue');
  try {
    devalue = await import('devalue');
  } catch (cause) {
    throw new Error(`sharedCache: the default codec needs the devalue package; ${INSTALL}`, { cause });
  }
  const { parse, stringify } = devalue;
  if (!rewritesSample(devalue)) {
    throw new Error(`sharedCache: the installed devalue writes another format; ${INSTALL}`);
  }
  const reducers = { Bytes: reduce };
  const revivers = { Bytes: reviveBytes };
  return { stringify: (value) => stringify(value, reducers), parse: (text) => parse(text, revivers) };
}

function rewritesSample(devalue: Codec): boolean {
  try {
    return devalue.stringify(devalue.parse(SAMPLE)) === SAMPLE;
  } catch {
    return false;
  }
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
