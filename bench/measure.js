import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { released } from '../tools/released.js';
import { median } from './rows.js';

const TURNS = 15;
/** A slow contender sits out the rest of a round once it has used this much. */
const BUDGET_MS = 1200;

async function start(runtime, row, name, env) {
  const script = fileURLToPath(new URL('contender.js', import.meta.url));
  const isReleased = name === 'released';
  const child = spawn(runtime, [script, row.id, isReleased ? 'ours' : name], {
    env: isReleased ? { ...env, BENCH_BUILD: pathToFileURL(`${released()}/dist`).href } : env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const reply = async () => {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${row.id}: ${name} stopped`);
    return value;
  };
  return { name, child, exited, reply, answer: await reply(), spentMs: 0 };
}

/** Shared cores differ in speed. Where `taskset` is missing or the core is not ours, the thread stays free. */
function pinMainThread(pid, core) {
  spawnSync('taskset', ['--cpu-list', '--pid', String(core), String(pid)]);
}

/**
 * The median nanoseconds of each contender. Every round has fresh processes, which take short turns on
 * one core, so that a machine whose speed drifts slows all alike.
 */
export async function measure(row, { runtime, rounds, env, besideRelease, onRound }) {
  const names = besideRelease ? ['ours', 'released'] : Object.keys(row.contenders);
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const contenders = [];
    try {
      for (const name of samples.keys()) contenders.push(await start(runtime, row, name, env));
      if (contenders.some(({ answer }) => answer !== contenders[0].answer)) {
        const answers = contenders.map(({ name, answer }) => `${name} ${answer}`);
        throw new Error(`${row.id}: the answers differ: ${answers.join('; ')}`);
      }
      for (const { child } of contenders) pinMainThread(child.pid, round % availableParallelism());
      for (let turn = 0; turn < TURNS; turn++) {
        for (const contender of contenders.filter(({ spentMs }) => spentMs < BUDGET_MS)) {
          const began = performance.now();
          contender.child.stdin.write('\n');
          samples.get(contender.name).push(Number(await contender.reply()));
          contender.spentMs += performance.now() - began;
        }
      }
    } finally {
      for (const { child } of contenders) child.stdin.end();
      await Promise.all(contenders.map(({ exited }) => exited));
    }
    onRound();
  }
  return Object.fromEntries([...samples].map(([name, list]) => [name, Number(median(list).toPrecision(3))]));
}
