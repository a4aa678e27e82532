// `register` on Bun and Deno, by the manual's own commands.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RUNTIMES, tool } from '../../tools/install.js';
import { MANUAL, PEERS, Project } from '../operators/project.js';

const compare = (label) => `console.log('${label}', JSON.parse('[9]') < JSON.parse('[10]'));`;
const covered = (label) => `'use operators';\n${compare(label)}`;

function projectOn(t, runtime) {
  const project = new Project(PEERS, tool(RUNTIMES[runtime]));
  t.after(() => project.remove());
  project.write({ 'package.json': '{ "type": "module", "dependencies": { "pyfunctools": "*" } }' });
  return project;
}

for (const runtime of ['bun', 'deno']) {
  const flags = new RegExp(`\`${runtime} (.*) src/main.ts\``).exec(MANUAL)[1].split(' ');

  test(`${runtime} runs the fixture`, (t) =>
    projectOn(t, runtime).checkOwnFrame('ts', ...flags, 'src/main.ts'));

  test(`${runtime} rewrites every format, and leaves other files alone`, async (t) => {
    const project = projectOn(t, runtime);
    project.write({
      'bare.ts': covered('bare'),
      'module.mjs': covered('module'),
      'common.cjs': `${covered('common')}\nrequire('./required.cjs'); require('./plain.cjs');`,
      'required.cjs': covered('required'),
      'plain.cjs': compare('plain'),
      'main.ts': "import './bare.ts'; import './module.mjs'; import './common.cjs';",
    });
    const lines = (await project.node(...flags, 'main.ts')).stdout.trim().split('\n');
    assert.deepEqual(lines.sort(), [
      'bare true',
      'common true',
      'module true',
      'plain false',
      'required true',
    ]);
  });
}

test("Bun's test runner", async (t) => {
  const project = projectOn(t, 'bun');
  project.write({
    'below.test.ts': `'use operators';
      import { expect, test } from 'bun:test';
      test('orders', () => expect(JSON.parse('[9]') < JSON.parse('[10]')).toBe(true));`,
  });
  assert.match((await project.node('test', '--preload', 'pyfunctools/register')).stderr, /1 pass/);
});

test('a Deno without load hooks is refused, with the cure', async (t) => {
  const project = projectOn(t, 'deno');
  project.write({
    'main.js': `import Module from 'node:module';
      Module.registerHooks = undefined;
      await import('pyfunctools/register');`,
  });
  await assert.rejects(project.node('run', '-A', 'main.js'), /use Deno 2\.9 or later/);
});
