import { expect, onTestFinished, test } from 'vitest';
import { PEERS, Project, REGISTER } from './project.js';

function projectWith(...packages: string[]): Project {
  const project = new Project(packages);
  onTestFinished(() => project.remove());
  return project;
}

test.each([
  ['module', "import * as operators from 'pyfunctools/operators';"],
  ['commonjs', "const operators = require('pyfunctools/operators');"],
])('the entry works from %s', async (type, load) => {
  const use = `console.log(Object.keys(operators).sort().join(), operators.vite().name,
    operators.transform("'use operators'; a < b", 'a.js').map.version)`;
  const { stdout } = await projectWith(...PEERS).node(`--input-type=${type}`, '-e', load + use);
  expect(stdout).toBe('esbuild,rollup,transform,vite,webpack pyfunctools:operators 3\n');
});

test('a missing peer gets the command that installs exactly what is missing', async () => {
  const call = (code: string) => ['-e', `require('pyfunctools/operators').${code}`];
  const bare = projectWith();
  await expect(bare.node(...call('vite()'))).rejects.toThrow(
    'run: npm install --save-dev oxc-parser magic-string unplugin\n',
  );
  await expect(bare.node(...REGISTER, '-e', '0')).rejects.toThrow(
    'run: npm install --save-dev oxc-parser magic-string\n',
  );
  await expect(
    projectWith('oxc-parser').node(...call(`transform("'use operators'", 'a.js')`)),
  ).rejects.toThrow('run: npm install --save-dev magic-string\n');
});

test('a Node that cannot require the peers is told which one can', async () => {
  const args = ['--no-experimental-require-module', '-e', "require('pyfunctools/operators').vite()"];
  await expect(projectWith(...PEERS).node(...args)).rejects.toThrow('use 20.19+ or 22.12+');
});

test('the declarations compile with no peer, host or Node types installed', async () => {
  const project = projectWith('typescript');
  const consumer = `import 'pyfunctools/register';
    import { transform, type TransformResult } from 'pyfunctools/operators';
    export const result: TransformResult | null = transform('', 'a.ts');`;
  project.write({ 'src/esm.mts': consumer, 'src/common.cts': consumer });
  expect((await project.node('node_modules/typescript/bin/tsc', '--noEmit')).stdout).toBe('');
});
