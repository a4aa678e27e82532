// One contender of one row, in a process of its own. It prints its answer when it is warm, and then takes a
// timed turn for each line on its input.
import { createInterface } from 'node:readline';
import { median, ROWS } from './rows.js';
import { warmUp } from './warm-up.js';

const WARM_UP_MS = 300;
const TURN_MS = 20;

const [id, name] = process.argv.slice(2);
const row = ROWS.find((candidate) => candidate.id === id);
if (name === 'ours') await warmUp();
const run = await row.contenders[name]();

let result;
async function nanoseconds(leastMs) {
  const samples = [];
  const until = performance.now() + leastMs;
  do {
    const start = performance.now();
    result = await run();
    samples.push(performance.now() - start);
  } while (performance.now() < until);
  return (median(samples) * 1e6) / row.operations;
}

await nanoseconds(row.warmUpMs ?? WARM_UP_MS);
console.log(JSON.stringify(run.digest?.(result) ?? result));
for await (const _ of createInterface(process.stdin)) console.log(String(await nanoseconds(TURN_MS)));
// A Redis client is still connected.
process.exit();
