// Each of these hosts takes the manual's set-up for its kin, with its own plugin.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runtimePath } from '../../tools/runtimes.js';
import {
  checkAssets,
  checkPrinted,
  DATA_FILES,
  printing,
  TEXT,
  useVideos,
  VIDEOS,
  WEBPACK_DATA,
} from '../operators/data-files.js';
import { hostProject } from './host-project.js';

const RUN_BUILT = ['--enable-source-maps', 'dist/main.js'];

test('Rolldown', async (t) => {
  const project = hostProject(t);
  project.followManual('rollup.config.js', 'rolldown');
  project.write({
    'build.js': `import { build } from 'rolldown';
      import config from './rollup.config.js';
      await build({ ...config, input: 'src/main.ts', output: { ...config.output, minify: true } });`,
  });
  assert.equal((await project.node('build.js')).stderr, '');
  await project.checkFixture('ts', ...RUN_BUILT);
});

async function buildWithRspack(project, settings) {
  project.followManual('webpack.config.js', 'rspack');
  project.write({
    'build.js': `import { rspack } from '@rspack/core';
      import { VueLoaderPlugin } from 'vue-loader';
      import config from './webpack.config.js';
      const jsc = { target: 'es2022', parser: { syntax: 'typescript' } };
      const swc = { test: /\\.ts$/, loader: 'builtin:swc-loader', options: { jsc } };
      // Inlining would merge the two frames that the check looks for.
      const base = { ...config, entry: './src/main.ts', module: { rules: [swc] }, optimization: { minimize: false } };
      rspack({ ...base, performance: false, ${settings} }, (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  });
  assert.equal((await project.node('build.js')).stdout, 'Rspack compiled successfully\n');
}

test('Rspack', async (t) => {
  const project = hostProject(t);
  await buildWithRspack(project, '');
  await project.checkFixture('ts', ...RUN_BUILT);
});

test('Rspack, with text and assets', async (t) => {
  const project = hostProject(t);
  project.write(WEBPACK_DATA.files);
  await buildWithRspack(project, WEBPACK_DATA.settings);
  await WEBPACK_DATA.check(project);
});

test('Rspack, with the loader alone, after a compiler that made a source map', async (t) => {
  const project = hostProject(t);
  await buildWithRspack(
    project,
    "plugins: [], module: { rules: [{ test: /\\.ts$/, loader: 'pyfunctools/loader' }, swc] }",
  );
  await project.checkFixture('ts', ...RUN_BUILT);
});

test('Rspack, with a Vue component', async (t) => {
  const project = hostProject(t, { fixture: 'vite' });
  project.write({
    'render.js': `import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      import Below from './Below.vue';
      renderToString(createSSRApp(Below, { nine: [9], ten: [10] })).then(console.log);`,
  });
  await buildWithRspack(
    project,
    `entry: './render.js', plugins: [...config.plugins, new VueLoaderPlugin()],
      module: { rules: [{ test: /\\.vue$/, loader: 'vue-loader', options: { experimentalInlineMatchResource: true } }, swc] }`,
  );
  assert.match((await project.node('dist/main.js')).stdout, />true true true false</);
});

test('Bun.build', async (t) => {
  const project = hostProject(t, { binary: runtimePath('bun') });
  project.write({
    'build.js': `import { bun } from 'pyfunctools/operators';
      await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', sourcemap: 'linked', plugins: [bun()] });`,
  });
  assert.equal((await project.node('build.js')).stderr, '');
  project.binary = process.execPath;
  await project.checkOwnFrame('ts', ...RUN_BUILT);
});

test('Bun.build, with text and assets', async (t) => {
  const project = hostProject(t, { binary: runtimePath('bun') });
  project.write({
    ...DATA_FILES,
    'a.mjs': TEXT,
    'data.js':
      printing("'./text.js' with { type: 'text' }", "'./a.mjs'", "'./text.js'") +
      useVideos("with { type: 'file' }"),
    'build.js': `import { bun } from 'pyfunctools/operators';
      await Bun.build({ entrypoints: ['data.js'], outdir: 'dist', loader: { '.mjs': 'text' }, plugins: [bun()] });`,
  });
  await project.node('build.js');
  await checkPrinted(project, [TEXT, TEXT, true], 'dist/data.js');
  checkAssets(project, 'dist', VIDEOS);
});
