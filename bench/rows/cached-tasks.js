// Whole tasks with a cache, each beside what its author would write without us.
import { driven, inGroup, ours, picks, remember, seeded, times } from '../inputs.js';
import { CALLS, lru, lruCache, SIZE, sumOver, words } from '../memos.js';

/** Makers of a fresh memo for a recursion on two or three integers. */
const memos = (byHand) => ({ ours: async () => (await ours()).cache, 'Map, joined key': () => byHand });

const editDistance = {
  id: 'edit-distance',
  title: 'Edit distance, a recursion cached on `(i, j)`',
  operations: 150 * 150,
  contenders: driven(
    memos((fn) => {
      const memo = new Map();
      return (i, j) => {
        const key = `${i},${j}`;
        return memo.get(key) ?? remember(memo, key, fn(i, j));
      };
    }),
    (memoize) => {
      const text = words(60).join('');
      const [a, b] = [text.slice(0, 150), text.slice(150, 300)];
      return () => {
        const distance = memoize((i, j) => {
          if (i === 0 || j === 0) return i + j;
          const changed = distance(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
          return Math.min(changed, distance(i - 1, j) + 1, distance(i, j - 1) + 1);
        });
        return distance(a.length, b.length);
      };
    },
  ),
};

const knapsack = {
  id: 'knapsack',
  title: 'Knapsack, a recursion cached on three integers',
  operations: 20_000,
  contenders: driven(
    memos((fn) => {
      const memo = new Map();
      return (i, weight, volume) => {
        const key = `${i},${weight},${volume}`;
        return memo.get(key) ?? remember(memo, key, fn(i, weight, volume));
      };
    }),
    (memoize) => {
      const random = seeded();
      const upTo = (most) => 1 + Math.floor(random() * most);
      const items = times(24, () => ({ weight: upTo(9), volume: upTo(9), price: upTo(100) }));
      return () => {
        const best = memoize((i, weight, volume) => {
          if (i === items.length) return 0;
          const item = items[i];
          const without = best(i + 1, weight, volume);
          if (item.weight > weight || item.volume > volume) return without;
          return Math.max(without, item.price + best(i + 1, weight - item.weight, volume - item.volume));
        });
        return best(0, 45, 45);
      };
    },
  ),
};

const price = (sku, quantity, isMember) => sku.length * quantity + (isMember ? 0 : 5);
const mixedArguments = {
  id: 'lru-mixed',
  title: '`lruCache` hit on `(string, integer, boolean)`',
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(price),
      async 'lru-cache, joined key'() {
        const store = await lru();
        return (sku, quantity, isMember) => {
          const key = `${sku}|${quantity}|${isMember}`;
          return store.get(key) ?? remember(store, key, price(sku, quantity, isMember));
        };
      },
    },
    (cached) => {
      const skus = words(100);
      const orders = times(800, (i) => ({ sku: skus[i >> 3], quantity: i & 3, isMember: (i & 4) > 0 }));
      return sumOver(picks(orders, CALLS), (order) => cached(order.sku, order.quantity, order.isMember));
    },
  ),
};

const lengthOf = (text) => text.length;
const lifetime = {
  id: 'lru-ttl',
  title: '`lruCache` hit on a string, with `ttlMs`',
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(lengthOf, { ttlMs: 600_000 }),
      async 'lru-cache, reading the clock each time'() {
        const store = await lru({ ttl: 600_000, ttlResolution: 0 });
        return (text) => store.get(text) ?? remember(store, text, lengthOf(text));
      },
    },
    (cached) => sumOver(picks(words(1000), CALLS), cached),
  ),
};

/** Beside our own hit with `ttlMs`, since the peers have nothing like these options. */
const besideLifetime = (id, option, options) => ({
  id,
  title: `\`lruCache\` hit on a string, with \`${option}\``,
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(lengthOf, options),
      'our hit with ttlMs': () => lruCache(lengthOf, { ttlMs: 600_000 }),
    },
    (cached) => sumOver(picks(words(1000), CALLS), cached),
  ),
});
const counts = { hit: 0, miss: 0, loaded: 0 };
const listened = besideLifetime('lru-events', 'onEvent', { onEvent: ({ type }) => counts[type]++ });
const tagged = besideLifetime('lru-tags', 'tags', { tags: (length) => [`length:${length}`] });

