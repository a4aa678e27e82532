import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import plugin from 'pyfunctools/babel';
import { runtimePath } from '../../tools/runtimes.js';
import { hostFile, hostProject } from './host-project.js';

const babel = createRequire(import.meta.url)(hostFile('@babel/core'));
const ON = "'use operators';";
const OPTIONS = { plugins: [plugin], configFile: false, filename: 'a.js', highlightCode: false };
const compile = (code, options) => babel.transformSync(code, { ...OPTIONS, ...options }).code;

test('it passes the tests of behaviour that the text transform passes', () => {
  const files = ['src/operators/transform.test.ts', 'src/operators/generated-code.test.ts'];
  const env = { ...process.env, OPERATORS_BY_BABEL: hostFile('@babel/core') };
  execFileSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...files], {
    env,
    encoding: 'utf8',
  });
});

test('it takes a tree with no text and no positions', () => {
  const tree = babel.types.removePropertiesDeep(babel.parseSync(`${ON} console.log([9] < [10]);`, OPTIONS));
  const { code } = babel.transformFromAstSync(tree, undefined, OPTIONS);
  assert.equal(
    execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' }),
    'true\n',
  );
});

test('what stays native is printed as Babel prints it', () => {
  const parserOpts = { plugins: ['flow'] };
  const source = "a == null; a != void 0; a < (null: any); a === b; typeof window == 'undefined';";
  assert.equal(compile(ON + source, { parserOpts }), compile(source, { parserOpts, plugins: [] }));
});

test('it gets the library as the file gets its other modules', () => {
  assert.match(compile(`${ON} export default a < b`), /^import .* from 'pyfunctools'/);
  assert.match(compile(`${ON} module.exports = a < b`), /require\('pyfunctools'\)/);
  assert.match(compile(`${ON} a < b`, { sourceType: 'script' }), /require\('pyfunctools'\)/);
});

test('a directive that would do nothing is refused, at its line', () => {
  assert.throws(() => compile(`import 'a';\n${ON}`), /a\.js: 'use operators' has no effect.*> 2 \|/s);
});

test('Babel 8', async (t) => {
  const project = hostProject(t, { binary: runtimePath('node-24') });
  project.write({
    'build.js': `import { writeFileSync } from 'node:fs';
      import { transformFileAsync } from 'babel-newest';
      const options = { plugins: ['pyfunctools/babel'], parserOpts: { plugins: ['typescript'] } };
      for (const file of ['src/main.ts', 'src/version.ts']) {
        writeFileSync(file, (await transformFileAsync(file, options)).code);
      }`,
  });
  await project.node('build.js');
  await project.checkAnswers('src/main.ts');
});

test('the comments around a directive stay, once each and in their order', () => {
  const comments = (code) => code.match(/\/\*.*?\*\//g);
  for (const source of [
    `/*! Licence */\n${ON}\n/** Doc */\nexport const below = a < b;`,
    `/*! Licence */\n${ON} /* why */\nexport const same = a === b;`,
    `/*! Licence */\n${ON} /* alone */`,
    `/*! Licence */\n${ON} /* between */ ${ON} a < b;`,
    `/*! Licence */\n${ON}\n'use strict';\na < b;`,
    `/*! Licence */\nfunction f() { /* first */ ${ON} /* second */ return; } function g() { /* third */ ${ON} }`,
  ]) {
    const code = compile(source);
    assert.deepEqual(comments(code), comments(source), code);
    assert(code.startsWith('/*! Licence */'), code);
  }
  const presets = [
    hostFile('@babel/preset-typescript'),
    [hostFile('@babel/preset-env'), { modules: 'commonjs' }],
  ];
  const typed = `/*! Licence */\n${ON}\nimport type { A } from 'a';\nexport const below = (a: A) => a < b;`;
  assert.deepEqual(comments(compile(typed, { presets, filename: 'a.ts' })), ['/*! Licence */']);
});
