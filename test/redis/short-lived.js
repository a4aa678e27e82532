// A script that makes one call, on the built package. Arguments: URL, cache name, the source's value, a mode.
// It sends its answer. Then it closes and ends, or stops as on a serverless host, with or without `waitUntil`.
import { setTimeout as sleep } from 'node:timers/promises';
import { sharedCache } from 'pyfunctools/redis';
import { createClient } from 'redis';

const [url, name, source, mode] = process.argv.slice(2);
const client = await createClient({ url }).connect();
const works = [];
const isFrozen = mode !== 'close';
const get = sharedCache(() => sleep(50, source), {
  client,
  name,
  ttlMs: 1,
  staleMs: 600_000,
  timeoutMs: 10_000,
  // In a script, a timer of this length that `close` left behind would fail the test.
  leaseMs: 600_000,
  pendingTtlMs: isFrozen ? 400 : undefined,
  waitUntil: mode === 'waitUntil' ? (work) => works.push(work) : undefined,
  onError: (error) => process.send({ error: error.message }),
});

const answer = await get();
// Without `waitUntil`, the refresh gets as far as running the function.
await (mode === 'freeze' ? get.cachePeek().then(() => sleep(1)) : Promise.all(works));
await new Promise((resolve) => process.send({ answer }, resolve));
if (isFrozen) process.kill(process.pid, 'SIGSTOP');
await get.close();
client.destroy();
process.disconnect();
