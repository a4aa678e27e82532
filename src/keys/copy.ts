import { contentsOf } from '../protocol/contents.js';
import { basePrototype, isContainer } from '../protocol/kind.js';
import { copyLeaf, snapshot } from '../protocol/snapshot.js';
import type { BuiltIn } from './built-in-shape.js';
import { samePrototype, withPrototype } from './prototypes.js';
import { Shape } from './shape.js';

/**
 * A whole value as one token: bytes, which would take eight times the room on a tape, or one of our own
 * collections, which can share its stored keys. It only borrows the value until the key is to be kept.
 */
export class Copy extends Shape {
  private readonly type: BuiltIn;
  private value: object;

  constructor(type: BuiltIn, value: object) {
    super(0);
    this.type = type;
    this.value = value;
  }

  stopBorrowing(): void {
    this.value = this.duplicate();
  }

  matches(other: Shape): boolean {
    const { kind, prototype } = this.type;
    if (!(other instanceof Copy) || !samePrototype(prototype, other.type.prototype)) return false;
    const left = contentsOf(this.value, kind);
    const right = contentsOf(other.value, kind);
    if (left.length !== right.length) return false;
    for (let i = 0; i < left.length; i++) if (!Object.is(left[i], right[i])) return false;
    return true;
  }

  build(_items: unknown[], forUser: boolean): object {
    // A subclass's key may be given its class back, which must not happen to the stored value.
    return forUser || this.type.isSubclass ? this.duplicate() : this.value;
  }

  private duplicate(): object {
    const { kind, prototype, isSubclass } = this.type;
    if (!isSubclass) return snapshot(this.value);
    if (!isContainer(kind)) return copyLeaf(this.value, kind);
    return withPrototype(snapshot(this.value), basePrototype(prototype));
  }
}
