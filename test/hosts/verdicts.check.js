// One table of files gives the same verdicts in both transforms, as written and after each formatter.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import plugin from 'pyfunctools/babel';
import { transform } from 'pyfunctools/operators';
import { SCRIPTS, verdictOf } from '../operators/verdicts.js';
import { hostFile, hostProject } from './host-project.js';

const require = createRequire(import.meta.url);
const babel = require(hostFile('@babel/core'));

const FORMATTERS = {
  Prettier: [
    hostFile('prettier/bin/prettier.cjs'),
    '--write',
    '--ignore-path=none',
    '--with-node-modules',
    '.',
  ],
  Biome: [require.resolve('@biomejs/biome/bin/biome'), 'format', '--write', '.'],
};

function byBabel(code, filename, parserOpts) {
  const plugins = [filename.endsWith('.ts') ? 'typescript' : 'jsx'];
  const options = { filename, configFile: false, parserOpts: { plugins, ...parserOpts } };
  const rewritten = babel.transformSync(code, { ...options, plugins: [plugin] }).code;
  return rewritten === babel.transformSync(code, options).code ? null : rewritten;
}

const TRANSFORMS = {
  text: (code, filename) => transform(code, filename)?.code,
  Babel: byBabel,
  'Babel, keeping parentheses': (code, filename) =>
    byBabel(code, filename, { createParenthesizedExpressions: true }),
};

function formatted(t, command) {
  const project = hostProject(t);
  const cwd = join(project.root, 'table');
  const names = SCRIPTS.map(([, name], i) => `${i}-${name}`);
  project.write(Object.fromEntries(SCRIPTS.map(([, , code], i) => [`table/${names[i]}`, code])));
  project.write({ 'table/biome.json': '{}' });
  execFileSync(process.execPath, command, { cwd, stdio: 'pipe' });
  return names.map((name) => readFileSync(join(cwd, name), 'utf8'));
}

function checkVerdicts(texts) {
  for (const [by, rewrite] of Object.entries(TRANSFORMS)) {
    assert.deepEqual(
      SCRIPTS.map(([, name], i) => [by, texts[i], verdictOf(() => rewrite(texts[i], name))]),
      SCRIPTS.map(([verdict], i) => [by, texts[i], verdict]),
    );
  }
}

test('as written', () => checkVerdicts(SCRIPTS.map(([, , code]) => code)));

for (const [name, command] of Object.entries(FORMATTERS)) {
  test(`after ${name}`, (t) => {
    const texts = formatted(t, command);
    assert(
      texts.some((text) => text.startsWith('import "a";\n("use operators");')),
      'it adds the parentheses',
    );
    checkVerdicts(texts);
  });
}
