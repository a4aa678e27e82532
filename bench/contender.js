// Times one contender of one row in this fresh process, and prints its median time and its answer.
import { median, ROWS } from './rows.js';
import { warmUp } from './warm-up.js';

const [id, name] = process.argv.slice(2);
const row = ROWS.find((candidate) => candidate.id === id);
if (name === 'ours') await warmUp();
const run = await row.contenders[name]();

let result;
async function sample(leastRuns, leastMs) {
  const samples = [];
  for (const until = performance.now() + leastMs; samples.length < leastRuns || performance.now() < until; ) {
    const start = performance.now();
    result = await run();
    samples.push(performance.now() - start);
  }
  return samples;
}

await sample(1, 250);
const ns = (median(await sample(3, 350)) * 1e6) / row.operations;
// Exits by hand, since a Redis client is still connected.
process.stdout.write(JSON.stringify({ ns, answer: run.digest?.(result) ?? result }), () => process.exit());
