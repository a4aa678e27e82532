// Pairs of values that are built from one plan, and so are alike but for a few small differences.
import fc from 'fast-check';
import { eq, hash } from 'pyfunctools';

/** An instance that equals the value it stands for, be that a primitive or a tuple. */
export class Alias {
  constructor(readonly value: unknown) {}
  __eq__(other) {
    return eq(this.value, other instanceof Alias ? other.value : other);
  }
  __hash__() {
    return hash(this.value);
  }
}

class Rows extends Array {}
class Moment extends Date {}

const SYMBOL = Symbol('key');
const hide = (object, name, value) => Object.defineProperty(object, name, { value });
const fields = (names, items) => Object.fromEntries(items.map((item, i) => [names[i], item]));
const pairs = (items) => items.map((item, i) => [i, item]);

function formOf(value) {
  const form = new FormData();
  form.append('a', value);
  return form;
}

/** In each family are values that are easily taken for each other. The makers get the items, if any. */
const LEAVES = [
  [() => 0, () => -0, () => 0n, () => false, () => ''],
  [() => 1, () => 1n, () => '1', () => true, () => 1.5],
  [() => undefined, () => null, () => Number.NaN, () => SYMBOL],
  [() => new Date(0), () => new Date(1), () => new Moment(0), () => Object.assign(new Date(0), { a: 1 })],
  [() => /a/g, () => /a/, () => Object.assign(/a/g, { lastIndex: 1 }), () => '/a/g'],
  [() => Uint8Array.of(1), () => Buffer.of(1), () => Int8Array.of(1), () => Uint8Array.of(1).buffer],
  [() => Float64Array.of(0), () => Float64Array.of(-0), () => Float32Array.of(0)],
  [() => new URLSearchParams('a=1'), () => new Headers({ a: '1' }), () => new Headers({ a: '2' })],
  [() => formOf('1'), () => formOf('2'), () => new Headers({ a: '1' })],
];

const CONTAINERS = [
  [
    (items) => items,
    (items) => Rows.from(items),
    (items) => Object.assign(items, { total: 1 }),
    (items) => hide(items, 'total', 1),
    (items) => [...items, undefined],
    (items) => Object.assign(items, { length: items.length + 1 }),
    (items) => [items.slice(0, 1), ...items.slice(1)],
  ],
  [
    (items) => fields('abc', items),
    (items) => Object.fromEntries(Object.entries(fields('abc', items)).reverse()),
    (items) => fields(['__proto__', SYMBOL], items),
    (items) => Object.setPrototypeOf(fields('abc', items), null),
    (items) => hide(fields('abc', items), 'd', 1),
    (items) => ({ ...fields('abc', items), d: 1 }),
  ],
  [(items) => new Set(items), (items) => new Set(items.reverse()), (items) => items],
  [(items) => new Map(pairs(items)), (items) => new Map(pairs(items).reverse()), pairs],
  // Large enough to be stored apart, and held twice.
  [
    (items) => Array(2).fill([...Array(130).keys(), items]),
    (items) => [0, 1].map(() => [...Array(130).keys(), items]),
  ],
];

/** How far apart in their family the twins are. Neighbours are the most alike. */
const distance = fc.constantFrom(...Array(12).fill(0), 1, 1, 1, 2, 3);

function twinsOf(aliasOdds: number) {
  const rarely = (odds) => fc.integer({ min: 0, max: 99 }).map((n) => n >= 100 - odds);
  const node = (families, children) =>
    fc
      .tuple(fc.constantFrom(...families), fc.nat(99), distance, children)
      .chain((plan) => fc.tuple(fc.constant(plan), rarely(aliasOdds), rarely(aliasOdds)))
      .map(([[family, first, distance, items], ...isAlias]) => (side) => {
        const make = family[(first + side * distance) % family.length];
        const value = make(items.map((item) => item(side)));
        return isAlias[side] ? new Alias(value) : value;
      });
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, node(LEAVES, fc.constant([])), {
      weight: 3,
      arbitrary: node(CONTAINERS, fc.array(tie('value'), { maxLength: 2 })),
    }),
  })).value;
}

/** A function that builds, anew on each call, the first twin from 0 and the second from 1. */
export const twins = twinsOf(0);

/** The same, with an `Alias` in place of some of the parts. */
export const twinsWithAliases = twinsOf(15);
