// npm run bench -- [row …] [--everyday] [--runtime node-20|node-24|bun] [--rounds 3] [--save | --released]
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { startServer } from '../test/redis/server.ts';
import { install } from '../tools/install.js';
import { runtimePath } from '../tools/runtimes.js';
import { measure } from './measure.js';
import { loadResults, REPORTED, saveResults } from './results.js';
import { geometricMean, ROWS, speedUpOf } from './rows.js';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    runtime: { type: 'string' },
    rounds: { type: 'string', default: '3' },
    everyday: { type: 'boolean' },
    save: { type: 'boolean' },
    released: { type: 'boolean' },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const ids = ROWS.map(({ id }) => id);
const matches = (filter, id) => (ids.includes(filter) ? id === filter : id.startsWith(filter));
const unknown = filters.find((filter) => !ids.some((id) => matches(filter, id)));
if (unknown) refuse(`No row starts with '${unknown}'. The rows: ${ids.join(', ')}`);
if (flags.runtime && !Object.hasOwn(REPORTED, flags.runtime))
  refuse(`The runtimes: ${Object.keys(REPORTED).join(', ')}`);
if (!(flags.rounds >= 1)) refuse('--rounds takes a number from 1');
if (flags.save && !flags.runtime) refuse('--save needs --runtime');
if (flags.save && flags.released) refuse('--released is a comparison, and is not saved');

install(new URL('.', import.meta.url));
const runtime = flags.runtime ? runtimePath(flags.runtime) : process.execPath;
const version = execFileSync(runtime, ['--version'], { encoding: 'utf8' }).trim();

console.log(
  `${flags.runtime ?? 'node'} ${version}; nanoseconds for each operation; speed-up over the fastest peer`,
);
const chosen = ROWS.filter(
  ({ id }) => !filters.length || filters.some((filter) => matches(filter, id)),
).filter(({ everyday }) => everyday || !flags.everyday);
const results = {};
for (const row of chosen) {
  process.stdout.write(row.id.padEnd(22));
  const server = row.needsRedis && (await startServer().catch(() => undefined));
  if (row.needsRedis && !server) {
    console.log('not measured: this row needs redis-server on the PATH');
    continue;
  }
  try {
    results[row.id] = await measure(row, {
      runtime,
      rounds: flags.rounds,
      env: { ...process.env, REDIS_URL: server?.url },
      besideRelease: flags.released,
      onRound: () => process.stdout.write('.'),
    });
  } finally {
    if (server) await server.stop();
  }
  const speedUp = speedUpOf(results[row.id]);
  const times = Object.entries(results[row.id]).map((entry) => entry.join(' '));
  console.log(` ${speedUp.toFixed(2).padStart(6)}×  ${times.join(', ')}`);
}

const everyday = chosen.filter((row) => row.everyday && results[row.id]);
if (everyday.length > 1) {
  const mean = geometricMean(everyday.map(({ id }) => speedUpOf(results[id])));
  console.log(`Geometric mean over ${everyday.length} everyday programs: ${mean.toFixed(2)}×`);
}

if (flags.save) {
  // A run of some rows replaces only those.
  const earlier = chosen.length < ROWS.length ? loadResults(flags.runtime)?.results : {};
  saveResults(flags.runtime, version, { ...earlier, ...results });
}
