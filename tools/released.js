// Released commits, unpacked and built on first use, for the checks and the benchmark that run beside them.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Every released commit, oldest first. */
export const RELEASES = ['b84bfe4', 'b1f8940'];

const root = fileURLToPath(new URL('..', import.meta.url));

/** The folder of a release, with its `dist/`. It is inside the project, so it builds with today's packages. */
export function released(commit = RELEASES.at(-1)) {
  const folder = `${root}.scratch/released/${commit}`;
  if (existsSync(folder)) return folder;
  // Built aside, so that a failed build is never taken for a finished one.
  const draft = `${folder}-${process.pid}`;
  mkdirSync(draft, { recursive: true });
  try {
    execFileSync('tar', ['-x', '-C', draft], { input: archiveOf(commit) });
    execFileSync(process.execPath, ['scripts/build.js'], { cwd: draft, stdio: ['ignore', 2, 2] });
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

function archiveOf(commit) {
  try {
    return execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`The release ${commit} is not in this clone. Try: git fetch --unshallow`, { cause });
  }
}
