import { typeName } from '../support/errors.js';
import { isObject, keysOf } from '../support/objects.js';
import { shared } from '../support/shared.js';
import type { Callable, Fields } from '../support/types.js';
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
  const text = describe(value, hook as Callable);
  if (typeof text !== 'string') {
    throw new TypeError(`${typeName(value)}.__repr__ must return a string, not '${typeName(text)}'`);
  }
  return counted(clip(text), start);
}

function describe(value: object, hook: Callable): unknown {
  const state = shared();
  const describing = state.describing ?? [];
  state.describing = describing;
  describing.push(value);
  try {
    return hook.call(value);
  } finally {
    describing.pop();
  }
}

/** Whether `repr` is inside this object's `__repr__`. */
export function isBeingDescribed(value: object): boolean {
  return !!shared().describing?.includes(value);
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
  if (value === Symbol.for('pyfunctools.Placeholder')) return 'Placeholder';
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

/** How to print an object: the text around its items, and for fields, the keys to label them with. */
interface Layout {
  open: string;
  close?: string;
  items?: ArrayLike<unknown>;
  keys?: (string | symbol)[];
  /** The items are `[key, value]` entries, which are no level of nesting. */
  entries?: boolean;
}

function reprObject(value: object): string {
  const { open, close = '', items = [], keys, entries } = layoutOf(value);
  let text = open;
  for (let i = 0; i < (keys ?? items).length; i++) {
    if (i) text += counted(', ');
    if ((shared().printing?.length ?? 0) > LENGTH_LIMIT) return `${text}...${close}`;
    if (keys) text += `${counted(label(keys[i]))}: ${repr((value as Fields)[keys[i]])}`;
    else if (entries) text += `[${repr((items[i] as unknown[])[0])}, ${repr((items[i] as unknown[])[1])}]`;
    else text += repr(items[i]);
  }
  return text + close;
}

function label(key: string | symbol): string {
  return typeof key === 'symbol'
    ? `[${reprPrimitive(key)}]`
    : /^[A-Za-z_$][\w$]*$/.test(key)
      ? key
      : quote(key);
}

/** A partial function, of any copy of the library, prints as the call that makes it. */
function functionLayout(fn: { name: unknown }): Layout {
  for (const api of ['partial', 'partialMethod']) {
    const binding = Object.getOwnPropertyDescriptor(fn, Symbol.for(`pyfunctools.${api}`))?.value;
    if (!binding) continue;
    const [func, args, options] = binding as [Callable, unknown[], object | undefined];
    const keywords = options ? [{ __repr__: () => `keywords(${repr(options)})` }] : [];
    return { open: `${api}(`, close: ')', items: [func, ...args, ...keywords] };
  }
  return { open: `[Function ${oneLine(String(fn.name)) || '(anonymous)'}]` };
}

function layoutOf(value: object): Layout {
  if (typeof value === 'function') return functionLayout(value);
  const row = rowOf(value);
  const name = typeName(value);
  const constructed = (argument: unknown) => ({ open: `new ${name}(`, close: ')', items: [argument] });
  const listed = (open: string, close: string) => ({
    open,
    close,
    items: contentsOf(value, row),
    entries: row === 'Map',
  });
  switch (row) {
    case 'Array':
      return listed('[', ']');
    case 'Set':
    case 'Map':
    case 'TypedArray':
      return listed(`new ${name}([`, '])');
    case 'ArrayBuffer':
      return listed('new Uint8Array([', ']).buffer');
    case 'DataView':
      return listed(`new ${name}(new Uint8Array([`, ']).buffer)');
    case 'Date':
      return constructed((value as Date).toJSON() ?? Number.NaN);
    case 'URL':
    case 'URLSearchParams':
      return constructed(`${value}`);
    case 'RegExp':
      return { open: `${value}` };
    case 'Temporal':
      return { open: `${tagOf(value)}.from(${quote(`${value}`)})` };
  }
  if (builtInName(Object.getPrototypeOf(value) ?? value) === 'Error')
    return constructed((value as Error).message);
  const keys = keysOf(value);
  const prefix = row === 'Object' ? '' : `${name} `;
  return keys.length ? { open: `${prefix}{ `, close: ' }', keys } : { open: `${prefix}{}` };
}
