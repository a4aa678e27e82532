import { typeName } from '../support/errors.js';
import { defineHidden } from '../support/objects.js';
import { shared } from '../support/shared.js';
import { keyOfType, keyOfValue, lineage, type TypeKey } from './lineage.js';
import type { DispatchType } from './types.js';

/** A class that others belong to by shape or by registration. It works with `instanceof` and in dispatch. */
export type AbstractClass<T = object> = (abstract new () => T) & {
  /** Makes a class, and its subclasses, belong. Returns the class, so it is also a class decorator. */
  register<C extends NonNullable<DispatchType>>(type: C, context?: { readonly kind: 'class' }): C;
  [Symbol.hasInstance](value: unknown): value is T;
};

/** A test of shape. It is given a value, or a prototype, whose getters it must not run. */
export type Shape = (subject: object, isPrototype: boolean) => boolean;

/** What makes a value belong by a test of the value itself. */
export interface Predicate {
  /** The prototype of the class that it extends, itself or through a parent. */
  readonly base: object | undefined;
  /** The abstract classes that it extends. */
  readonly parents: readonly Abstract[];
  /** Whether the value belongs to `base` and to `parents`, and passes the test. */
  passes(value: unknown): boolean;
}

/** The record of an abstract class. Other copies of the library read it, so it is plain data. */
export interface Abstract {
  readonly name: string;
  /** The prototypes of the classes that belong by registration, and the abstract class's own. */
  readonly members: WeakSet<object>;
  /** The abstract classes that extend it, or were registered on it. */
  readonly children: Abstract[];
  readonly shape: Shape | undefined;
  /** If there is one, it decides in place of `shape`. */
  readonly predicate?: Predicate | undefined;
  /** The parents of a class that only joins a predicate with others. Where they all match, it settles their ambiguity. */
  readonly joined?: readonly Abstract[] | undefined;
}

const ABSTRACT = /* @__PURE__ */ Symbol.for('pyfunctools.abstract');

export function abstractOf(type: unknown): Abstract | undefined {
  return typeof type === 'function' && Object.hasOwn(type, ABSTRACT)
    ? Reflect.get(type, ABSTRACT)
    : undefined;
}

/** The abstract class and all that are more specific than it. */
export function familyOf(abstract: Abstract): Set<Abstract> {
  const family = new Set([abstract]);
  for (const { children } of family) for (const child of children) family.add(child);
  return family;
}

/** Whether all instances of the class with this key belong. */
export function holdsClass(abstract: Abstract, key: TypeKey): boolean {
  if (!key) return false;
  const keys = lineage(key) as object[];
  return [...familyOf(abstract)].some(
    ({ members, shape }) => keys.some((link) => members.has(link)) || shape?.(key, true),
  );
}

/** The members of the family that can admit a value by looking at it. */
export function judgesOf(abstract: Abstract): Abstract[] {
  const family = familyOf(abstract);
  // A predicate admits nothing that its parents do not hold already, and would ask them in a circle.
  return [...family].filter(
    ({ shape, predicate }) => shape && !predicate?.parents.some((parent) => family.has(parent)),
  );
}

export function admits({ shape, predicate }: Abstract, value: unknown): boolean {
  return predicate ? predicate.passes(value) : value != null && !!shape?.(Object(value), false);
}

/** Whether the value belongs: through its class, by a shape that is all its own, or by a predicate. */
export function holdsValue(abstract: Abstract, value: unknown, ask = admits): boolean {
  const keys = value == null ? [] : (lineage(keyOfValue(value)) as object[]);
  return (
    [...familyOf(abstract)].some(({ members }) => keys.some((link) => members.has(link))) ||
    judgesOf(abstract).some((judge) => ask(judge, value))
  );
}

export function noteRegistration(): void {
  const state = shared();
  state.registrations = (state.registrations ?? 0) + 1;
}

export function makeAbstractClass<T>(
  name: string,
  parents: readonly Abstract[],
  shape?: Shape,
  predicate?: Predicate,
): AbstractClass<T> {
  const type = class {
    constructor() {
      if (new.target === type)
        throw new TypeError(`cannot construct the abstract class '${name}'; extend it`);
    }
  };
  const members = new WeakSet([type.prototype]);
  const joined = shape ? undefined : joinedBy(parents);
  const abstract: Abstract = { name, members, children: [], shape, predicate, joined };
  Object.defineProperty(type, 'name', { value: name });
  defineHidden(type, ABSTRACT, abstract);
  defineHidden(type, Symbol.hasInstance, function (this: unknown, value: unknown) {
    // A class that extends this one inherits the method, and must keep the ordinary test.
    return this === type
      ? holdsValue(abstract, value)
      : Function.prototype[Symbol.hasInstance].call(this, value);
  });
  defineHidden(type, 'register', function (this: unknown, member: unknown) {
    if (this !== type && typeof this === 'function') {
      throw new TypeError(
        `register: '${this.name}' only extends the abstract class '${name}'; use abc.define`,
      );
    }
    addMember(abstract, member);
    return member;
  });
  for (const parent of parents) addMember(parent, type);
  return type as unknown as AbstractClass<T>;
}

/** No class can be registered for the values that pass a predicate, so extending it has to be enough. */
function joinedBy(parents: readonly Abstract[]): Abstract[] | undefined {
  const joined = parents.flatMap((parent) => parent.joined ?? parent);
  return parents.length > 1 && joined.some(({ predicate }) => predicate) ? joined : undefined;
}

function addMember(abstract: Abstract, member: unknown): void {
  const api = `${abstract.name}.register`;
  const key = keyOfType(api, member);
  if (!key) throw new TypeError(`${api}: type must be a class, not '${typeName(member)}'`);
  const child = abstractOf(member);
  if (child && child !== abstract && familyOf(child).has(abstract)) {
    throw new TypeError(
      `${api}: '${abstract.name}' already extends '${child.name}', so this would be a cycle`,
    );
  }
  if (child) abstract.children.push(child);
  else abstract.members.add(key);
  noteRegistration();
}
