// npm run demo [path to a package-lock.json]
import { resolve } from 'node:path';
import { LockfileError, readLockfile } from './read-lockfile.js';
import { duplicates, heaviest } from './report.js';

const given = process.argv[2];
// npm runs scripts in the project's folder; a relative path is meant from where the user stands.
const path = given === undefined ? 'package-lock.json' : resolve(process.env.INIT_CWD ?? '', given);

function section(title: string, lines: string[]) {
  console.log([title, ...(lines.length ? lines : ['none']).map((line) => `  ${line}`), ''].join('\n'));
}

try {
  const packages = readLockfile(path);
  const { lines, cache } = heaviest(packages);
  section('Packages held in several versions', duplicates(packages));
  section('Packages with the most transitive dependencies', lines);
  console.log(`lruCache on module resolution: ${cache.hits} hits, ${cache.misses} misses`);
} catch (error) {
  if (!(error instanceof LockfileError)) throw error;
  console.error(`Cannot read ${given ?? path}: ${error.message}`);
  process.exitCode = 1;
}
