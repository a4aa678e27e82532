import { driven, ours, peer } from '../inputs.js';

const CALLS = 300;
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

async function sharedCache() {
  const library = await ours('redis');
  return library.sharedCache(loadUser, { client: await connect(), name: 'bench', ttlMs: 600_000 });
}

async function bareGet() {
  const [client, { parse, stringify }] = await Promise.all([connect(), import('devalue')]);
  for (let id = 0; id < 100; id++) await client.set(`bare:${id}`, stringify(await loadUser(id)));
  return async (id) => parse(await client.get(`bare:${id}`));
}

async function cacheManager() {
  const store = new (await peer('keyv'))({ store: new (await peer('@keyv/redis'))(process.env.REDIS_URL) });
  const cache = (await import('cache-manager')).createCache({ stores: [store] });
  return (id) => cache.wrap(`user:${id}`, () => loadUser(id), 600_000);
}

const oneAtATime = (getUser) => async () => {
  let sum = 0;
  for (let i = 0; i < CALLS; i++) sum += (await getUser(i % 100)).name.length;
  return sum;
};

const row = (id, title, floor, peers) => ({
  id,
  title,
  floor,
  needsRedis: true,
  // Round trips are slow, so the engine takes longer to see enough calls.
  warmUpMs: 3000,
  operations: CALLS,
  contenders: driven({ ours: sharedCache, ...peers }, oneAtATime),
});

export default [
  row('redis', '`sharedCache` hit', 0.77, { 'a bare GET and decode': bareGet }),
  row('redis-peer', '`sharedCache` hit, beside a cache library', undefined, {
    'cache-manager': cacheManager,
  }),
];
