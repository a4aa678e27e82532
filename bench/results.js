import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';

const folder = new URL('results/', import.meta.url);

export function saveResults(name, version, results) {
  mkdirSync(folder, { recursive: true });
  const record = { version, processor: cpus()[0].model, cores: cpus().length, results };
  writeFileSync(new URL(`${name}.json`, folder), `${JSON.stringify(record, null, 2)}\n`);
}

export function loadResults(name) {
  return JSON.parse(readFileSync(new URL(`${name}.json`, folder), 'utf8'));
}
