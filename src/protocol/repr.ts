import { typeName } from '../support/errors.js';
import { isObject, keysOf } from '../support/objects.js';
import { shared } from '../support/shared.js';
import type { Fields } from '../support/types.js';
import { contentsOf } from './contents.js';
import { builtInName, rowOf, tagOf } from './kind.js';
import { NotImplemented } from './not-implemented.js';
import { NESTING_LIMIT } from './walk.js';

const LENGTH_LIMIT = 100_000;

/**
 * A one-line view for developers: `__repr__` if there is one, else JavaScript's literal form.
 * It writes `...` at a cycle, past 1,000 levels and past 100,000 characters.
 *
 * @example
 * ```ts
 * repr({ id: 1n, tags: new Set(['a']) }); // => "{ id: 1n, tags: new Set(['a']) }"
 * ```
 */
export function repr(value: unknown): string {
  if (!isObject(value)) return counted(clip(reprPrimitive(value)));
  const hook = (value as Fields).__repr__;
  if (typeof hook !== 'function') return guarded(value, reprObject, '...');
  const start = shared().printing?.length;
  const text = hook.call(value);
  if (typeof text !== 'string') {
    throw new TypeError(`${typeName(value)}.__repr__ must return a string, not '${typeName(text)}'`);
  }
  return counted(clip(text), start);
}

/** Prints `value`, unless it is being printed already or the output has reached a limit. */
export function guarded<T>(value: T, print: (value: T) => string, fill: string): string {
  const state = shared();
  const outer = state.printing;
  const printing = outer ?? { open: new Set(), length: 0 };
  const { open, length } = printing;
  if (open.has(value) || open.size >= NESTING_LIMIT || length > LENGTH_LIMIT) return fill;
  state.printing = printing;
  open.add(value);
  try {
    const text = print(value);
    return typeof text === 'string' ? counted(clip(text), length) : text;
  } finally {
    open.delete(value);
    state.printing = outer;
  }
}

/** Adds `text` to the length printed so far. `start` leaves out the parts of it that were counted already. */
function counted(text: string, start?: number): string {
  const { printing } = shared();
  if (printing) printing.length = (start ?? printing.length) + text.length;
  return text;
}

function clip(text: string): string {
  return text.length > LENGTH_LIMIT ? `${text.slice(0, LENGTH_LIMIT)}...` : text;
}

function reprPrimitive(value: unknown): string {
  if (typeof value === 'string') return quote(value.slice(0, LENGTH_LIMIT));
  if (typeof value === 'bigint') return `${value}n`;
  if (value === NotImplemented) return 'NotImplemented';
  return Object.is(value, -0) ? '-0' : oneLine(String(value));
}

function oneLine(text: string): string {
  return text.replace(
    /[\n\r\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${oneLine(escaped.replace(/\\.|'/g, (match) => (match === "'" ? "\\'" : match === '\\"' ? '"' : match)))}'`;
}

function list<T>(items: ArrayLike<T>, print: (item: T) => string): string {
  const parts: string[] = [];
  for (let i = 0; i < items.length; i++) {
    if ((shared().printing?.length ?? 0) > LENGTH_LIMIT) return [...parts, '...'].join(', ');
    parts.push(print(items[i]));
  }
  return parts.join(', ');
}

function reprObject(value: object): string {
  if (typeof value === 'function') return `[Function ${oneLine(String(value.name)) || '(anonymous)'}]`;
  const row = rowOf(value);
  const name = typeName(value);
  switch (row) {
    case 'Object':
      return reprFields(value as Fields);
    case 'Array':
      return `[${list(value as unknown[], repr)}]`;
    case 'Set':
    case 'TypedArray':
      return `new ${name}([${list(contentsOf(value, row), repr)}])`;
    case 'Map':
      return `new ${name}([${list(contentsOf(value, row) as unknown[][], (entry) => `[${list(entry, repr)}]`)}])`;
    case 'ArrayBuffer':
    case 'DataView': {
      const buffer = `new Uint8Array([${list(contentsOf(value, row), repr)}]).buffer`;
      return row === 'DataView' ? `new ${name}(${buffer})` : buffer;
    }
    case 'Date':
      return `new ${name}(${repr((value as Date).toJSON() ?? Number.NaN)})`;
    case 'RegExp':
      return `${value}`;
    case 'URL':
    case 'URLSearchParams':
      return `new ${name}(${quote(`${value}`)})`;
    case 'Temporal':
      return `${tagOf(value)}.from(${quote(`${value}`)})`;
    default:
      if (builtInName(Object.getPrototypeOf(value) ?? value) !== 'Error')
        return `${name} ${reprFields(value as Fields)}`;
      return `new ${name}(${repr((value as Error).message)})`;
  }
}

function reprFields(value: Fields): string {
  const fields = list(keysOf(value), (key) => {
    const isName = typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key);
    const label = isName ? key : typeof key === 'string' ? quote(key) : `[${reprPrimitive(key)}]`;
    return `${counted(label)}: ${repr(value[key])}`;
  });
  return fields ? `{ ${fields} }` : '{}';
}
