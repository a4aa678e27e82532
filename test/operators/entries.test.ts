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
  expect(stdout).toBe('bun,esbuild,rolldown,rollup,rspack,transform,vite,webpack pyfunctools:operators 3\n');
});

test.each([
  [['-e', "require('pyfunctools/operators').vite()"]],
  [['-e', `require('pyfunctools/operators').transform("'use operators'", 'a.js')`]],
  [[...REGISTER, '-e', '0']],
])('a missing parser gets the command that installs it: %j', (args) =>
  expect(projectWith().node(...args)).rejects.toThrow('run: npm install --save-dev oxc-parser\n'),
);

test.each(['babel', 'loader'])('the %s entry is one function, which only its host may call', async (name) => {
  const call = projectWith().node('-e', `require('pyfunctools/${name}')()`);
  await expect(call).rejects.toThrow(`TypeError: pyfunctools/${name} is for`);
});

test('a Node that cannot require the parser is told which one can', async () => {
  const args = ['--no-experimental-require-module', '-e', "require('pyfunctools/operators').vite()"];
  await expect(projectWith(...PEERS).node(...args)).rejects.toThrow('use 20.19+ or 22.12+');
});

test('the declarations compile with no peer, host or Node types installed', async () => {
  const project = projectWith('typescript');
  const consumer = `import 'pyfunctools/register';
    import { transform, type TransformResult } from 'pyfunctools/operators';
    import babel from 'pyfunctools/babel';
    import loader from 'pyfunctools/loader';
    export const names: string[] = [babel({}).name, loader.name];
    export const result: TransformResult | null = transform('', 'a.ts');`;
  project.write({ 'src/esm.mts': consumer, 'src/common.cts': consumer });
  expect((await project.node('node_modules/typescript/bin/tsc', '--noEmit')).stdout).toBe('');
});
