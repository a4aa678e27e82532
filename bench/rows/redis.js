import { driven, inGroup, ours, peer, times } from '../inputs.js';

const TTL_MS = 600_000;
const loadUser = async (id) => ({
  id,
  name: `user ${id}`,
  email: `user${id}@example.com`,
  roles: ['reader', 'writer'],
});

async function connect() {
  const client = (await import('redis')).createClient({ url: process.env.REDIS_URL });
  return client.connect();
}

async function sharedCache(options) {
  const library = await ours('redis');
  return library.sharedCache(loadUser, { client: await connect(), name: 'bench', ttlMs: TTL_MS, ...options });
}

async function bareGet() {
  const [client, { parse, stringify }] = await Promise.all([connect(), import('devalue')]);
  for (let id = 0; id < 100; id++) await client.set(`bare:${id}`, stringify(await loadUser(id)));
  return async (id) => parse(await client.get(`bare:${id}`));
}

async function cacheManager() {
  const store = new (await peer('keyv'))({ store: new (await peer('@keyv/redis'))(process.env.REDIS_URL) });
  const cache = (await import('cache-manager')).createCache({ stores: [store] });
  return (id) => cache.wrap(`user:${id}`, () => loadUser(id), TTL_MS);
}

/** With Redis as its only tier, as the others have. */
async function bentocache(tagsOf) {
  const { BentoCache, bentostore } = await import('bentocache');
  const { redisDriver } = await import('bentocache/drivers/redis');
  const connection = new (await peer('ioredis'))(process.env.REDIS_URL);
  const stores = { redis: bentostore().useL2Layer(redisDriver({ connection })) };
  const cache = new BentoCache({ default: 'redis', stores });
  return (id) =>
    cache.getOrSet({ key: `user:${id}`, factory: () => loadUser(id), ttl: TTL_MS, tags: tagsOf?.(id) });
}

const lettersIn = (users) => users.reduce((sum, { name }) => sum + name.length, 0);

function oneAtATime(ids) {
  return (getUser) => async () => {
    const users = [];
    for (const id of ids) users.push(await getUser(id));
    return lettersIn(users);
  };
}

function allAtOnce(ids) {
  return (getUser) => async () => lettersIn(await Promise.all(ids.map((id) => getUser(id))));
}

/** The warm-up fills the cache, so every timed call is a hit. */
const row = (id, title, drive, ids, peers) => ({
  id,
  title,
  needsRedis: true,
  // Round trips are slow, so the engine takes longer to see enough calls.
  warmUpMs: 3000,
  operations: ids.length,
  contenders: driven({ ours: sharedCache, ...peers }, drive(ids)),
});

const LIBRARIES = { 'cache-manager': cacheManager, bentocache };
const tagsOf = (id) => [`user:${id}`, `team:${id % 10}`];
const TAGGED = {
  ours: () => sharedCache({ tags: (_user, id) => tagsOf(id) }),
  bentocache: () => bentocache(tagsOf),
};
const hundredKeys = times(300, (i) => i % 100);
const manyKeys = times(10_000, (i) => i);
const oneKey = times(1000, () => 7);

export default inGroup('Redis', [
  row('redis', '`sharedCache` hit', oneAtATime, hundredKeys, { 'a bare GET and decode': bareGet }),
  row('redis-peer', '`sharedCache` hit, beside cache libraries', oneAtATime, hundredKeys, LIBRARIES),
  row('redis-many-keys', '10,000 warm keys at once', allAtOnce, manyKeys, LIBRARIES),
  row('redis-one-key', '1,000 callers of one warm key', allAtOnce, oneKey, LIBRARIES),
  row('redis-tags', '`sharedCache` hit with two tags', oneAtATime, hundredKeys, TAGGED),
]);
