// What cannot be copied is held beside its content: a subclass of a built-in, which may have private state,
// and an instance that presents itself as a collection.
import { eq } from '../protocol/eq.js';
import { basePrototype, type Kind, kindOf, tagOf } from '../protocol/kind.js';
import { subclassFields } from '../protocol/snapshot.js';
import { defineHidden, ownerOf } from '../support/objects.js';
import type { Callable } from '../support/types.js';
import { extendsEntryList, isEntryList } from './prototypes.js';
import { Shape } from './shape.js';

/** An instance of a subclass. Its one item is its content, as the plain built-in. */
export class Subclassed extends Shape {
  private readonly original: object;
  private readonly prototype: object;
  private readonly byIdentity: boolean;

  constructor(original: object, prototype: object, byIdentity: boolean) {
    super(1);
    this.original = original;
    this.prototype = prototype;
    this.byIdentity = byIdentity;
  }

  matches(other: Shape): boolean {
    return other instanceof Subclassed && (!this.byIdentity || other.original === this.original);
  }

  /** Only the original has the private state, so it is handed back for as long as it has this content. */
  build([content]: object[]): object {
    const { original, prototype } = this;
    if (stillEquals(original, content)) return original;
    // A class that lists its content in its own way keeps it elsewhere, and a copy of that class would be empty.
    const lister = ownerOf(prototype, Symbol.iterator);
    const keepsOwnContent = lister !== null && lister !== basePrototype(prototype);
    return keepsOwnContent ? content : standIn(content, original, prototype);
  }
}

function stillEquals(original: object, content: object): boolean {
  try {
    const names = [original, content].flatMap((value) => subclassFields(value, kindOf(value)));
    const sameField = (name: string) => Object.is(Reflect.get(original, name), Reflect.get(content, name));
    return names.every(sameField) && eq(original, content);
  } catch {
    // A draft that has been revoked, for one.
    return false;
  }
}

/** The content in the original's class. A member that needs private state gets it from the original. */
function standIn(content: object, original: object, prototype: object): object {
  const orOnOriginal = (member: Callable) =>
    function (this: unknown, ...args: unknown[]) {
      try {
        return member.apply(this, args);
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
        return member.apply(original, args);
      }
    };
  for (let owner = prototype; owner !== basePrototype(prototype); owner = Object.getPrototypeOf(owner)) {
    for (const name of Reflect.ownKeys(owner)) {
      if (name === 'constructor' || Object.hasOwn(content, name)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(owner, name) as PropertyDescriptor;
      const { get, value } = descriptor;
      if (get) Object.defineProperty(content, name, { ...descriptor, get: orOnOriginal(get) });
      else if (typeof value === 'function') defineHidden(content, name, orOnOriginal(value));
    }
  }
  return Object.setPrototypeOf(content, prototype);
}

/** An instance that presents itself as a collection. Its items are its keys and values, or its members. */
export class Presented extends Shape {
  /** What must be the same beside the items: the instance, or for `Headers` and `FormData` only the class. */
  readonly identity: object;
  private readonly original: object;

  constructor(original: object, size: number) {
    super(size);
    this.identity = isEntryList(original) ? Object.getPrototypeOf(original) : original;
    this.original = original;
  }

  matches(other: Shape): boolean {
    return other instanceof Presented && other.identity === this.identity && other.size === this.size;
  }

  /** `Headers` and `FormData` that have changed come back as a copy. No other such instance can be made anew. */
  build(items: unknown[], forUser: boolean): object {
    const { original } = this;
    if (!forUser || !extendsEntryList(original) || isSameList(presentedItems(original, 'identity'), items))
      return original;
    const prototype = Object.getPrototypeOf(original);
    const copy = new (basePrototype(prototype).constructor as new () => EntryList)();
    for (let i = 0; i < items.length; i += 2) copy.append(items[i], items[i + 1]);
    return standIn(copy, original, prototype);
  }
}

interface EntryList {
  append(name: unknown, value: unknown): void;
}

function isSameList(a: unknown[] | undefined, b: unknown[]): boolean {
  return a?.length === b.length && a.every((item, i) => item === b[i]);
}

/** The items of a value that presents itself as a collection; `undefined` for any other. */
export function presentedItems(value: object, kind: Kind): unknown[] | undefined {
  const tag = tagOf(value);
  if (tag !== 'Set' && tag !== 'Map' && tag !== 'Headers' && tag !== 'FormData') return undefined;
  try {
    const items = [...(value as Iterable<unknown>)];
    const fields = kind === 'Object' ? Object.entries(value).flat() : [];
    return (tag === 'Set' ? items : items.flat()).concat(fields);
  } catch {
    // It only has the tag.
    return undefined;
  }
}
