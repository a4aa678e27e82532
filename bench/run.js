// npm run bench -- [row …] [--runtime node-20|node-24|bun] [--rounds 5] [--save]
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startServer } from '../test/redis/server.ts';
import { install, RUNTIMES, tool } from '../tools/install.js';
import { median, ROWS } from './rows.js';

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    runtime: { type: 'string' },
    rounds: { type: 'string', default: '5' },
    save: { type: 'boolean' },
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
if (flags.runtime && !RUNTIMES[flags.runtime]) refuse(`The runtimes: ${Object.keys(RUNTIMES).join(', ')}`);
if (!(flags.rounds >= 1)) refuse('--rounds takes a number from 1');
if (flags.save && (filters.length || !flags.runtime)) refuse('--save needs --runtime, and runs every row');

install(new URL('.', import.meta.url));
const runtime = flags.runtime ? tool(RUNTIMES[flags.runtime]) : process.execPath;
const version = execFileSync(runtime, ['--version'], { encoding: 'utf8' }).trim();
const contender = fileURLToPath(new URL('contender.js', import.meta.url));

/** The median nanoseconds of each contender. They take turns, so that drift hits all alike. */
function measure(row, env) {
  const samples = Object.fromEntries(Object.keys(row.contenders).map((name) => [name, []]));
  const answers = new Map();
  for (let round = 0; round < flags.rounds; round++) {
    for (const name in samples) {
      const output = execFileSync(runtime, [contender, row.id, name], {
        env: { ...process.env, ...env },
        encoding: 'utf8',
      });
      const { ns, answer } = JSON.parse(output);
      samples[name].push(ns);
      answers.set(JSON.stringify(answer), name);
    }
    process.stdout.write('.');
  }
  if (answers.size > 1) throw new Error(`${row.id}: the answers differ: ${[...answers].join('; ')}`);
  return Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [name, Number(median(list).toPrecision(3))]),
  );
}

console.log(
  `${flags.runtime ?? 'node'} ${version}; nanoseconds for each operation; speed-up over the fastest peer`,
);
const results = {};
for (const row of ROWS.filter(({ id }) => !filters.length || filters.some((filter) => matches(filter, id)))) {
  process.stdout.write(row.id.padEnd(19));
  const server = row.needsRedis && (await startServer().catch(() => undefined));
  if (row.needsRedis && !server) {
    console.log('not measured: this row needs redis-server on the PATH');
    continue;
  }
  try {
    results[row.id] = measure(row, server && { REDIS_URL: server.url });
  } finally {
    if (server) await server.stop();
  }
  const { ours, ...peers } = results[row.id];
  const speedUp = Math.min(...Object.values(peers)) / ours;
  const verdict =
    speedUp < row.floor ? `BELOW THE FLOOR of ${row.floor}` : speedUp < row.goal ? `goal ${row.goal}` : '';
  console.log(
    ` ${speedUp.toFixed(2).padStart(6)}×  ${verdict.padEnd(9)} ${Object.entries(results[row.id])
      .map((entry) => entry.join(' '))
      .join(', ')}`,
  );
}

if (flags.save) {
  const file = new URL(`results/${flags.runtime}.json`, import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(
    file,
    `${JSON.stringify({ version, processor: cpus()[0].model, cores: cpus().length, results }, null, 2)}\n`,
  );
}
