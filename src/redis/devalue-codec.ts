import { Buffer } from 'node:buffer';
import { DevalueError, parse, stringify } from 'devalue';
import { rowOf } from '../protocol/kind.js';
import { typeName } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { Fields } from '../support/types.js';
import { dataTypeOf } from './data-type.js';
import { base64Of } from './text.js';
import type { ClassCodec, Codec } from './types.js';

type Conversions = NonNullable<Parameters<typeof stringify>[1]>;

/** devalue does not promise its format. The build bundles one version, and fixed samples hold it to format 1. */
export function devalueCodec(classes: Record<string, ClassCodec>): Codec {
  const reducers: Conversions = {};
  const revivers: Conversions = { Bytes: reviveBytes };
  for (const [name, codec] of Object.entries(classes)) {
    // The prefix keeps a process that does not know the class from taking it for a built-in of that name.
    const type = `class:${name}`;
    // The wrapper is there because devalue takes a falsy result for "not mine".
    reducers[type] = (value: unknown) =>
      isObject(value) && codec.is(value) && { encoded: codec.encode(value) };
    revivers[type] = (wrapper: Fields) => {
      // devalue has met the instance again while it was still reading its data.
      if (!('encoded' in wrapper)) throw new TypeError(cycleThrough(`'${name}'`));
      return codec.decode(wrapper.encoded);
    };
  }
  reducers.Bytes = reduce;

  function write(value: unknown): string {
    try {
      return stringify(value, reducers);
    } catch (error) {
      throw error instanceof DevalueError ? withPath(error) : error;
    }
  }
  const read = (text: string) => parse(text, revivers);

  return {
    stringify(value) {
      const text = write(value);
      // In a cycle, `decode` gets data that is still being filled. That works only if it keeps the data as it is.
      const isAtRisk = text.includes('["class:') && hasInstanceInCycle(text);
      if (isAtRisk && write(read(text)) !== text) throw new TypeError(cycleThrough('one of classes'));
      return text;
    },
    parse: read,
  };
}

function cycleThrough(what: string): string {
  return `a cycle leads through ${what}, whose decode would get unfinished data; have encode leave that link out`;
}

/**
 * devalue's text is a list of values, in which a compound one holds the indices of its parts. They are numbered
 * as they are first met, so a value is in a cycle if it leads to an unfinished one whose index is no higher.
 */
function hasInstanceInCycle(text: string): boolean {
  const values: unknown[] = JSON.parse(text);
  /** For an unfinished value, its own index. For a finished one, the lowest that it led back to. */
  const leadsTo: number[] = [];
  let isFound = false;
  function lowestUnfinished(index: unknown): number {
    if (typeof index !== 'number' || !isObject(values[index])) return Infinity;
    if (index in leadsTo) return leadsTo[index] === index ? index : lowestUnfinished(leadsTo[index]);
    leadsTo[index] = index;
    const parts = Object.values(values[index]);
    let lowest = Infinity;
    for (const part of parts) lowest = Math.min(lowest, lowestUnfinished(part));
    if (lowest <= index && String(parts[0]).startsWith('class:')) isFound = true;
    leadsTo[index] = lowest < index ? lowest : Infinity;
    return leadsTo[index];
  }
  lowestUnfinished(0);
  return isFound;
}

/** Stands in for a refused value. devalue fails on a symbol, and only its own failures tell the path. */
const REFUSED = 'refused: ';

function withPath({ message, path, value }: DevalueError): TypeError {
  const isOurs = typeof value === 'symbol' && value.description?.startsWith(REFUSED);
  const reason = isOurs ? value.description?.slice(REFUSED.length) : message;
  return new TypeError(path ? `${path.replace(/^\./, '')}: ${reason}` : reason);
}

/**
 * Sees every value but those of `classes` before devalue does. It refuses what would come back as something
 * else, and takes over views, since devalue forgets that one was a Buffer and stores all the memory behind it.
 */
function reduce(value: unknown): [type: string, base64: string] | symbol | undefined {
  if (!isObject(value)) return;
  const type = dataTypeOf(value, rowOf(value));
  if (!type || !isRevived(value, type)) {
    return Symbol(`${REFUSED}this '${typeName(value)}' would not come back as it is`);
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