const scoreOf = (user) => user.name.length;
const keyOption = {
  id: 'lru-key',
  title: '`lruCache` hit with `key: (user) => user.id`',
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(scoreOf, { key: (user) => user.id }),
      async 'lru-cache'() {
        const store = await lru();
        return (user) => store.get(user.id) ?? remember(store, user.id, scoreOf(user));
      },
    },
    (cached) => {
      const users = words(1000).map((name, i) => ({ id: i * 37, name }));
      return sumOver(picks(users, CALLS), cached);
    },
  ),
};

const offsetOf = (query) => query.page.number * query.page.size;
const nestedQueries = {
  id: 'lru-queries',
  title: '`lruCache` on nested query objects, half of them misses',
  operations: CALLS / 4,
  contenders: driven(
    {
      ours: () => lruCache(offsetOf),
      async 'lru-cache, JSON.stringify'() {
        const store = await lru();
        return (query) => {
          const key = JSON.stringify(query);
          return store.get(key) ?? remember(store, key, offsetOf(query));
        };
      },
    },
    (cached) => {
      const tags = words(16);
      const numbers = times(SIZE * 2, (i) => i);
      return sumOver(picks(numbers, CALLS / 4), (n) =>
        cached({
          filter: { status: n & 1 ? 'open' : 'closed', tags: [tags[(n >> 1) & 15], 'public'] },
          sort: 'created',
          page: { number: n >> 5, size: 20 },
        }),
      );
    },
  ),
};

const shop = () =>
  class Shop {
    constructor(markup) {
      this.markup = markup;
    }
    price(sku) {
      return sku.length + this.markup;
    }
  };

const shops = {
  async ours() {
    const library = await ours();
    return library.decorate(shop(), { price: library.lruCache });
  },
  'a WeakMap of Maps'() {
    const Shop = shop();
    const { price } = Shop.prototype;
    const memos = new WeakMap();
    Shop.prototype.price = function (sku) {
      const memo = memos.get(this) ?? remember(memos, this, new Map());
      return memo.get(sku) ?? remember(memo, sku, price.call(this, sku));
    };
    return Shop;
  },
};

const methodHit = {
  id: 'method-hit',
  title: 'Cached method, hit',
  operations: CALLS,
  contenders: driven(shops, (Shop) => {
    const skus = words(20);
    const visits = times(50, (markup) => new Shop(markup)).flatMap((shop) =>
      skus.map((sku) => ({ shop, sku })),
    );
    return sumOver(picks(visits, CALLS), ({ shop, sku }) => shop.price(sku));
  }),
};

const methodOnNewInstances = {
  id: 'method-instances',
  title: 'Cached method, called twice on each of 20,000 new instances',
  operations: CALLS,
  contenders: driven(shops, (Shop) =>
    sumOver(picks(words(20), CALLS), (sku) => {
      const shop = new Shop(1);
      return shop.price(sku) + shop.price(sku);
    }),
  ),
};

const fetchLength = async (text) => text.length;
const staleHit = {
  id: 'lru-stale',
  title: '`lruCache` async hit, with `staleMs`',
  operations: CALLS / 4,
  contenders: driven(
    {
      ours: () => lruCache(fetchLength, { ttlMs: 600_000, staleMs: 600_000 }),
      async 'lru-cache fetch, reading the clock each time'() {
        const store = await lru({
          ttl: 600_000,
          ttlResolution: 0,
          allowStale: true,
          fetchMethod: fetchLength,
        });
        return (text) => store.fetch(text);
      },
    },
    (cached) => {
      const keys = picks(words(1000), CALLS / 4);
      return async () => {
        let sum = 0;
        for (const key of keys) sum += await cached(key);
        return sum;
      };
    },
  ),
};

const weighedChurn = {
  id: 'lru-weight',
  title: '`lruCache` churn under `maxWeight`',
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(lengthOf, { maxSize: null, maxWeight: 10_000, weigh: (length) => length }),
      async 'lru-cache'() {
        const store = await lru({ max: undefined, maxSize: 10_000, sizeCalculation: (length) => length });
        return (text) => store.get(text) ?? remember(store, text, lengthOf(text));
      },
    },
    (cached) => sumOver(picks(words(4000), CALLS), cached),
  ),
};

const everyday = [
  editDistance,
  knapsack,
  mixedArguments,
  lifetime,
  keyOption,
  nestedQueries,
  methodHit,
  methodOnNewInstances,
];

export default inGroup('Caching calls', [
  ...everyday.map((row) => ({ ...row, everyday: true })),
  staleHit,
  listened,
  tagged,
  weighedChurn,
]);
