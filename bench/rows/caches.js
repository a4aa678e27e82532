import { driven, inGroup, ours, parsed, peer, picks, remember, seeded, times, word } from '../inputs.js';

const CALLS = 50_000;
const SIZE = 1024;

const stores = {
  'lru-cache': async () => new (await import('lru-cache')).LRUCache({ max: SIZE }),
  mnemonist: async () => new (await import('mnemonist')).LRUMap(SIZE),
};

/** Each store as the memoizer that its users write by hand. */
const overStores = (memoize, names = Object.keys(stores)) =>
  Object.fromEntries(names.map((name) => [name, async () => memoize(await stores[name]())]));
const lruCacheOf = (fn) => async () => (await ours()).lruCache(fn, { maxSize: SIZE });

const primitives = {
  integer: { fn: (n) => n & 255, keys: () => times(1000, (i) => i * 37) },
  string: {
    fn: (text) => text.length,
    keys: () => {
      const random = seeded();
      return parsed(times(1000, (i) => `${word(random)}:${i}`));
    },
  },
};

const callWithOne = (makeKeys) => (cached) => {
  const keys = picks(makeKeys(), CALLS);
  return () => {
    let sum = 0;
    for (let i = 0; i < keys.length; i++) sum += cached(keys[i]);
    return sum;
  };
};

function lruRow(type) {
  const { fn, keys } = primitives[type];
  const subjects = {
    ours: lruCacheOf(fn),
    ...overStores((store) => (key) => store.get(key) ?? remember(store, key, fn(key))),
  };
  return {
    id: `lru-${type}`,
    title: `\`lruCache\` hit, one ${type}`,
    operations: CALLS,
    contenders: driven(subjects, callWithOne(keys)),
  };
}

function cacheRow(type) {
  const { fn, keys } = primitives[type];
  const subjects = {
    ours: async () => (await ours()).cache(fn),
    lodash: async () => (await peer('lodash')).memoize(fn),
    'es-toolkit': async () => (await import('es-toolkit')).memoize(fn),
    memoize: async () => (await peer('memoize'))(fn),
  };
  return {
    id: `cache-${type}`,
    title: `\`cache\` hit, one ${type}`,
    operations: CALLS,
    contenders: driven(subjects, callWithOne(keys)),
  };
}

function pairRow(id, title, keyCount) {
  const fn = (a, b) => a + b;
  const subjects = {
    ours: lruCacheOf(fn),
    ...overStores((store) => (a, b) => {
      const key = `${a},${b}`;
      return store.get(key) ?? remember(store, key, fn(a, b));
    }),
    memoizee: async () => (await peer('memoizee'))(fn, { max: SIZE, primitive: true }),
    'micro-memoize': async () => (await import('micro-memoize')).memoize(fn, { maxSize: SIZE }),
  };
  const drive = (cached) => {
    const keys = picks(
      times(keyCount, (i) => i),
      CALLS,
    );
    return () => {
      let sum = 0;
      for (let i = 0; i < keys.length; i++) sum += cached(keys[i] >> 5, keys[i] & 31);
      return sum;
    };
  };
  return { id, title, operations: CALLS, contenders: driven(subjects, drive) };
}

const pageOf = (query) => query.page;
const objectRow = {
  id: 'lru-object',
  title: '`lruCache` hit, one small fresh object',
  operations: CALLS,
  contenders: driven(
    {
      ours: lruCacheOf(pageOf),
      ...overStores(
        (store) => (query) => {
          const key = JSON.stringify(query);
          return store.get(key) ?? remember(store, key, pageOf(query));
        },
        ['lru-cache'],
      ),
    },
    (cached) => {
      const keys = picks(
        times(1000, (i) => i),
        CALLS,
      );
      const sorts = ['name', 'created', 'price', 'rating'];
      return () => {
        let sum = 0;
        for (let i = 0; i < keys.length; i++)
          sum += cached({ page: keys[i] >> 3, sort: sorts[keys[i] & 3], active: (keys[i] & 4) > 0 });
        return sum;
      };
    },
  ),
};

const propertyRow = {
  id: 'cached-property',
  title: '`cachedProperty` read',
  operations: 1_000_000,
  contenders: driven(
    {
      async ours() {
        const { cachedProperty, decorate } = await ours();
        class Square {
          constructor(side) {
            this.side = side;
          }
          get area() {
            return this.side * this.side;
          }
        }
        return decorate(Square, { area: cachedProperty });
      },
      'a plain field': () =>
        class Square {
          constructor(side) {
            this.side = side;
            this.area = side * side;
          }
        },
    },
    (Square) => {
      const squares = times(1000, (i) => new Square(i % 30));
      return () => {
        let sum = 0;
        for (let round = 0; round < 1000; round++)
          for (let i = 0; i < squares.length; i++) sum += squares[i].area;
        return sum;
      };
    },
  ),
};

export default inGroup('Caching calls', [
  lruRow('integer'),
  lruRow('string'),
  pairRow('lru-pair', '`lruCache` hit, two integers', 1000),
  pairRow('lru-churn', '`lruCache` churn, two integers', 4000),
  objectRow,
  cacheRow('integer'),
  cacheRow('string'),
  propertyRow,
]);
