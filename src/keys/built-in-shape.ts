import { basePrototype, type Kind } from '../protocol/kind.js';
import { isSubclass, samePrototype, withPrototype } from './prototypes.js';
import { Shape } from './shape.js';

/** Up to this many items, a shape is made once, and so is matched by reference. */
const MOST_SHARED = 32;

type Constructor = new (...source: unknown[]) => object;

/** A class of built-in data other than plain objects, with the shapes of its values. */
export class BuiltIn {
  readonly kind: Kind;
  readonly prototype: object;
  readonly isSubclass: boolean;
  private readonly shapes: BuiltInShape[] = [];

  constructor(kind: Kind, prototype: object) {
    this.kind = kind;
    this.prototype = prototype;
    this.isSubclass = isSubclass(prototype, kind);
  }

  shape(size: number): Shape {
    if (size > MOST_SHARED) return new BuiltInShape(this, size);
    while (this.shapes.length <= size) this.shapes.push(new BuiltInShape(this, this.shapes.length));
    return this.shapes[size];
  }
}

/** Its items are an array's or a set's own, a map's keys and values in turn, a few bytes, or one time or text. */
class BuiltInShape extends Shape {
  private readonly type: BuiltIn;

  constructor(type: BuiltIn, size: number) {
    super(size);
    this.type = type;
  }

  matches(other: Shape): boolean {
    return (
      other instanceof BuiltInShape &&
      other.size === this.size &&
      samePrototype(other.type.prototype, this.type.prototype)
    );
  }

  /** For a subclass this is the plain built-in, since the subclass's constructor may take anything. */
  build(items: unknown[]): object {
    const { kind, prototype, isSubclass } = this.type;
    if (prototype === Array.prototype) return items;
    const plain = construct(kind, prototype, items);
    return isSubclass ? plain : withPrototype(plain, prototype);
  }
}

function construct(kind: Kind, prototype: object, items: unknown[]): object {
  const Base = basePrototype(prototype).constructor as Constructor;
  switch (kind) {
    case 'Array':
      return items;
    case 'Set':
      return new Base(items);
    case 'Map':
      return new Base(Array.from({ length: items.length / 2 }, (_, i) => items.slice(i * 2, i * 2 + 2)));
    case 'RegExp': {
      const text = items[0] as string;
      const end = text.lastIndexOf('/');
      return new Base(text.slice(1, end), text.slice(end + 1));
    }
    case 'TypedArray': {
      // A Buffer is a Uint8Array with another prototype, and its own constructor is deprecated.
      const isBuffer = Object.getPrototypeOf(prototype) !== Base.prototype;
      return new (isBuffer ? Uint8Array : (prototype.constructor as typeof Uint8Array))(items as number[]);
    }
    case 'ArrayBuffer':
      return Uint8Array.from(items as number[]).buffer;
    case 'DataView':
      return new DataView(Uint8Array.from(items as number[]).buffer);
    default:
      return new Base(items[0]);
  }
}

const builtIns = /* @__PURE__ */ new WeakMap<object, BuiltIn>();
let arrays: BuiltIn | undefined;

export function builtInOf(value: object, kind: Kind): BuiltIn {
  const prototype = Object.getPrototypeOf(value);
  let type = builtIns.get(prototype);
  if (type === undefined) {
    type = new BuiltIn(kind, prototype);
    builtIns.set(prototype, type);
  }
  return type;
}

/** The shape of an ordinary array. */
export function arrayShape(length: number): Shape {
  arrays ??= builtInOf([], 'Array');
  return arrays.shape(length);
}
