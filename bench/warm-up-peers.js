// The peers' counterpart of warm-up.js: the same values, and no more functions, caches or keys than ours gets.
import { peer } from './inputs.js';
import { batches, mixedClasses, PART_KEYS, partOf } from './warm-up-values.js';

const classes = mixedClasses(false);

const signOf = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const COMPARATORS = [(a, b) => signOf(partOf(a), partOf(b)), (a, b) => signOf(partOf(b), partOf(a))];

// Each function below gives an exercise: what to do with one batch of values.

const calling =
  (...functions) =>
  ({ values }) => {
    for (const value of values) for (const fn of functions) fn(value);
  };

function memoizing(memoize, bounded) {
  const caches = [memoize((a) => a, bounded), memoize((a, b) => [a, b]), memoize((...args) => args.length)];
  return ({ values }) => {
    for (const [i, value] of values.entries())
      for (const cached of caches) cached(value, cached(value) && i % 3);
  };
}

const storing = (...stores) =>
  calling(...stores.map((store) => (value) => store.get(value) ?? store.set(value, [value])));

const binding = (partial) =>
  calling(
    partial(Array.of, 1),
    partial((a, b) => [a, b], partial.placeholder, 2),
  );

const comparing =
  (equal) =>
  ({ values, others }) => {
    for (const [i, value] of values.entries()) equal(value, others[i]);
  };

const ordering =
  (...tools) =>
  ({ round, values, isOrdered }) => {
    if (isOrdered) for (const tool of tools) tool(values, PART_KEYS[round]);
  };

const queueing =
  (makeHeap) =>
  ({ round, values, isOrdered }) => {
    if (!isOrdered) return;
    const heap = makeHeap(COMPARATORS[round % 2]);
    for (const value of values) heap.push(value);
    while (heap.length > 0) heap.pop();
  };

const EXERCISES = {
  async 'es-toolkit'() {
    const { isEqual, maxBy, memoize, minBy, once, partial, sortBy } = await import('es-toolkit');
    const sort = (values, key) => sortBy(values, [key]);
    // Its types allow these two only numbers.
    const onNumbers = (extremeBy) => (values, key) =>
      typeof key(values[0]) === 'number' && extremeBy(values, key);
    return [
      memoizing(memoize),
      memoizing(once),
      binding(partial),
      comparing(isEqual),
      ordering(sort, onNumbers(minBy), onNumbers(maxBy)),
    ];
  },
  async lodash() {
    const { isEqual, maxBy, memoize, minBy, partial, sortBy } = await peer('lodash');
    return [memoizing(memoize), binding(partial), comparing(isEqual), ordering(sortBy, minBy, maxBy)];
  },
  async 'lru-cache'() {
    const { LRUCache } = await import('lru-cache');
    return [
      storing(new LRUCache({ max: 50 }), new LRUCache({ max: 128 }), new LRUCache({ max: 128, ttl: 1e6 })),
    ];
  },
  async mnemonist() {
    const { LRUMap } = await import('mnemonist');
    return [storing(new LRUMap(50), new LRUMap(128))];
  },
  memoize: async () => [memoizing(await peer('memoize'))],
  memoizee: async () => [memoizing(await peer('memoizee'), { max: 50 })],
  'memoize-one': async () => [memoizing(await peer('memoize-one'))],
  'micro-memoize': async () => [memoizing((await import('micro-memoize')).memoize, { maxSize: 50 })],
  async immutable() {
    const { fromJS, Map: ImmutableMap } = await import('immutable');
    return [
      ({ values }) => storing(ImmutableMap().asMutable())({ values: values.map((value) => fromJS(value)) }),
    ];
  },
  async effect() {
    const { empty, get, set } = await import('effect/MutableHashMap');
    return [
      ({ values }) => {
        const map = empty();
        for (const value of values) set(map, value, get(map, value));
      },
    ];
  },
  async 'fast-equals'() {
    const { circularDeepEqual, deepEqual } = await import('fast-equals');
    return [comparing(circularDeepEqual), comparing(deepEqual)];
  },
  remeda: async () => [ordering((await import('remeda')).sortBy)],
  async 'fast-sort'() {
    const { sort } = await import('fast-sort');
    return [ordering((values, key) => sort(values).asc(key))];
  },
  async tinyqueue() {
    const TinyQueue = await peer('tinyqueue');
    return [queueing((compare) => new TinyQueue([], compare))];
  },
  async 'heap-js'() {
    const { Heap } = await import('heap-js');
    return [queueing((compare) => new Heap(compare))];
  },
  async '@thi.ng/defmulti'() {
    const describe = (await import('@thi.ng/defmulti')).defmulti((value) => value.constructor.name);
    for (const { name } of [Number, String, Array, classes[0]]) describe.add(name, () => name);
    describe.setDefault(() => 0);
    return [calling(describe)];
  },
  async 'typed-function'() {
    const typed = (await peer('typed-function')).create();
    const types = classes.map((Type, i) => ({ name: `Mixed${i}`, test: (value) => value instanceof Type }));
    typed.addTypes(types, 'Object');
    const names = ['number', 'string', 'Array', 'any', ...types.map(({ name }) => name)];
    return [calling(typed(Object.fromEntries(names.map((name) => [name, () => name]))))];
  },
};

/** Does nothing for code written by hand, which has its call sites to itself, or for the Redis libraries. */
export async function warmUpPeer(library) {
  if (!Object.hasOwn(EXERCISES, library)) return;
  const exercises = await EXERCISES[library]();
  for (const batch of batches(classes)) for (const exercise of exercises) exercise(batch);
}
