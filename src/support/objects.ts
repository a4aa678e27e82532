/** Whether the value has an identity of its own: an object or a function. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** The first object on the prototype chain, starting with `object` itself, that owns `key`. */
export function ownerOf(object: object | null, key: PropertyKey): object | null {
  while (object && !Object.hasOwn(object, key)) object = Object.getPrototypeOf(object);
  return object;
}

/** Defines a property the way `class` defines a method: replaceable, and hidden from `Object.keys`. */
export function defineHidden(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, configurable: true, enumerable: false });
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

export function hasSymbolKeys(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}

/** The own enumerable keys, symbols too. */
export function keysOf(object: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (isEnumerable(object, symbol)) keys.push(symbol);
  }
  return keys;
}
