import { ours } from './inputs.js';
import { batches, mixedClasses, PART_KEYS } from './warm-up-values.js';

/** Runs this library on many types, key functions and caches. */
export async function warmUp() {
  const lib = await ours();
  const classes = mixedClasses(lib.NotImplemented).map((Type) =>
    lib.decorate(Type, { doubled: lib.cachedProperty }),
  );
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

  for (const { round, values, others, isOrdered } of batches(classes)) {
    const map = new lib.ValueMap();
    for (const [i, value] of values.entries()) {
      for (const cached of caches) cached(value, cached(value) && i % 3);
      for (const fn of [describe, ...partials]) fn(value);
      map.set(value, lib.eq(value, others[i]) || map.get(value) || value.doubled);
    }
    if (!isOrdered) continue;
    const heap = [];
    for (const value of lib.sorted(values, { key: (item) => item, reverse: round > 1 }))
      lib.heapPush(heap, value);
    while (heap.length) lib.lt(lib.heapPop(heap), values[0]);
    lib.sorted(values.slice(0, 10));
    orderBy(lib, values, keys[round]);
    for (const extreme of [lib.min, lib.max]) extreme(values, { key: PART_KEYS[round] });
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
