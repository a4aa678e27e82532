// One contender of one row, in a process of its own. It prints a line when it is set up. At the first line on
// its input it warms up and prints its answer, and at each further one it takes a timed turn.
import { createInterface } from 'node:readline';
import { ROWS } from './rows.js';
import { time } from './timing.js';
import { warmUp } from './warm-up.js';
import { warmUpPeer } from './warm-up-peers.js';

const WARM_UP_MS = 300;
const TURN_MS = 20;

const [id, name] = process.argv.slice(2);
const row = ROWS.find((candidate) => candidate.id === id);
// A contender's name starts with that of its library, if it has one.
const [library] = name.split(/[ ,;]/);
await (library === 'ours' || library === 'our' ? warmUp() : warmUpPeer(library));
const run = await row.contenders[name]();

console.log('ready');

let isWarm = false;
for await (const _ of createInterface(process.stdin)) {
  const { ns, result } = await time(run, row.operations, isWarm ? TURN_MS : (row.warmUpMs ?? WARM_UP_MS));
  console.log(JSON.stringify(isWarm ? ns : (run.digest?.(result) ?? result)));
  isWarm = true;
}
// A Redis client is still connected.
process.exit();
