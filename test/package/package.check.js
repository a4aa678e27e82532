// The packed package, as its users meet it. Run by `npm run test:package`.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { RUNTIMES, tool } from '../../tools/install.js';
import { titleSetBy } from './browser.js';
import { install, pack, REPOSITORY } from './consumer.js';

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

test('it installs from a git URL', async () => {
  const fromGit = await install(`git+${pathToFileURL(REPOSITORY).href}`);
  for (const file of ['import.mjs', 'require.cjs']) await passes(fromGit.run(process.execPath, file));
});

for (const runtime of ['node-20', 'node-newest', 'bun', 'deno']) {
  const flags = runtime === 'deno' ? ['run', '--allow-read'] : [];
  for (const file of ['import.mjs', 'require.cjs', 'both.mjs']) {
    test(`${runtime} runs ${file}`, () => passes(run(tool(RUNTIMES[runtime]), ...flags, file)));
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
