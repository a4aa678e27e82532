// Caches as applications use them, each beside what its author would write without us.
import { driven, inGroup, ours, parsed, peer, picks, remember, seeded, times } from '../inputs.js';
import { CALLS, lru, lruCache, SIZE, sumOver, words } from '../memos.js';

const countOpen = (todos, filter) => todos.filter((todo) => todo.status === filter.status).length;
const selector = {
  id: 'selector',
  title: "A selector, with `maxSize: 1` and `by: 'identity'`, on the same two arguments",
  operations: CALLS,
  contenders: driven(
    {
      ours: () => lruCache(countOpen, { maxSize: 1, by: 'identity' }),
      'memoize-one': async () => (await peer('memoize-one'))(countOpen),
    },
    (select) => {
      const todos = times(50, (id) => ({ id, status: id % 3 ? 'open' : 'done' }));
      const filter = { status: 'open' };
      const states = times(CALLS, (clicks) => ({ todos, filter, clicks }));
      return sumOver(states, (state) => select(state.todos, state.filter));
    },
  ),
};

const loadSettings = () => ({ retries: 3 });
const noArguments = {
  id: 'no-arguments',
  title: 'A cached function of no arguments',
  operations: CALLS,
  contenders: driven(
    {
      ours: async () => (await ours()).cache(loadSettings),
      'es-toolkit memoize': async () => (await import('es-toolkit')).memoize(loadSettings),
      'es-toolkit once': async () => (await import('es-toolkit')).once(loadSettings),
    },
    (settings) => sumOver(times(CALLS, Number), () => settings().retries),
  ),
};

const LOOKUPS = CALLS / 4;
const fetchUser = async (name) => ({ name, age: name.length });
const asyncLookups = {
  id: 'async-lookups',
  title: 'Async lookups by a string with `ttlMs`, a fifth of them misses',
  operations: LOOKUPS,
  contenders: driven(
    {
      ours: () => lruCache(fetchUser, { ttlMs: 600_000 }),
      async 'lru-cache of promises, reading the clock each time'() {
        const store = await lru({ ttl: 600_000, ttlResolution: 0 });
        const load = (name) =>
          fetchUser(name).catch((error) => {
            store.delete(name);
            throw error;
          });
        return (name) => store.get(name) ?? remember(store, name, load(name));
      },
    },
    (cached) => {
      const names = picks(words(SIZE * 1.25), LOOKUPS);
      return async () => {
        let sum = 0;
        for (const name of names) sum += (await cached(name)).age;
        return sum;
      };
    },
  ),
};

const COPIES = 200;
/** A record, with three below it for each further level: 40 on four levels. */
const menuOf = (levels) => ({
  id: levels,
  label: `level ${levels}`,
  isOpen: levels > 2,
  children: levels > 1 ? times(3, () => menuOf(levels - 1)) : [],
});
const isolatedHit = {
  id: 'isolate',
  title: 'A hit with `isolate`, on a tree of 40 records',
  operations: COPIES,
  contenders: driven(
    {
      ours: () => lruCache(menuOf, { isolate: true }),
      'Map, structuredClone'() {
        const memo = new Map();
        return (levels) => structuredClone(memo.get(levels) ?? remember(memo, levels, menuOf(levels)));
      },
    },
    (cached) => sumOver(Array(COPIES).fill(4), (levels) => cached(levels).children.length),
  ),
};

/** In how many ways each `?` can be `#` or `.`, so that the runs of `#` have these lengths. */
const arrangementsWith = (memoize) => {
  const ways = memoize((row, runs) => {
    if (runs.length === 0) return row.includes('#') ? 0 : 1;
    const [run] = runs;
    if (row.length < run) return 0;
    const skipped = row[0] === '#' ? 0 : ways(row.slice(1), runs);
    const fits = !row.slice(0, run).includes('.') && row[run] !== '#';
    return skipped + (fits ? ways(row.slice(run + 1), runs.slice(1)) : 0);
  });
  return ways;
};
const PUZZLES = 40;
const arrangements = {
  id: 'arrangements',
  title: 'Nonogram rows, a recursion cached on `(string, number[])`',
  operations: PUZZLES,
  contenders: driven(
    {
      ours: async () => (await ours()).cache,
      'Map, joined key': () => (fn) => {
        const memo = new Map();
        return (row, runs) => {
          const key = `${row} ${runs}`;
          return memo.get(key) ?? remember(memo, key, fn(row, runs));
        };
      },
    },
    (memoize) => {
      const random = seeded();
      const puzzles = parsed(
        times(PUZZLES, () => ({
          row: times(40, () => '??????#.'[Math.floor(random() * 8)]).join(''),
          runs: times(8, () => 1 + Math.floor(random() * 3)),
        })),
      );
      return sumOver(puzzles, ({ row, runs }) => arrangementsWith(memoize)(row, runs));
    },
  ),
};

const firstResultOf = (search) => search.page * 20 + search.tags.length;
const searches = {
  id: 'lru-search',
  title: "A hit on `{ text, page, tags: ['a', 'b'] }`",
  operations: LOOKUPS,
  contenders: driven(
    {
      ours: () => lruCache(firstResultOf),
      async 'lru-cache, JSON.stringify'() {
        const store = await lru();
        return (search) => {
          const key = JSON.stringify(search);
          return store.get(key) ?? remember(store, key, firstResultOf(search));
        };
      },
    },
    (cached) => {
      const texts = words(200);
      return sumOver(picks(times(1000, Number), LOOKUPS), (n) =>
        cached({ text: texts[n % 200], page: Math.floor(n / 200), tags: ['a', 'b'] }),
      );
    },
  ),
};

export default inGroup(
  'Caching calls',
  [selector, noArguments, asyncLookups, isolatedHit, arrangements, searches].map((row) => ({
    ...row,
    everyday: true,
  })),
);
