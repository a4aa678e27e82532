// The packed package, as its users meet it. Run by `npm run test:package`.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { tool } from '../../tools/install.js';
import { runtimePath } from '../../tools/runtimes.js';
import { titleSetBy } from './browser.js';
import { emptyProject, install, pack, REPOSITORY } from './consumer.js';
import { checkNeighbours } from './neighbours.js';
import { checkSharedCache } from './shared-cache.js';

const tarball = pack();
const { root, run } = await install(tarball);
const passes = async (output) => assert.equal(await output, 'passed\n');

test('publint is clean', () => run(tool('.bin/publint'), 'run', '--strict', tarball));

test('attw is clean', () => run(tool('.bin/attw'), '--no-definitely-typed', tarball));

test('it brings no other package with it', () => {
  assert.deepEqual(
    readdirSync(join(root, 'node_modules')).filter((name) => name[0] !== '.'),
    ['pyfunctools'],
  );
});

test('each bundled package comes with its licence', () => {
  const bundled = {
    redis: ['devalue'],
    operators: ['@jridgewell/sourcemap-codec', 'magic-string'],
    index: [],
    mini: [],
  };
  for (const [entry, names] of Object.entries(bundled)) {
    for (const extension of ['js', 'cjs']) {
      const file = extension === 'js' && ['index', 'mini'].includes(entry) ? 'core' : entry;
      const code = readFileSync(join(root, `node_modules/pyfunctools/dist/${file}.${extension}`), 'utf8');
      const notices = code.matchAll(/This file includes (\S+) .*?Copyright.*?Permission is hereby granted/gs);
      assert.deepEqual(
        Array.from(notices, ([, name]) => name),
        names,
      );
    }
  }
});

test("the README's install line works", async () => {
  const lines = readFileSync(join(REPOSITORY, 'README.md'), 'utf8').match(/^npm install [^#\n]+/gm);
  assert.equal(lines?.length, 1);
  const clone = pathToFileURL(REPOSITORY).pathname;
  const [program, ...args] = lines[0].trim().replace('/path/to/pyfunctools', clone).split(' ');
  const project = emptyProject();
  await project.run(program, ...args, '--prefer-offline');
  for (const file of ['import.mjs', 'require.cjs']) await passes(project.run(process.execPath, file));
});

describe('beside what a project already has', () => checkNeighbours(tarball));

describe('sharedCache needs nothing else installed', () => checkSharedCache({ root, run }));

for (const runtime of ['node-20', 'node-newest', 'bun', 'deno']) {
  const flags = runtime === 'deno' ? ['run', '--allow-read'] : [];
  for (const file of ['import.mjs', 'require.cjs', 'both.mjs']) {
    test(`${runtime} runs ${file}`, () => passes(run(runtimePath(runtime), ...flags, file)));
  }
}

test("it runs in Jest's sandbox", () =>
  run(tool('.bin/jest'), '--no-watchman', '--testRegex', 'sandbox.test.cjs'));

test('it runs in Chromium without eval', async () =>
  assert.equal(await titleSetBy(root, 'page.js'), 'passed'));

for (const age of ['oldest', 'newest']) {
  const compile = (files, compilerOptions) => {
    const defaults = {
      strict: true,
      skipLibCheck: false,
      target: 'es2022',
      module: 'nodenext',
      types: [],
      outDir: 'out',
    };
    writeFileSync(
      join(root, 'tsconfig.json'),
      JSON.stringify({ files, compilerOptions: { ...defaults, ...compilerOptions } }),
    );
    return run(process.execPath, tool(`typescript-${age}/bin/tsc`), '-p', '.');
  };

  for (const lib of ['es2022', 'esnext']) {
    test(`the ${age} TypeScript compiles a consumer with ${lib} alone`, () =>
      compile(['library.mts', 'commonjs.cts'], { lib: [lib], declaration: true }));
  }

  test(`the ${age} TypeScript names what mini returns`, () =>
    compile(['mini.mts'], { lib: ['es2022'], declaration: true }));

  test(`the ${age} TypeScript passes the type tests`, () => {
    const folder = join(root, `type-tests-${age}`);
    // The one for Redis needs the types of both clients.
    const files = readdirSync(join(REPOSITORY, 'src'), { recursive: true })
      .filter((file) => file.endsWith('.test-d.ts') && dirname(file) !== 'redis')
      .map((file) => {
        cpSync(join(REPOSITORY, 'src', file), join(folder, file));
        return join(folder, file);
      });
    assert(files.length > 4);
    cpSync(join(REPOSITORY, 'node_modules/expect-type'), join(folder, 'node_modules/expect-type'), {
      recursive: true,
    });
    return compile(files, { lib: ['esnext'], noEmit: true, exactOptionalPropertyTypes: true });
  });
}
