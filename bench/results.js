import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';

/** The runtimes that have a column in the docs. */
export const REPORTED = { 'node-20': 'Node 20', 'node-24': 'Node 24', bun: 'Bun' };

const folder = new URL('results/', import.meta.url);

export function saveResults(name, version, results) {
  mkdirSync(folder, { recursive: true });
  const record = { version, processor: cpus()[0].model, cores: cpus().length, results };
  writeFileSync(new URL(`${name}.json`, folder), `${JSON.stringify(record, null, 2)}\n`);
}

/** What was saved under this name, if anything. */
export function loadResults(name) {
  const file = new URL(`${name}.json`, folder);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
