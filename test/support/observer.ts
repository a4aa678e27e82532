import { eq } from 'pyfunctools';

const isObject = (value) => Object(value) === value;
const hasHooks = (value) => isObject(value) && ('__eq__' in value || 'hashCode' in value);
const sameLists = (a, b, same) => a.length === b.length && a.every((item, i) => same(item, b[i]));

/** What a built-in holds beside its own properties, or `undefined` for an object that is not data. */
function internalsOf(value) {
  if ([Set, Map, Headers, FormData].some((type) => value instanceof type)) return [...value];
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof RegExp || value instanceof URL || value instanceof URLSearchParams)
    return [`${value}`];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  const prototype = Object.getPrototypeOf(value);
  const isData =
    ArrayBuffer.isView(value) || Array.isArray(value) || [Object.prototype, null].includes(prototype);
  return isData ? [] : undefined;
}

/**
 * Whether two values look alike to one who reads their classes, own keys, descriptors and contents. It is written
 * without the key engine, to hold `by: 'value'` to its promise. Instances with hooks get their say.
 */
export function looksTheSame(a, b): boolean {
  if (Object.is(a, b)) return true;
  if (hasHooks(a) || hasHooks(b)) return eq(a, b);
  if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const internals = internalsOf(a);
  if (!internals || !sameLists(internals, internalsOf(b), looksTheSame)) return false;
  // A host may keep its own state under symbols.
  const keysOf = a instanceof Headers || a instanceof FormData ? Object.getOwnPropertyNames : Reflect.ownKeys;
  return sameLists(keysOf(a), keysOf(b), (name, other) => {
    if (name !== other) return false;
    const [left, right] = [a, b].map((owner) => Object.getOwnPropertyDescriptor(owner, name));
    return (
      left.enumerable === right.enumerable && left.get === right.get && looksTheSame(left.value, right.value)
    );
  });
}
