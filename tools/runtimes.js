// The runtimes that the checks and the benchmark run on. Each installs on first use.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { tool } from './install.js';

const NODE_VERSIONS = { 'node-20': '20.20.2', 'node-24': '24.16.0', 'node-newest': '26.10.0' };

/** The path of a runtime's program: `bun`, `deno`, or one of the names above. */
export function runtimePath(name) {
  return Object.hasOwn(NODE_VERSIONS, name) ? nodePath(NODE_VERSIONS[name]) : tool(`.bin/${name}`);
}

// Bun's and Deno's makers publish them on npm. Node's do not, so it comes from conda-forge.
function nodePath(version) {
  const prefix = fileURLToPath(new URL(`nodes/${version}`, import.meta.url));
  const program = `${prefix}/bin/node`;
  if (existsSync(program)) return program;

  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${version}`];
  const { error, status } = spawnSync(
    'micromamba',
    ['create', '--yes', '--quiet', '--prefix', prefix, ...source],
    {
      stdio: ['ignore', 2, 2],
    },
  );
  if (error) throw new Error(`Installing Node ${version} needs micromamba on the PATH`, { cause: error });
  if (status !== 0) throw new Error(`micromamba could not install Node ${version}`);
  return program;
}
