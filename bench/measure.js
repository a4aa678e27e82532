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
  return { name, child, exited, reply, answer: await reply() };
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
    const contenders = [];
    try {
      for (const name of names) {
        if (isInTheRace(name, samples)) contenders.push(await start(runtime, row, name, env));
      }
      if (contenders.some(({ answer }) => answer !== contenders[0].answer)) {
        const answers = contenders.map(({ name, answer }) => `${name} ${answer}`);
        throw new Error(`${row.id}: the answers differ: ${answers.join('; ')}`);
      }
      for (const { child } of contenders) pinMainThread(child.pid, round % availableParallelism());
      const until = performance.now() + ROUND_MS;
      for (let turn = 0; turn < LEAST_TURNS || performance.now() < until; turn++) {
        for (const { name, child, reply } of contenders) {
          if (!isInTheRace(name, samples)) continue;
          child.stdin.write('\n');
          samples.get(name).push(Number(await reply()));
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
