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

/** No telemetry, and no look-up of updates. */
const QUIET = {
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  pnpm_config_update_notifier: 'false',
};

/** A copy of the fixture, with nothing installed yet. */
export function emptyProject() {
  const root = scratchFolder();
  /** Resolves to the output. A failure rejects, with all of it. */
  const run = (program, ...args) =>
    promisify(execFile)(program, args, { cwd: root, env: { ...process.env, ...QUIET } }).then(
      ({ stdout }) => stdout,
      (error) => Promise.reject(new Error(error.message + error.stdout)),
    );
  writeFileSync(join(root, 'package.json'), '{ "private": true }');
  cpSync(join(REPOSITORY, 'test/package/fixture'), root, { recursive: true });
  return { root, run };
}

export async function install(source) {
  const project = emptyProject();
  await project.run('npm', 'install', '--prefer-offline', source);
  return project;
}
