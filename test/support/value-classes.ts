// Instances whose hooks are derived from a key, of every class that a shortcut past those hooks could get wrong.
import fc from 'fast-check';
import { adapt, compareBy, dataclass, eq, field, hash, ValueSet } from 'pyfunctools';
import { Alias } from './twins.js';

class Box {
  constructor(readonly content) {}
}
compareBy(Box, (box) => box.content);

class Inheriting extends Box {}

class Rekeyed extends Box {}
compareBy(Rekeyed, (box) => box.content);

/** Its hash comes from the derived hook, so it meets the others in a table. */
class NeverEqual extends Box {
  __eq__() {
    return false;
  }
  __hash__() {
    return super.__hash__();
  }
}

class Rehashed extends Box {
  __hash__() {
    return hash(this.content);
  }
}

/** Its hooks decline every value, itself too. */
class Borrowing {
  constructor(readonly content) {}
}
for (const hook of ['__eq__', '__hash__']) Borrowing.prototype[hook] = Box.prototype[hook];

class Path extends Array {}
compareBy(Path, (path) => [...path]);

class Pair extends dataclass({ a: field(), b: field({ default: 0 }) }, { frozen: true }) {}
class OtherPair extends Pair {}
class Noted extends dataclass({ note: field({ default: '', compare: false }) }, { extends: Pair }) {}

/** Its comparator never returns 0, so it is unequal to itself, though an array that holds it is not. */
class Unsettled {}
adapt(Unsettled, { compare: () => 1, hash: () => 0 });
const UNSETTLED = new Unsettled();

const FAMILIES = [
  [
    ...[Box, Box, Box, Inheriting, Rekeyed, NeverEqual, Rehashed, Borrowing].map(
      (Type) => (content) => new Type(content),
    ),
    (content) => Object.assign(new Box(content), { __eq__: () => false }),
    (content) => new Alias(new Box(content)),
  ],
  [
    ...[Pair, Pair, OtherPair, Noted].map((Type) => (a) => new Type({ a })),
    (a) => new Noted({ a, note: 'other' }),
    (a) => new Box([a, 0]),
    (a) => Path.of(a, 0),
    (a) => [a, 0],
  ],
];

const counting = (length) => [...Array(length).keys()];

/** In each family are contents that are equal but spelled apart, or spelled nearly alike. */
const CONTENTS = [
  [() => 0, () => -0, () => 0n, () => '0', () => new Alias(0)],
  [() => null, () => undefined, () => Number.NaN, () => []],
  [() => ['a', 1], () => ['a', 1n], () => ['a', 2], () => ['a'], () => new Alias(['a', 1])],
  [() => [[1], 2], () => [[1, 2]], () => [new Box([1]), 2], () => Object.assign([[1], 2], { total: 1 })],
  [() => ({ a: 1, b: 2 }), () => ({ b: 2, a: 1 }), () => new Set([1, 2]), () => new ValueSet([2, 1])],
  [() => new Date(0), () => [new Date(0)], () => new Box(new Box(1)), () => new Box(new Inheriting(1))],
  [() => UNSETTLED, () => [UNSETTLED], () => new Box(UNSETTLED), () => new Unsettled()],
  [() => [0], () => [-0], () => Object.assign([0], { __hash__: () => 1 })],
  [() => 'a'.repeat(256), () => 'a'.repeat(257), () => ['a'.repeat(257)], () => new Uint8Array(20)],
  [12, 13, 14, 31, 32, 130].map((length) => () => counting(length)),
];

const someOf = (families) =>
  fc.constantFrom(...families).chain((family) => fc.subarray(family, { minLength: 1, maxLength: 3 }));

/** A few functions that build, anew on each call, values which are easily taken for each other. */
export const lookalikes = fc
  .tuple(someOf(FAMILIES), someOf(CONTENTS))
  .map(([wrappers, contents]) => wrappers.flatMap((wrap) => contents.map((make) => () => wrap(make()))));

/** Whether a hash table is to take two values for one key, by their hooks alone. */
export const isSameKey = (stored, given) =>
  stored === given || (hash(stored) === hash(given) && eq(stored, given));
