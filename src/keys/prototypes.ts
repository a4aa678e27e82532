import { basePrototype, isNative, type Kind, tagOf } from '../protocol/kind.js';

export type Prototype = object | null;

/** Whether two prototypes are of one class. A built-in is the same class in every realm. */
export function samePrototype(a: Prototype, b: Prototype): boolean {
  if (a === b) return true;
  const [left, right] = [a?.constructor, b?.constructor];
  return isNative(left) && isNative(right) && left?.name === right?.name;
}

/** Whether two values are of one class or primitive type. */
export function sameClass(a: unknown, b: unknown): boolean {
  return samePrototype(Object.getPrototypeOf(Object(a)), Object.getPrototypeOf(Object(b)));
}

/** Whether the class of this name in the global scope is the one, as under a test runner's fake `Date`. */
function isGlobal(prototype: object, name: string): boolean {
  return Reflect.get(globalThis, name)?.prototype === prototype;
}

/** Whether a value of a built-in kind is of a class that we do not know, and so may have private state. */
export function isSubclass(prototype: object, kind: Kind): boolean {
  const base = basePrototype(prototype);
  if (kind === 'TypedArray')
    return Object.getPrototypeOf(prototype) !== base && !isGlobal(prototype, 'Buffer');
  return prototype !== base && !Object.hasOwn(prototype, '__row__') && !isGlobal(prototype, kind);
}

/** Whether it is a `Headers` or a `FormData`, which are nothing but their entries. */
export function isEntryList(value: object): boolean {
  const tag = tagOf(value);
  return (tag === 'Headers' || tag === 'FormData') && isGlobal(Object.getPrototypeOf(value), tag);
}

/** Whether it is one of those, or of a subclass. */
export function extendsEntryList(value: object): boolean {
  const tag = tagOf(value);
  const prototype = (tag === 'Headers' || tag === 'FormData') && Object.getPrototypeOf(value);
  return !!prototype && isGlobal(basePrototype(prototype), tag);
}

export function withPrototype<T extends object>(value: T, prototype: Prototype): T {
  return Object.getPrototypeOf(value) === prototype ? value : Object.setPrototypeOf(value, prototype);
}
