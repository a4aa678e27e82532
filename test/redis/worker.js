// One process of a fleet, on the built package. Arguments: client package, module format, port, cache name.
// It does as its parent's messages say, and never calls `process.exit`.
import { createRequire } from 'node:module';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const [library, format, port, name] = process.argv.slice(2);
const load = format === 'require' ? createRequire(import.meta.url) : (id) => import(id);
const { invalidateSharedTags, sharedCache } = await load('pyfunctools/redis');
// The root's packages are found from there too.
const { createClient, Redis } = createRequire(new URL('../../tools/redis-clients/', import.meta.url))(
  library,
);
const isNodeRedis = library.startsWith('redis');

const address = { host: '127.0.0.1', port: Number(port) };
const client = isNodeRedis ? createClient({ socket: address }) : new Redis({ ...address, lazyConnect: true });
await client.on('error', () => {}).connect();

async function compute(_id, ms) {
  process.send({ event: 'computing' });
  return sleep(ms, { by: process.pid, at: new Date(0) });
}

const options = {
  client,
  name,
  ttlMs: 3_600_000,
  leaseMs: 1500,
  timeoutMs: 10_000,
  local: { maxSize: 8 },
  key: (id) => id,
  onError: (error) => process.send({ event: 'error', value: error.message }),
};
const get = sharedCache(compute, options);

/** A cache's first reply starts its subscriber, so each of these closes at a later step of connecting. */
async function closeAtEveryStep() {
  await sharedCache(compute, { ...options, local: undefined })('k', 0);
  for (const pause of [
    () => {},
    () => new Promise(process.nextTick),
    nextTurn,
    () => sleep(1),
    () => sleep(5),
  ]) {
    const brief = sharedCache(compute, options);
    await brief('k', 0);
    await pause();
    await brief.close();
  }
}

process.on('message', async (message) => {
  if (message.id) return process.send({ event: 'result', value: await get(message.id, message.ms) });
  if (message.tags) return invalidateSharedTags(client, message.tags);
  if (message.closeAtEveryStep) await closeAtEveryStep();
  await get.close();
  if (client.destroy) client.destroy();
  else client.disconnect();
  process.disconnect();
});
process.send({ event: 'ready' });
