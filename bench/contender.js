// One contender of one row, in a process of its own. It prints its answer when it is warm, and then takes a
// timed turn for each line on its input.
import { createInterface } from 'node:readline';
import { ROWS } from './rows.js';
import { time } from './timing.js';
import { warmUp } from './warm-up.js';

const WARM_UP_MS = 300;
const TURN_MS = 20;

const [id, name] = process.argv.slice(2);
const row = ROWS.find((candidate) => candidate.id === id);
if (name === 'ours') await warmUp();
const run = await row.contenders[name]();

const { result } = await time(run, row.operations, row.warmUpMs ?? WARM_UP_MS);
console.log(JSON.stringify(run.digest?.(result) ?? result));
for await (const _ of createInterface(process.stdin)) {
  const { ns } = await time(run, row.operations, TURN_MS);
  console.log(String(ns));
}
// A Redis client is still connected.
process.exit();
