// The fixture, built by each real host with the very set-up that the manual gives.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PEERS, Project, REGISTER } from './project.js';

const TSC = 'node_modules/typescript/bin/tsc';
const RUN_BUILT = ['--enable-source-maps', 'dist/main.js'];

let project: Project;

beforeAll(async () => {
  const hosts = ['vite', 'vitest', 'rollup', 'rolldown', 'esbuild', 'webpack'];
  project = new Project([...PEERS, ...hosts, 'typescript', '@types/node']);
  for (const name of ['vite.config.js', 'rollup.config.js', 'build.js', 'webpack.config.js']) {
    project.followManual(name);
  }
  // Stock tsc must accept the fixture. Its output is the input of the hosts that compile no TypeScript.
  await project.node(TSC);
});

afterAll(() => project.remove());

test('Vite', async () => {
  const { stderr } = await project.node(
    'node_modules/vite/bin/vite.js',
    'build',
    '--ssr=src/main.ts',
    '--sourcemap',
  );
  expect(stderr).toBe('');
  await project.checkFixture('ts', ...RUN_BUILT);
});

test('Vitest', async () => {
  project.write({
    'version.test.ts': `'use operators';
      import { expect, test, vi } from 'vitest';
      import { Version } from './src/version.ts';
      import { mocked } from './src/main.ts';
      const hoisted = vi.hoisted(() => JSON.parse('[9]') < JSON.parse('[10]'));
      vi.mock('./src/main.ts', () => ({ mocked: JSON.parse('[9]') < JSON.parse('[10]') }));
      test('hoists', () => expect([hoisted, mocked]).toEqual([true, true]));
      test('orders', () => expect(new Version('1.9') < new Version('1.10')).toBe(true));
      test('refuses', () => void (new Version('1.9') < new Map()));`,
  });
  const run = project.node('node_modules/vitest/vitest.mjs', 'run');
  await expect(run).rejects.toThrow(/TypeError: '<' not supported[\s\S]*version\.test\.ts:9:/);
  await expect(run).rejects.toThrow('1 failed | 2 passed');
});

test('Rollup', async () => {
  const { stderr } = await project.node('node_modules/rollup/dist/bin/rollup', '-c', '--failAfterWarnings');
  expect(stderr).toContain('created dist');
  await project.checkFixture('js', ...RUN_BUILT);
});

test('esbuild', async () => {
  expect((await project.node('build.js')).stderr).toBe('');
  await project.checkFixture('ts', ...RUN_BUILT);
});

test('webpack', async () => {
  project.write({
    'run-webpack.js': `import webpack from 'webpack';
      import config from './webpack.config.js';
      // Inlining would merge the two frames that the check looks for.
      const optimization = { minimize: false };
      // Unminified, the library is past the size at which webpack warns.
      webpack({ ...config, optimization, performance: false }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  });
  expect((await project.node('run-webpack.js')).stdout).toBe('webpack compiled successfully\n');
  await project.checkFixture('js', ...RUN_BUILT);
});

test("Node, through tsc's own source map", () => project.checkFixture('ts', ...REGISTER, 'src/main.js'));

test("each plugin has its host's type", async () => {
  project.write({
    'typed/plugins.ts': `import * as operators from 'pyfunctools/operators';
      export const vite: import('vite').PluginOption = operators.vite();
      export const rollup: import('rollup').Plugin = operators.rollup();
      export const rolldown: import('rolldown').Plugin = operators.rolldown();
      export const esbuild: import('esbuild').Plugin = operators.esbuild();
      export const webpack: import('webpack').WebpackPluginInstance = operators.webpack();`,
    'typed/tsconfig.json': '{ "extends": "../tsconfig.json", "include": ["."] }',
  });
  expect((await project.node(TSC, '-p', 'typed', '--noEmit', '--skipLibCheck')).stdout).toBe('');
});
