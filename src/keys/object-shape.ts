// The names of plain objects form a tree, with one name for each branch. So two objects with the same keys get
// the very same token, and a name is hashed once. Dictionaries have endless shapes, so the tree starts afresh
// when it is full. A stored key holds only its list of names, and still matches a newer shape, slowly.
import { fold, hashAtom } from '../protocol/hash-primitives.js';
import type { Fields } from '../support/types.js';
import { type Prototype, samePrototype, withPrototype } from './prototypes.js';
import { Shape } from './shape.js';

/** Counted in branches. A long name or a long list of names counts as several. */
const TREE_SIZE = 8192;
const MOST_BLANK_FIELDS = 4096;

type Name = string | symbol;

export class ObjectShape extends Shape {
  private readonly prototype: Prototype;
  private readonly names: readonly Name[];

  constructor(prototype: Prototype, names: readonly Name[]) {
    super(names.length);
    this.prototype = prototype;
    this.names = names;
  }

  matches(other: Shape): boolean {
    if (!(other instanceof ObjectShape) || other.size !== this.size) return false;
    return (
      samePrototype(this.prototype, other.prototype) && this.names.every((name, i) => name === other.names[i])
    );
  }

  build(items: unknown[]): object {
    const { names, prototype } = this;
    // Starting from own properties keeps a key named `__proto__` as data.
    const object = { ...blankOf(names) };
    for (let i = 0; i < names.length; i++) object[names[i]] = items[i];
    return prototype === Object.prototype ? object : withPrototype(object, prototype);
  }
}

/** Kept apart from the shapes, and only for a while, since a blank takes more memory than its key. */
let blanks: { byNames: WeakMap<object, Fields>; fields: number } | undefined;

function blankOf(names: readonly Name[]): Fields {
  let blank = blanks?.byNames.get(names);
  if (blank !== undefined) return blank;
  blank = Object.fromEntries(names.map((name) => [name, undefined]));
  if (!blanks || blanks.fields > MOST_BLANK_FIELDS) blanks = { byNames: new WeakMap(), fields: 0 };
  blanks.byNames.set(names, blank);
  blanks.fields += names.length;
  return blank;
}

interface Tree {
  readonly prototype: Prototype;
  room: number;
}

/** The names that an object has shown so far. */
export class Branch {
  readonly size: number;
  /** The hash of the last name. */
  readonly nameHash: number;
  /** The hash of all names, in their order. */
  readonly orderHash: number;
  private readonly tree: Tree;
  private readonly parent: Branch | undefined;
  private readonly name: Name;
  private lastChild: Branch | undefined = undefined;
  /** Made for the second child. */
  private children: Map<Name, Branch> | undefined = undefined;
  private knownShape: ObjectShape | undefined = undefined;

  constructor(tree: Tree, parent: Branch | undefined, name: Name) {
    this.size = parent ? parent.size + 1 : 0;
    this.nameHash = hashAtom(name);
    this.orderHash = fold(parent?.orderHash ?? 0, this.nameHash);
    this.tree = tree;
    this.parent = parent;
    this.name = name;
  }

  with(name: Name): Branch {
    const last = this.lastChild;
    return last !== undefined && last.name === name ? last : this.turnTo(name);
  }

  private turnTo(name: Name): Branch {
    const { lastChild, tree } = this;
    let child = this.children?.get(name);
    if (child === undefined) {
      child = new Branch(tree, this, name);
      spend(tree, 1 + (String(name).length >> 6));
      if (lastChild !== undefined) this.children ??= new Map([[lastChild.name, lastChild]]);
      this.children?.set(name, child);
    }
    this.lastChild = child;
    return child;
  }

  /** The token of an object that has just these names. */
  shape(): ObjectShape {
    return this.knownShape ?? this.makeShape();
  }

  private makeShape(): ObjectShape {
    const { tree, size } = this;
    const names = new Array<Name>(size);
    for (let branch: Branch = this; branch.parent; branch = branch.parent)
      names[branch.size - 1] = branch.name;
    spend(tree, 1 + (size >> 3));
    this.knownShape = new ObjectShape(tree.prototype, names);
    return this.knownShape;
  }
}

let plainTrunk: Branch | undefined;
let otherTrunks: WeakMap<object, Branch> | undefined;

/** Where the names of an ordinary object start. */
export function trunk(): Branch {
  plainTrunk ??= newTrunk(Object.prototype);
  return plainTrunk;
}

/** The same for an object that has no prototype, or is of any realm. */
export function trunkFor(prototype: Prototype): Branch {
  if (prototype === Object.prototype) return trunk();
  otherTrunks ??= new WeakMap();
  const branch = otherTrunks.get(prototype ?? Branch) ?? newTrunk(prototype);
  otherTrunks.set(prototype ?? Branch, branch);
  return branch;
}

function newTrunk(prototype: Prototype): Branch {
  return new Branch({ prototype, room: TREE_SIZE }, undefined, '');
}

/** A full tree is let go. The objects that are being written finish in it. */
function spend(tree: Tree, room: number): void {
  tree.room -= room;
  if (tree.room >= 0) return;
  if (tree.prototype === Object.prototype) plainTrunk = undefined;
  else otherTrunks?.delete(tree.prototype ?? Branch);
}
