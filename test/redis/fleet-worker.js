// One process of a fleet with tags, on the built package. Arguments: client package, port, options as JSON.
// Its parent is the database, and tells it what to do.
import { setTimeout as sleep } from 'node:timers/promises';
import { invalidateSharedTags, sharedCache } from 'pyfunctools/redis';

const [library, port, options] = process.argv.slice(2);
const { createClient, Redis } = await import(library);
const address = { host: '127.0.0.1', port: Number(port) };
const client = Redis
  ? new Redis({ ...address, lazyConnect: true, retryStrategy: () => 20 })
  : createClient({ socket: { ...address, reconnectStrategy: 20 } });
await client.on('error', () => {}).connect();

const queries = new Map();
let queryCount = 0;
async function loadList(list) {
  const query = queryCount++;
  const rows = await new Promise((resolve) => {
    queries.set(query, resolve);
    process.send({ query, list });
  });
  return sleep((query * 7) % 30, rows);
}

let failures = 0;
const get = sharedCache(loadList, {
  client,
  name: 'lists',
  ttlMs: 60_000,
  leaseMs: 400,
  timeoutMs: 300,
  tags: (rows) => rows.map(({ item }) => `item:${item}`),
  onError: () => failures++,
  ...JSON.parse(options),
});

const actions = {
  read: (list) => get(list),
  refresh: (list) => get.cacheRefresh(list),
  delete: (list) => get.cacheDelete(list),
  set: (list, rows) => get.cacheSet([list], rows),
  invalidate: (item) => invalidateSharedTags(client, [`item:${item}`]),
};

process.on('message', async ({ query, rows, order, action, args }) => {
  if (!action) return queries.get(query)(rows);
  const failuresBefore = failures;
  try {
    const value = await actions[action](...args);
    process.send({ order, value, hadRedis: failures === failuresBefore });
  } catch (error) {
    process.send({ order, error: error.message });
  }
});
process.on('disconnect', () => process.exit());
process.send('ready');
