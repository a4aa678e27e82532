// One process of a fleet, on the built package. Arguments: client package, module format, port, cache name.
// It does as its parent's messages say, and never calls `process.exit`.
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';

const [library, format, port, name] = process.argv.slice(2);
const load = format === 'require' ? createRequire(import.meta.url) : (id) => import(id);
const { sharedCache } = await load('pyfunctools/redis');
const { createClient, Redis } = await load(library);

const address = { host: '127.0.0.1', port: Number(port) };
const client =
  library === 'redis' ? createClient({ socket: address }) : new Redis({ ...address, lazyConnect: true });
await client.on('error', () => {}).connect();

async function compute(_id, ms) {
  process.send({ event: 'computing' });
  return sleep(ms, { by: process.pid, at: new Date(0) });
}

const get = sharedCache(compute, {
  client,
  name,
  ttlMs: 3_600_000,
  leaseMs: 1500,
  timeoutMs: 10_000,
  local: { maxSize: 8 },
  key: (id) => id,
  onError: (error) => process.send({ event: 'error', value: error.message }),
});

process.on('message', async ({ id, ms, close }) => {
  if (!close) return process.send({ event: 'result', value: await get(id, ms) });
  await get.close();
  if (library === 'redis') client.destroy();
  else client.disconnect();
  process.disconnect();
});
process.send({ event: 'ready' });
