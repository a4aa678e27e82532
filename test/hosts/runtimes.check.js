// `register` on Bun and Deno, by the manual's own commands.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runtimePath } from '../../tools/runtimes.js';
import { checkPrinted, DATA_FILES, printing, TEXT } from '../operators/data-files.js';
import { MANUAL, PEERS, Project, REGISTER } from '../operators/project.js';

const compare = (label) => `console.log('${label}', JSON.parse('[9]') < JSON.parse('[10]'));`;
const covered = (label) => `'use operators';\n${compare(label)}`;

function projectOn(t, runtime) {
  const project = new Project(PEERS, runtimePath(runtime));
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

test('Bun leaves text and a binary file alone, and rewrites code that has a query', async (t) => {
  const project = projectOn(t, 'bun');
  project.write({
    ...DATA_FILES,
    'wide.js': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
    'data.js': printing("'./text.js?raw'", "'./text.js?v=1'", "'./wide.js'", "'./video.js'"),
    'video.js': `import path from './plain-video.ts' with { type: 'file' };
      export default [...(await Bun.file(path).bytes())];`,
  });
  const expected = [TEXT, true, true, [...DATA_FILES['plain-video.ts']]];
  await checkPrinted(project, expected, '--preload', 'pyfunctools/register', 'data.js');
});

test('Deno leaves text and bytes alone', async (t) => {
  const project = projectOn(t, 'deno');
  project.write({
    ...DATA_FILES,
    'data.js': printing("'./text.js' with { type: 'text' }", "'./linked.js'", "'./video.js'"),
    'video.js': "import bytes from './video.ts' with { type: 'bytes' }; export default [...bytes];",
  });
  const flags = ['-A', '--unstable-raw-imports', '--preload', 'npm:pyfunctools/register'];
  await checkPrinted(project, [TEXT, true, [...DATA_FILES['video.ts']]], 'run', ...flags, 'data.js');
});

test('Node leaves text alone', async (t) => {
  const project = projectOn(t, 'node-newest');
  project.write({ ...DATA_FILES, 'data.js': printing("'./text.js' with { type: 'text' }", "'./text.js'") });
  await checkPrinted(project, [TEXT, true], '--experimental-import-text', ...REGISTER, 'data.js');
});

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
