// A user's project outside the checkout, with the package installed as they would install it.
import { execFile, execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pyfunctools-package-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of a fresh tarball. */
export function pack() {
  const folder = scratchFolder();
  const output = execSync(`npm pack --silent --pack-destination "${folder}"`, {
    cwd: REPOSITORY,
    encoding: 'utf8',
  });
  return join(folder, output.trim().split('\n').at(-1));
}

export async function install(source) {
  const root = scratchFolder();
  /** Resolves to the output. A failure rejects, with all of it. */
  const run = (program, ...args) =>
    promisify(execFile)(program, args, {
      cwd: root,
      env: { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
    }).then(
      ({ stdout }) => stdout,
      (error) => Promise.reject(new Error(error.message + error.stdout)),
    );
  writeFileSync(join(root, 'package.json'), '{ "private": true }');
  cpSync(join(REPOSITORY, 'test/package/fixture'), root, { recursive: true });
  await run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return { root, run };
}
