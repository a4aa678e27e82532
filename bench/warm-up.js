import { ours, picks, times } from './inputs.js';

/** Runs the library on many types and several caches first: a real program's call sites are not monomorphic. */
export async function warmUp() {
  const lib = await ours();
  const classes = times(8, (kind) => {
    class Mixed {
      constructor(n) {
        this[`field${kind}`] = this.n = n;
      }
      __eq__(other) {
        return other instanceof Mixed ? this.n === other.n : lib.NotImplemented;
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
    }
    return lib.decorate(Mixed, { doubled: lib.cachedProperty });
  });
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
  const caches = [
    lib.lruCache((a) => a, { maxSize: 50 }),
    lib.lruCache((a, b) => [a, b]),
    lib.cache((...args) => args.length),
    lib.lruCache((a) => [a], { by: 'eq', ttlMs: 1e6 }),
  ];
  const describe = lib.singleDispatch(() => 0);
  for (const Type of [Number, String, Array, ...classes]) describe.register(Type, () => Type.name);
  const partials = [lib.partial(Array.of, 1), lib.partial((a, b) => [a, b], lib.Placeholder, 2)];

  const collate = lib.cmpToKey(lib.compare);
  const keys = [
    (item) => item,
    (item) => [0, lib.desc(item)],
    (item) => lib.nullsLast(item),
    (item) => [collate(item), 0],
  ];

  for (let round = 0; round < 4; round++) {
    for (const make of [...ordered, ...unordered]) {
      const values = picks(times(80, make), 200);
      const map = new lib.ValueMap();
      for (const [i, value] of values.entries()) {
        for (const cached of caches) cached(value, cached(value) && i % 3);
        for (const fn of [describe, ...partials]) fn(value);
        map.set(value, lib.eq(value, make(i % 80)) || map.get(value) || value.doubled);
      }
      if (!ordered.includes(make)) continue;
      const heap = [];
      for (const value of lib.sorted(values, { key: (item) => item, reverse: round > 1 }))
        lib.heapPush(heap, value);
      while (heap.length) lib.lt(lib.heapPop(heap), values[0]);
      lib.sorted(values.slice(0, 10));
      orderBy(lib, values, keys[round]);
    }
  }
}

function orderBy(lib, values, key) {
  const list = lib.sorted(values, { key });
  lib.min(values, { key });
  lib.max(new Set(values), { key });
  lib.nSmallest(5, values, { key });
  for (const value of values.slice(0, 10)) lib.bisectLeft(list, key(value), { key });
  Array.from(lib.merge([list, list.values()], { key }));
}
