// What `register` must do on every Node. Each case is handed a fresh project that has tsx.
import assert from 'node:assert/strict';
import { REGISTER, TSX } from './project.js';

const COMPARE = "'use operators';\nconsole.log([9] < [10]);";
const COMMON_JS = { 'package.json': '{ "type": "commonjs" }' };

export async function checkOutput(project, expected, ...args) {
  const { stdout, stderr } = await project.node(...args);
  assert.deepEqual({ stdout, stderr }, { stdout: expected, stderr: '' });
}

export const NODE_CASES = {
  'runs before tsx': (project) => project.checkFixture('ts', ...REGISTER, ...TSX, 'src/main.ts'),
  'runs after tsx': (project) => project.checkFixture('ts', ...TSX, ...REGISTER, 'src/main.ts'),

  async 'runs beside tsx in a CommonJS project'(project) {
    project.write(COMMON_JS);
    await project.checkFixture('ts', ...REGISTER, ...TSX, 'src/main.ts');
    await project.checkFixture('ts', ...TSX, ...REGISTER, 'src/main.ts');
  },

  async 'follows Node on the format of each file, whether imported or required'(project) {
    project.write({
      'esm.js': COMPARE,
      'common/package.json': COMMON_JS['package.json'],
      'common/sloppy.js': `${COMPARE}\nwith (console) log(010 < 9);\nreturn;`,
      'untyped/package.json': '{}',
      'untyped/script.js': COMPARE,
      'required.mjs': COMPARE,
      'main.cjs': `\uFEFF${COMPARE}\nrequire('./untyped/script.js'); require('./required.mjs');`,
      'main.js': "import './esm.js'; import './common/sloppy.js'; import './main.cjs';",
    });
    await checkOutput(project, 'true\n'.repeat(6), ...REGISTER, 'main.js');
  },

  async 'can be loaded by require'(project) {
    project.write({ 'main.cjs': `${COMPARE}\nimport('./esm.js');`, 'esm.js': COMPARE });
    await checkOutput(project, 'true\ntrue\n', '--require', 'pyfunctools/register', 'main.cjs');
  },

  async 'works when an import cycle calls a function before its file has run'(project) {
    project.write({
      'a.js': "import './b.js';\nexport function below(a, b) { 'use operators'; return a < b; }",
      'b.js': "import { below } from './a.js';\nconsole.log(below([9], [10]));",
    });
    await checkOutput(project, 'true\n', ...REGISTER, 'a.js');
  },

  async 'names the file and line of a syntax error'(project) {
    project.write({ 'broken.js': "'use operators';\n\nlet = = 1;" });
    await assert.rejects(project.node(...REGISTER, 'broken.js'), /SyntaxError.*broken\.js:3:/);
  },
};
