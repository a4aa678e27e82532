// One application in a real browser. Natively `[9] < [10]` is false; the last answer of a component is its markup's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hostFile, hostProject, outputsServedBy } from './host-project.js';

const VITE = hostFile('vite/bin/vite.js');
const ON_LOOPBACK = ['--host', '127.0.0.1', '--port', '0'];
const EXPECTED = {
  vue: 'true true true false',
  svelte: 'true true true false',
  legacy: 'true',
  worker: 'true',
  dependency: 'true',
  raw: 'untouched',
};

function application(t) {
  const project = hostProject(t, { fixture: 'vite' });
  project.write({
    'node_modules/below/package.json': '{ "name": "below", "version": "1.0.0", "type": "module" }',
    'node_modules/below/index.js': "'use operators';\nexport const isBelow = (a, b) => a < b;",
  });
  return project;
}

async function check(project, ...args) {
  const count = Object.keys(EXPECTED).length;
  assert.deepEqual(await outputsServedBy(project, [VITE, ...args, ...ON_LOOPBACK], count), EXPECTED);
}

test('Vite in development', (t) => check(application(t)));

test("Vite's build", async (t) => {
  const project = application(t);
  const { stdout, stderr } = await project.node(VITE, 'build', '--logLevel', 'warn');
  assert.equal(stdout + stderr, '');
  await check(project, 'preview');
});
