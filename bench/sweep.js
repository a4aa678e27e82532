// node bench/sweep.js [name …] [--save]
// Times the library on a series of neighbouring shapes, to find a step that costs far more than the last.
// Each file of sweeps/ default-exports `[{ id, title, steps: [{ label, operations, make }] }]`,
// where `make` is an async set-up function that returns the run to time.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { loadFolder } from './load-folder.js';
import { loadResults, saveResults } from './results.js';
import { median } from './rows.js';
import { time } from './timing.js';
import { warmUp } from './warm-up.js';

const WARM_UP_MS = 80;
const TURN_MS = 8;
const TURNS = 7;

const SWEEPS = await loadFolder('sweeps');

/** The steps take turns, so that a machine whose speed drifts slows all alike. */
async function timeSteps({ steps }) {
  await warmUp();
  const timed = [];
  for (const { label, operations, make } of steps) {
    const run = await make();
    await time(run, operations, WARM_UP_MS);
    timed.push({ label, operations, run, samples: [] });
  }
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { run, operations, samples } of timed) samples.push((await time(run, operations, TURN_MS)).ns);
  }
  return timed.map(({ label, samples }) => ({ label, ns: Number(median(samples).toPrecision(3)) }));
}

function timeInFreshProcess({ id }) {
  const args = [fileURLToPath(import.meta.url), '--child', id];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

/** The neighbours whose times are furthest apart, in either direction. */
function largestStep(steps) {
  const pairs = steps.slice(1).map((to, i) => {
    const from = steps[i];
    const ratio = Math.max(to.ns / from.ns, from.ns / to.ns);
    return { from: from.label, to: to.label, ratio: Number(ratio.toFixed(2)) };
  });
  return pairs.reduce((largest, pair) => (pair.ratio > largest.ratio ? pair : largest));
}

function runSweeps(names, save) {
  const unknown = names.find((name) => !SWEEPS.some(({ id }) => id.startsWith(name)));
  if (unknown) {
    console.error(`No sweep starts with '${unknown}'. The sweeps: ${SWEEPS.map(({ id }) => id).join(', ')}`);
    process.exit(2);
  }
  // A run of some sweeps replaces only those.
  const results = (names.length > 0 && loadResults('sweep')?.results) || {};
  for (const sweep of SWEEPS) {
    if (names.length > 0 && !names.some((name) => sweep.id.startsWith(name))) continue;
    const steps = timeInFreshProcess(sweep);
    const largest = largestStep(steps);
    console.log(`${sweep.id}: ${sweep.title}`);
    for (const { label, ns } of steps) console.log(`  ${String(ns).padStart(8)} ns  ${label}`);
    console.log(`  largest step: ${largest.ratio}×, between ${largest.from} and ${largest.to}`);
    results[sweep.id] = { title: sweep.title, steps, largest };
  }
  if (save) saveResults('sweep', process.version, results);
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { save: { type: 'boolean' }, child: { type: 'string' } },
});
if (flags.child) console.log(JSON.stringify(await timeSteps(SWEEPS.find(({ id }) => id === flags.child))));
else runSweeps(positionals, flags.save);
