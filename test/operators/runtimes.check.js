// `register` on the Nodes that have in-thread hooks and strip types themselves. Run by `npm run test:package`.
import { test } from 'node:test';
import { runtimePath } from '../../tools/runtimes.js';
import { checkOutput, NODE_CASES } from './node-cases.js';
import { PEERS, Project, REGISTER } from './project.js';

const CASES = {
  ...NODE_CASES,
  "runs beside Node's type stripping": (project) => project.checkFixture('ts', ...REGISTER, 'src/main.ts'),

  async 'keeps a file CommonJS that imports only types, in a package with no type'(project) {
    project.write({
      'package.json': '{}',
      'main.ts': `'use operators';\nimport type { Adapter } from 'pyfunctools';\nmodule.exports = 1;\nconsole.log([9] < [10]);`,
    });
    await checkOutput(project, 'true\n', ...REGISTER, 'main.ts');
  },

  async 'takes a required file for a module when Node keeps its import of a type'(project) {
    project.write({
      'package.json': '{}',
      'main.cjs': "require('./typed.ts');",
      'typed.ts': `'use operators';\nimport { ValueSet } from 'pyfunctools';\nlet set: ValueSet<1>;\nconsole.log([9] < [10]);`,
    });
    await checkOutput(project, 'true\n', ...REGISTER, 'main.cjs');
  },

  async 'rewrites CommonJS TypeScript, and the imports of a required ES module'(project) {
    const typed = 'const pair: number[] = [9];\nconsole.log(pair < [10]);';
    project.write({
      'main.cts': `'use operators';\nimport type { Adapter } from 'pyfunctools';\n${typed}\nrequire('./a.mts');`,
      'a.mts': "import './b.mts';",
      'b.mts': `'use operators';\n${typed}`,
    });
    await checkOutput(project, 'true\ntrue\n', ...REGISTER, 'main.cts');
  },
};

for (const runtime of ['node-24', 'node-newest']) {
  for (const [name, check] of Object.entries(CASES)) {
    test(`${runtime}: register ${name}`, async (context) => {
      const project = new Project([...PEERS, 'tsx'], runtimePath(runtime));
      context.after(() => project.remove());
      await check(project);
    });
  }
}
