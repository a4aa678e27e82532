import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { released } from '../tools/released.js';
import { median } from './rows.js';

/** A round gives out turns until it has used this much, but always the least number. */
const ROUND_MS = 600;
const LEAST_TURNS = 3;
/** A peer that takes this many times as long as another cannot be the fastest, and gets no more turns. */
const OUT_OF_THE_RACE = 1.6;

function start(runtime, row, name, env) {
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
  const ask = () => {
    child.stdin.write('\n');
    return reply();
  };
  return { name, child, exited, ready: reply(), ask };
}

/** Shared cores differ in speed. Where `taskset` is missing or the core is not ours, the thread stays free. */
function pinMainThread(pid, core) {
  spawnSync('taskset', ['--cpu-list', '--pid', String(core), String(pid)]);
}

function isInTheRace(name, samples) {
  if (name === 'ours' || samples.get(name).length < 2) return true;
  const peerTimes = [...samples].filter(([other]) => other !== 'ours').map(([, list]) => median(list));
  return Math.min(...samples.get(name)) < OUT_OF_THE_RACE * Math.min(...peerTimes);
}

/**
 * The median nanoseconds of each contender. Every round has fresh processes, which take short turns on
 * one core, so that a machine whose speed drifts slows all alike.
 */
export async function measure(row, { runtime, rounds, env, besideRelease, onRound }) {
  const names = besideRelease ? ['ours', 'released'] : Object.keys(row.contenders);
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const racing = names.filter((name) => isInTheRace(name, samples));
    const contenders = racing.map((name) => start(runtime, row, name, env));
    try {
      // They set up side by side, but warm up one at a time.
      await Promise.all(contenders.map(({ ready }) => ready));
      const answers = [];
      for (const { ask } of contenders) answers.push(await ask());
      if (answers.some((answer) => answer !== answers[0])) {
        const named = answers.map((answer, i) => `${racing[i]} ${answer}`);
        throw new Error(`${row.id}: the answers differ: ${named.join('; ')}`);
      }
      for (const { child } of contenders) pinMainThread(child.pid, round % availableParallelism());
      const until = performance.now() + ROUND_MS;
      for (let turn = 0; turn < LEAST_TURNS || performance.now() < until; turn++) {
        for (const { name, ask } of contenders) {
          if (isInTheRace(name, samples)) samples.get(name).push(Number(await ask()));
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
