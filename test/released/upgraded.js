import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { released } from '../../tools/released.js';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** Where a released test insists on an error for what has since been allowed. */
const LIFTED_REFUSALS = {
  'test/decorators/classes.ts': /^ {2}\[\n.*lruCache: cannot decorate the getter.*\n(?: {4}.*\n)+ {2}\],\n/m,
};

/** A copy of a release's programs in which `pyfunctools` means today's build. */
export function upgraded(commit) {
  const release = released(commit);
  const folder = mkdtempSync(join(REPOSITORY, '.scratch/upgraded-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const copy = (from, name, filter) =>
    cpSync(join(from, name), join(folder, name), { recursive: true, filter });

  for (const name of ['dist', 'package.json']) copy(REPOSITORY, name);
  for (const name of ['README.md', 'docs', 'examples', 'test']) copy(release, name);
  for (const name of ['package-lock.json', 'tsconfig.type-tests.json']) copy(release, name);
  // The type tests alone, so that nothing can pass by reaching the release's own source.
  copy(release, 'src', (path) => !path.endsWith('.ts') || path.endsWith('.test-d.ts'));
  writeFileSync(join(folder, 'src/index.ts'), "export * from 'pyfunctools';");
  writeFileSync(join(folder, 'src/redis/index.ts'), "export * from 'pyfunctools/redis';");

  for (const [name, refusal] of Object.entries(LIFTED_REFUSALS)) {
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(refusal, ''));
  }

  const config = JSON.parse(readFileSync(join(release, 'tsconfig.json'), 'utf8'));
  delete config.compilerOptions.paths;
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  return folder;
}
