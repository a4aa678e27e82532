// Runs code where the stack ends. A table that this breaks may spin for ever, so it is done in a child process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs a program on the source, with a small stack and a time limit, and returns what it printed. It can use the
 * main entry's exports, `assert`, `checkTable`, `tableUsedBy`, and the functions of `stack-edge.ts`.
 */
export function runOverflowing(program: string, flags: string[] = []): string {
  const contents = `
    import assert from 'node:assert/strict';
    import * as library from './src/index.ts';
    import { atEachOffset, untilItFits } from './test/support/stack-edge.ts';
    import { checkTable, tableUsedBy } from './test/support/table-invariants.ts';
    Object.assign(globalThis, library);
    ${program}`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return execFileSync(process.execPath, ['--stack-size=120', ...flags, '--input-type=module'], {
    input: outputFiles[0].text,
    encoding: 'utf8',
    timeout: 40_000,
  }).trim();
}
