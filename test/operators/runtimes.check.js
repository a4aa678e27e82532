// `register` on the Nodes that have in-thread hooks and strip types themselves. After a build, run:
//   NODE_24=<binary> NODE_NEWEST=<binary> node --test test/operators/runtimes.check.js
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkOutput, NODE_CASES } from './node-cases.js';
import { Project, REGISTER } from './project.js';

const CASES = {
  ...NODE_CASES,
  "runs beside Node's type stripping": (project) => project.checkFixture('ts', ...REGISTER, 'src/main.ts'),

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

for (const variable of ['NODE_24', 'NODE_NEWEST']) {
  for (const [name, check] of Object.entries(CASES)) {
    test(`${variable}: register ${name}`, async (context) => {
      assert(process.env[variable], `set ${variable} to the path of a Node binary`);
      const project = new Project(['oxc-parser', 'magic-string', 'tsx'], process.env[variable]);
      context.after(() => project.remove());
      await check(project);
    });
  }
}
