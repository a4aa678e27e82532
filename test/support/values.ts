import fc from 'fast-check';
import { List } from 'immutable';
import { hash, NotImplemented } from 'pyfunctools';
import { Temporal } from 'temporal-polyfill';

/** A number in a box, with equality, `<` and a hash. */
export class Boxed {
  constructor(readonly n: number) {}
  __eq__(other) {
    return other instanceof Boxed ? this.n === other.n : NotImplemented;
  }
  __lt__(other) {
    return other instanceof Boxed ? this.n < other.n : NotImplemented;
  }
  __hash__() {
    return hash(this.n);
  }
}

/** A fraction that also knows plain numbers. */
export class Fraction {
  constructor(
    readonly top: number,
    readonly bottom: number,
  ) {}
  __eq__(other) {
    if (typeof other === 'number') return this.top === other * this.bottom;
    return other instanceof Fraction ? this.top * other.bottom === other.top * this.bottom : NotImplemented;
  }
  __hash__() {
    return hash(this.top / this.bottom);
  }
}

/** Every instance has the same hash. */
export class Colliding extends Boxed {
  override __hash__() {
    return 0;
  }
}

export function nest(
  depth: number,
  wrap: (inner: unknown) => unknown = (inner) => [inner],
  leaf: unknown = 0,
) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

const SYMBOL = Symbol('key');
const IDENTITIES = [SYMBOL, Symbol.for('registered'), () => 0, new (class Thing {})()];
const small = fc.integer({ min: 0, max: 2 });

/**
 * A recipe builds a value. Each call gives a fresh but equal one, spelled differently when `other` is set.
 * `id` says, without the library's help, which recipes build equal values.
 */
export interface Recipe {
  id: string;
  build(other?: boolean): unknown;
}

const leaves: Record<string, (n: number, other?: boolean) => unknown> = {
  integer: (n, other) => (other ? (n ? BigInt(n) : -0) : n),
  huge: (n, other) => (other ? 2n ** BigInt(70 + n) : 2 ** (70 + n)),
  float: (n) => [0.5, Number.NaN, -Infinity][n],
  string: (n) => ['', '1', 'é😀'][n],
  constant: (n) => [true, null, undefined][n],
  identity: (n) => IDENTITIES[n],
  date: (n) => new Date([0, 1, Number.NaN][n]),
  bytes: (n, other) => (other ? Buffer.from([9, n]).subarray(1) : Uint8Array.of(n)),
  floats: (n, other) => Float64Array.of([other ? -0 : 0, Number.NaN, 1][n]),
  buffer: (n) => Uint8Array.of(n).buffer,
  view: (n, other) =>
    other ? new DataView(Uint8Array.of(9, n).buffer, 1) : new DataView(Uint8Array.of(n).buffer),
  regExp: (n) => new RegExp('a', ['', 'g', 'i'][n]),
  url: (n) => new URL(`https://example.com/${n}`),
  query: (n) => new URLSearchParams({ n: String(n) }),
  plainDate: (n) => new Temporal.PlainDate(2020, 1, n + 1),
  duration: (n) => Temporal.Duration.from([{ hours: 1 }, { minutes: 60 }, { days: 1 }][n]),
  immutable: (n) => List([n]),
  boxed: (n) => new Boxed(n),
};

const leaf = fc
  .tuple(fc.constantFrom(...Object.keys(leaves)), small)
  .map(([kind, n]): Recipe => ({ id: `${kind}${n}`, build: (other) => leaves[kind](n, other) }));

const reorder = (items: unknown[], other?: boolean) => (other ? items.reverse() : items);
const ids = (items: Recipe[]) => items.map(({ id }) => id);

export const recipe = fc.letrec<Record<string, Recipe>>((tie) => {
  const items = fc.uniqueArray(tie('value'), { maxLength: 3, selector: ({ id }) => id });
  const keys = ['a', '__proto__', SYMBOL];
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      leaf,
      tie('array'),
      tie('object'),
      tie('set'),
      tie('map'),
    ),
    array: items.map((parts) => ({
      id: `[${ids(parts)}]`,
      build: (other) => parts.map((part) => part.build(other)),
    })),
    object: items.map((parts) => ({
      id: `{${ids(parts)}}`,
      build(other) {
        const object = Object.fromEntries(
          reorder(
            parts.map((part, i) => [keys[i], part.build(other)]),
            other,
          ),
        );
        return other ? Object.setPrototypeOf(object, null) : object;
      },
    })),
    set: items.map((parts) => ({
      id: `Set(${ids(parts).sort()})`,
      build: (other) =>
        new Set(
          reorder(
            parts.map((part) => part.build(other)),
            other,
          ),
        ),
    })),
    map: items.map((parts) => ({
      id: `Map(${parts.map(({ id }, i) => `${id}:${i}`).sort()})`,
      build: (other) =>
        new Map(
          reorder(
            parts.map((part, i) => [part.build(other), [i]]),
            other,
          ),
        ),
    })),
  };
}).value;
