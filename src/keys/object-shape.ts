// The shapes of plain objects form a tree, with one name for each branch. So two objects with the same
// keys get the very same token, and a name is hashed once. A shape outside the tree still matches, slowly.
import { fold, hashAtom } from '../protocol/hash-primitives.js';
import type { Fields } from '../support/types.js';
import { type Prototype, samePrototype, withPrototype } from './prototypes.js';
import { Shape } from './shape.js';

// Dictionaries have endless shapes, and must not fill the tree.
const MOST_BRANCHES = 4096;
const MOST_NAMES = 32;
const LONGEST_NAME = 64;

let plainTrunk: ObjectShape | undefined;
let otherTrunks: WeakMap<object, ObjectShape> | undefined;

type Name = string | symbol;

export class ObjectShape extends Shape {
  /** The hash of the last name. */
  readonly nameHash: number;
  /** The hash of all names, in their order. */
  readonly orderHash: number;
  private readonly prototype: Prototype;
  /** The top of its tree, which counts the branches. */
  private readonly trunk: ObjectShape;
  private branchCount = 0;
  private readonly parent: ObjectShape | undefined;
  private readonly name: Name;
  private branches: Map<Name, ObjectShape> | undefined;
  private lastBranch: ObjectShape | undefined = undefined;
  private template: { names: Name[]; blank: Fields } | undefined = undefined;

  constructor(prototype: Prototype, parent: ObjectShape | undefined, name: Name, inTree: boolean) {
    super(parent ? parent.size + 1 : 0);
    this.nameHash = hashAtom(name);
    this.orderHash = fold(parent?.orderHash ?? 0, this.nameHash);
    this.prototype = prototype;
    this.trunk = parent?.trunk ?? this;
    this.parent = parent;
    this.name = name;
    this.branches = inTree ? new Map() : undefined;
  }

  /** The shape with one more name. */
  with(name: Name): ObjectShape {
    const last = this.lastBranch;
    return last !== undefined && last.name === name ? last : this.branch(name);
  }

  private branch(name: Name): ObjectShape {
    const { branches, prototype } = this;
    let shape = branches?.get(name);
    if (shape === undefined) {
      const isCommon = typeof name === 'string' && name.length <= LONGEST_NAME && this.size < MOST_NAMES;
      if (!branches || !isCommon) return new ObjectShape(prototype, this, name, false);
      shape = new ObjectShape(prototype, this, name, true);
      branches.set(name, shape);
      this.trunk.branchCount++;
    }
    this.lastBranch = shape;
    if (this.trunk.branchCount === MOST_BRANCHES) this.trunk.prune();
    return shape;
  }

  /** Starts the tree afresh. A stored key then keeps only its own shape alive, and that shape's parents. */
  private prune(): void {
    for (const branch of this.branches?.values() ?? []) branch.prune();
    this.branches = this.parent ? undefined : new Map();
    this.lastBranch = undefined;
    this.branchCount = 0;
  }

  matches(other: Shape): boolean {
    if (!(other instanceof ObjectShape) || !samePrototype(this.prototype, other.prototype)) return false;
    let left: ObjectShape | undefined = this;
    let right: ObjectShape | undefined = other;
    while (left && right && left.name === right.name) {
      left = left.parent;
      right = right.parent;
    }
    return left === right;
  }

  build(items: unknown[]): object {
    this.template ??= this.makeTemplate();
    const { names, blank } = this.template;
    // Starting from own properties keeps a key named `__proto__` as data.
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = items[i];
    return this.prototype === Object.prototype ? object : withPrototype(object, this.prototype);
  }

  private makeTemplate(): { names: Name[]; blank: Fields } {
    const names: Name[] = [];
    for (let shape: ObjectShape = this; shape.parent; shape = shape.parent) names.push(shape.name);
    names.reverse();
    return { names, blank: Object.fromEntries(names.map((name) => [name, undefined])) };
  }
}

/** The shape of `{}`. */
export function emptyShape(): ObjectShape {
  plainTrunk ??= new ObjectShape(Object.prototype, undefined, '', true);
  return plainTrunk;
}

/** The shape of an empty object that has no prototype, or is of any realm. */
export function emptyShapeFor(prototype: Prototype): ObjectShape {
  if (prototype === Object.prototype) return emptyShape();
  otherTrunks ??= new WeakMap();
  const id = prototype ?? ObjectShape;
  const shape = otherTrunks.get(id) ?? new ObjectShape(prototype, undefined, '', true);
  otherTrunks.set(id, shape);
  return shape;
}
