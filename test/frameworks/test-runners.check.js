// What the real Vitest and Jest make of our collections, with no set-up.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { tool } from '../../tools/install.js';

const CLASSES = ['ValueMap', 'ValueSet', 'Counter'];
const MATCHERS = ['toEqual', 'toStrictEqual'];

const SUITE = `
const makers = {
  ValueMap: (word) => new ValueMap([[['key', 1], word]]),
  ValueSet: (word) => new ValueSet([[word, 1]]),
  Counter: (word) => new Counter([word, word]),
};
for (const [name, make] of Object.entries(makers)) {
  test(name + ' recorded', () => expect(make(process.env.WORD)).toMatchSnapshot());
  for (const matcher of ${JSON.stringify(MATCHERS)}) {
    test(name + ' equal ' + matcher, () => expect([make('apple')])[matcher]([make('apple')]));
    test(name + ' unequal ' + matcher, () => expect([make('apple')])[matcher]([make('pear')]));
  }
}`;

const RUNNERS = {
  Vitest: {
    file: 'collections.test.mjs',
    head: `import { ${CLASSES} } from ${JSON.stringify(resolve('dist/index.js'))};`,
    command: () => [resolve('node_modules/vitest/vitest.mjs'), 'run', '--globals', '--config=empty.mjs'],
  },
  Jest: {
    file: 'collections.test.cjs',
    head: `const { ${CLASSES} } = require(${JSON.stringify(resolve('dist/index.cjs'))});`,
    command: () => [tool('jest/bin/jest.js'), '--no-watchman', '--config={"transform":{}}'],
  },
};

for (const [runner, { file, head, command }] of Object.entries(RUNNERS)) {
  test(`${runner} shows the entries in snapshots and in failures`, (t) => {
    mkdirSync('.scratch', { recursive: true });
    const folder = resolve(mkdtempSync('.scratch/runner-'));
    t.after(() => rmSync(folder, { recursive: true }));
    writeFileSync(`${folder}/package.json`, '{}');
    writeFileSync(`${folder}/empty.mjs`, 'export default {};');
    writeFileSync(`${folder}/${file}`, head + SUITE);

    /** What the runner printed about each test that failed, by its name. */
    const failuresWith = (word, ...flags) => {
      const env = { ...process.env, WORD: word, NO_COLOR: '1' };
      const { stderr } = spawnSync(process.execPath, [...command(), ...flags], { cwd: folder, env });
      const [, ...reports] = String(stderr).split(/^ +(?:● |FAIL .* > )/m);
      // The source that a report quotes has the words too.
      const withoutSource = (report) => report.replace(/^[ >]*\d+ ?\|.*$/gm, '');
      return new Map(reports.map((report) => [report.match(/^\w+ \w+( to\w+)?/)[0], withoutSource(report)]));
    };
    const unequal = CLASSES.flatMap((name) => MATCHERS.map((matcher) => `${name} unequal ${matcher}`));
    assert.deepEqual([...failuresWith('apple', '-u').keys()].sort(), unequal.toSorted());

    const snapshots = readFileSync(`${folder}/__snapshots__/${file}.snap`, 'utf8').split('exports[');
    for (const name of CLASSES) {
      const snapshot = snapshots.find((text) => text.includes(`${name} recorded`));
      assert.match(snapshot, new RegExp(`^${name} {.*"apple"`, 'ms'));
    }

    const failures = failuresWith('pear');
    const recorded = CLASSES.map((name) => `${name} recorded`);
    assert.deepEqual([...failures.keys()].sort(), [...unequal, ...recorded].sort());
    for (const report of failures.values()) {
      assert.match(report, /^ *[-+] .*"apple"/m);
      assert.match(report, /^ *[-+] .*"pear"/m);
    }
  });
}
