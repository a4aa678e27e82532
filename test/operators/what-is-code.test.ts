// Each host rewrites all that it loads as code, and leaves the bytes of everything else.
import { expect, onTestFinished, test } from 'vitest';
import {
  checkAssets,
  checkPrinted,
  DATA_FILES,
  printing,
  TEXT,
  useVideos,
  VIDEOS,
  WEBPACK_DATA,
} from './data-files.js';
import { PEERS, Project } from './project.js';

const TYPED = "'use operators'; export default ([9] as number[]) < [10];";

function projectWith(host: string, files: object): Project {
  const project = new Project([...PEERS, host]);
  onTestFinished(() => project.remove());
  project.write({ ...DATA_FILES, ...files });
  return project;
}

test('webpack', async () => {
  const project = projectWith('webpack', {
    ...WEBPACK_DATA.files,
    'build.js': `import webpack from 'webpack';
      import config from './webpack.config.js';
      webpack({ ...config, mode: 'development', ${WEBPACK_DATA.settings} },
        (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  });
  project.followManual('webpack.config.js');
  expect((await project.node('build.js')).stdout).toBe('webpack compiled successfully\n');
  await WEBPACK_DATA.check(project);
});

test("webpack's virtual modules", async () => {
  const project = projectWith('webpack', {
    'data.js': printing("'virtual:answer'", "'./command'"),
    command: TEXT,
    'build.js': `import webpack from 'webpack';
      import { webpack as operators } from 'pyfunctools/operators';
      const virtual = new webpack.experiments.schemes.VirtualUrlPlugin({ answer: ${JSON.stringify(TEXT)} });
      webpack({ mode: 'development', entry: './data.js', plugins: [operators(), virtual] },
        (error, stats) => console.log(error ?? stats.toString('errors-warnings')));`,
  });
  expect((await project.node('build.js')).stdout).toBe('webpack compiled successfully\n');
  await checkPrinted(project, [true, true], 'dist/main.js');
});

test('esbuild', async () => {
  const imports = [
    "'./text.js' with { type: 'text' }",
    "'./a.raw.js'",
    "'./text.js'",
    "'./a.es'",
    "'./command'",
  ];
  const project = projectWith('esbuild', {
    'a.raw.js': TEXT,
    'a.es': TYPED,
    command: TEXT,
    'data.js': printing(...imports) + useVideos(),
    'build.js': `import { build } from 'esbuild';
      import { esbuild as operators } from 'pyfunctools/operators';
      const loader = { '.raw.js': 'text', '.ts': 'file', '.es': 'ts' };
      await build({ entryPoints: ['data.js'], loader, bundle: true, outdir: 'dist', plugins: [operators()] });`,
  });
  await project.node('build.js');
  await checkPrinted(project, [TEXT, TEXT, true, true, true], 'dist/data.js');
  checkAssets(project, 'dist', VIDEOS);
});

test('a folder that another esbuild plugin loads', async () => {
  const project = projectWith('esbuild', {
    'data.js': printing("'folder'"),
    'build.js': `import { resolve } from 'node:path';
      import { build } from 'esbuild';
      import { esbuild as operators } from 'pyfunctools/operators';
      const setup = ({ onResolve, onLoad }) => {
        onResolve({ filter: /^folder$/ }, () => ({ path: resolve('src') }));
        onLoad({ filter: /src$/ }, () => ({ contents: 'listing', loader: 'text' }));
      };
      const plugins = [operators(), { name: 'folder', setup }];
      await build({ entryPoints: ['data.js'], bundle: true, outdir: 'dist', plugins });`,
  });
  await project.node('build.js');
  await checkPrinted(project, ['listing'], 'dist/data.js');
});

test("esbuild's stdin", async () => {
  const project = projectWith('esbuild', {
    'data.js': printing("'./ts.js'", "'./text-out.js'"),
    'build.js': `import { build } from 'esbuild';
      import { esbuild as operators } from 'pyfunctools/operators';
      const options = { format: 'esm', plugins: [operators()] };
      await build({ ...options, outfile: 'ts.js', stdin: { contents: Buffer.from(${JSON.stringify(TYPED)}), loader: 'ts' } });
      await build({ ...options, outfile: 'text-out.js', stdin: { contents: ${JSON.stringify(TEXT)}, loader: 'text' } });`,
  });
  await project.node('build.js');
  await checkPrinted(project, [true, TEXT], 'data.js');
});

test('Vite, after an early plugin that makes code or text of a file', async () => {
  const project = projectWith('vite', {
    'data.js': printing("'./flow.js'", "'./plain.js'", "'./text.js?source'"),
    'flow.js': `${TEXT}let unused: ?number;`,
    'plain.js': 'export default [9] < [10];',
    'vite.config.js': `import { vite as operators } from 'pyfunctools/operators';
      const transform = (code, id) => {
        if (id.endsWith('?source')) return 'export default ' + JSON.stringify(code);
        return id.endsWith('plain.js') ? "'use operators';" + code : code.replace(': ?number', '');
      };
      export default { plugins: [{ name: 'early', enforce: 'pre', transform }, operators()] };`,
  });
  await project.node('node_modules/vite/bin/vite.js', 'build', '--ssr', 'data.js');
  await checkPrinted(project, [true, true, TEXT], 'dist/data.js');
});

test('Rollup', async () => {
  const project = projectWith('rollup', {
    'data.js':
      printing("'./text.js?raw'", "'./typed.js' with { type: 'text' }", "'./text.js'", "'virtual'") +
      VIDEOS.map((name) => `import './${name}?url';`).join(''),
    'typed.js': TEXT,
    'build.js': `import { readFileSync } from 'node:fs';
      import { resolve } from 'node:path';
      import { rollup } from 'rollup';
      import { rollup as operators } from 'pyfunctools/operators';
      const read = (id) => readFileSync(id.split('?')[0], id.endsWith('?url') ? 'latin1' : 'utf8');
      const data = {
        resolveId: (id) => (id === 'virtual' ? '\\0virtual' : id.includes('?') ? resolve(id) : null),
        load: (id) => read(id === '\\0virtual' ? 'text.js' : id),
        transform(code, id, { attributes }) {
          if (id.endsWith('?raw') || attributes.type) return 'export default ' + JSON.stringify(code);
          if (!id.endsWith('?url')) return null;
          this.emitFile({ type: 'asset', source: Buffer.from(code, 'latin1') });
          return '';
        },
      };
      const bundle = await rollup({ input: 'data.js', external: ['pyfunctools'], plugins: [operators(), data] });
      await bundle.write({ dir: 'dist' });`,
  });
  await project.node('build.js');
  await checkPrinted(project, [TEXT, TEXT, true, true], 'dist/data.js');
  checkAssets(project, 'dist', VIDEOS);
});

test('Rolldown', async () => {
  const project = projectWith('rolldown', {
    'data.js': printing("'./a.mjs'", "'./text.js'", "'virtual'") + useVideos(),
    'a.mjs': TEXT,
    'build.js': `import { build } from 'rolldown';
      import { rolldown as operators } from 'pyfunctools/operators';
      const virtual = {
        resolveId: (id) => (id === 'virtual' ? '\\0virtual' : null),
        load: (id) => (id === '\\0virtual' ? { code: ${JSON.stringify(TYPED)}, moduleType: 'ts' } : null),
      };
      const moduleTypes = { '.mjs': 'text', '.ts': 'asset' };
      await build({ input: 'data.js', moduleTypes, plugins: [operators(), virtual] });`,
  });
  await project.node('build.js');
  await checkPrinted(project, [TEXT, true, true], 'dist/data.js');
  checkAssets(project, 'dist', VIDEOS);
});
