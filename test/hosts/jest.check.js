import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hostFile, hostProject } from './host-project.js';

test('Jest through Babel, with mocks, coverage and stack traces', async (t) => {
  const project = hostProject(t, { fixture: 'jest' });
  project.followManual('babel.config.cjs');
  project.followManual('jest.config.cjs');
  project.write({ 'package.json': '{}' });
  const flags = [
    '--no-watchman',
    '--no-cache',
    '--runInBand',
    '--json',
    '--coverage',
    '--coverageReporters=none',
  ];
  const report = JSON.parse((await project.node(hostFile('jest/bin/jest.js'), ...flags)).stdout);
  assert.deepEqual([report.numPassedTests, report.numTotalTests], [4, 4]);

  // The two conditional expressions of the source, and nothing that the plugin added.
  const { branchMap, fnMap } = Object.values(report.coverageMap).find(({ path }) =>
    path.endsWith('version.ts'),
  );
  assert.deepEqual([Object.keys(branchMap).length, Object.keys(fnMap).length], [2, 4]);
});
