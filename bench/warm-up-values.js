// What every library runs on before it is timed: a real program's call sites are not monomorphic.
import { picks, times } from './inputs.js';

/** Eight classes of different shapes. Their `__eq__` gives `declined` for a stranger. */
export const mixedClasses = (declined) =>
  times(
    8,
    (kind) =>
      class Mixed {
        constructor(n) {
          this[`field${kind}`] = this.n = n;
        }
        __eq__(other) {
          return other instanceof Mixed ? this.n === other.n : declined;
        }
        __lt__(other) {
          return this.n < other.n;
        }
        __hash__() {
          return this.n;
        }
        get doubled() {
          return this.n * 2;
        }
      },
  );

/** A part of the value that the native `<` can order. */
export const partOf = (item) => (Array.isArray(item) ? item[1] : (item.n ?? item));

/** One for each round. They are written out, since engines treat the closures of one function as one. */
export const PART_KEYS = [
  (item) => partOf(item),
  (item) => partOf(item),
  (item) => partOf(item),
  (item) => partOf(item),
];

/** Four rounds of 200 values of each kind. `others` has a value of that kind to compare each with. */
export function* batches(classes) {
  const ordered = [
    (n) => n,
    (n) => n / 7,
    (n) => `s${n}`,
    (n) => [n % 5, n],
    (n) => [n / 3, `s${n}`],
    (n) => new Date(n),
    BigInt,
    ...classes.map((Type) => (n) => new Type(n)),
  ];
  const unordered = [
    (n) => ({ n }),
    (n) => ({ a: `s${n}`, b: [n, null] }),
    (n) => ({ [`k${n % 9}`]: true }),
    (n) => new Set([n]),
    (n) => new Map([[n, new Date(n)]]),
  ];
  for (let round = 0; round < 4; round++) {
    for (const make of [...ordered, ...unordered]) {
      const values = picks(times(80, make), 200);
      const others = times(200, (i) => make(i % 80));
      yield { round, values, others, isOrdered: ordered.includes(make) };
    }
  }
}
