// One application in a real browser. Natively `[9] < [10]` is false; the last answer of a component is its markup's.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkAssets, DATA_FILES, LINKS, TEXT } from '../operators/data-files.js';
import { hostProject, outputsServedBy } from './host-project.js';

const ON_LOOPBACK = ['--host', '127.0.0.1', '--port', '0'];
const EXPECTED = {
  vue: 'true true true false',
  svelte: 'true true true false',
  legacy: 'true',
  worker: 'true',
  dependency: 'true',
  virtual: 'true',
  raw: 'untouched',
  text: JSON.stringify(TEXT),
  video: DATA_FILES['video.ts'].join(),
};

// A project lies two folders below the packages that it uses.
const VITE = '../../node_modules/vite/bin/vite.js';

function application(t, folder) {
  const project = hostProject(t, { fixture: 'vite', folder });
  project.write({
    ...DATA_FILES,
    'links.js': LINKS,
    'node_modules/below/package.json': '{ "name": "below", "version": "1.0.0", "type": "module" }',
    'node_modules/below/index.js': "export { isBelow } from './inner.js';",
    'node_modules/below/inner.js': "'use operators';\nexport const isBelow = (a, b) => a < b;",
  });
  return project;
}

async function check(project, ...args) {
  const count = Object.keys(EXPECTED).length;
  assert.deepEqual(await outputsServedBy(project, [VITE, ...args, ...ON_LOOPBACK], count), EXPECTED);
}

for (const [name, folder] of [
  ['Vite 8', '.'],
  ['Vite 7', 'vite-7'],
]) {
  test(`${name} in development`, (t) => check(application(t, folder)));

  test(`${name}'s build`, async (t) => {
    const project = application(t, folder);
    const { stdout, stderr } = await project.node(VITE, 'build', '--logLevel', 'warn');
    assert.equal(stdout + stderr, '');
    checkAssets(project, 'dist');
    await check(project, 'preview');
  });

  test(`${name} in development refuses a classic worker, with the cure`, async (t) => {
    const project = application(t, folder);
    project.write({
      'start.js': "new Worker(new URL('./worker.ts', import.meta.url));",
      'request.js': `import { createServer } from 'vite';
        const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'silent' });
        const [url] = /\\/worker\\.ts[^"']*/.exec((await server.transformRequest('/start.js')).code);
        await server.transformRequest(url).catch((error) => console.log(error.message));
        await server.close();`,
    });
    assert.match((await project.node('request.js')).stdout, /classic worker.*type: 'module'/);
  });
}

test('Vite 7 with Svelte plugin 5, which compiles early: refused after it, rewritten before it', async (t) => {
  const project = application(t, 'vite-7');
  const last = readFileSync(join(project.root, 'vite.config.js'), 'utf8').replace(
    '@sveltejs/vite-plugin-svelte',
    'svelte-plugin-5',
  );
  project.write({ 'vite.config.js': last });
  for (const component of ['Below.svelte', 'Legacy.svelte']) {
    await assert.rejects(project.node(VITE, 'build', '--ssr', component), /already compiled; run .* before/);
  }
  project.write({ 'vite.config.js': last.replace(/\[(.*), operators\(\)\]/, '[operators(), $1]') });
  await check(project);
});
