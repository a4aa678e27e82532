// Installs a folder's own packages on first use, so that `npm ci` at the root stays small.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export function install(folder) {
  const [lock, stamp] = ['package-lock.json', 'node_modules/.package-lock.json'].map(
    (name) => new URL(name, folder),
  );
  if (existsSync(stamp) && statSync(stamp).mtimeMs >= statSync(lock).mtimeMs) return;
  execSync('npm ci', { cwd: fileURLToPath(folder), stdio: ['ignore', 2, 2] });
}

/** The path of a file among the tools. */
export function tool(path) {
  install(new URL('.', import.meta.url));
  return fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));
}
