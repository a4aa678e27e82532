import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sorted } from 'pyfunctools';
import { afterAll, expect, test } from 'vitest';
import { Version } from './version.js';

const folder = mkdtempSync(join(tmpdir(), 'lockfile-'));
afterAll(() => rmSync(folder, { recursive: true }));

function demo(...args) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'examples/lockfile/main.ts', ...args], {
    encoding: 'utf8',
  });
}

function demoOn(content) {
  writeFileSync(join(folder, 'lock.json'), content);
  return demo(join(folder, 'lock.json'));
}

// a → b → a is a cycle, and b has a c of its own.
const modern = JSON.stringify(
  {
    lockfileVersion: 3,
    packages: {
      '': { name: 'app', version: '1.0.0' },
      'node_modules/a': { version: '1.0.0', dependencies: { b: '*', c: '*' } },
      'node_modules/b': {
        version: '1.0.0',
        dependencies: { a: '*', c: '*' },
        optionalDependencies: { absent: '*' },
      },
      'node_modules/b/node_modules/c': { version: '1.10.0' },
      'node_modules/c': { version: '1.9.0' },
    },
  },
  null,
  2,
);
const nested = JSON.stringify({
  lockfileVersion: 1,
  dependencies: {
    a: { version: '1.0.0', requires: { b: '*', c: '*' } },
    b: { version: '1.0.0', requires: { a: '*', c: '*' }, dependencies: { c: { version: '1.10.0' } } },
    c: { version: '1.9.0' },
  },
});

test.each([
  ['a lock file', modern],
  ['a byte-order mark and CRLF', `\ufeff${modern.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${modern}`, 'utf16le')],
  ['the first lock file format', nested],
])('reads %s', (_, content) => {
  const { stdout } = demoOn(content);
  expect(stdout).toContain('several versions\n  c: 1.9.0, 1.10.0\n\n');
  expect(stdout).toContain('dependencies\n     3  a@1.0.0\n     3  b@1.0.0\n\n');
});

test("reads this project's own lock file by default", () => {
  expect(demo().stdout).toMatch(/\d+ {2}vitest@[\s\S]*: [1-9]\d* hits, \d+ misses/);
});

test.each([
  ['{\n"a": nope\n}', 'not valid JSON'],
  ['[]', 'not an npm lock file'],
  ['{ "packages": { "node_modules/a": null } }', 'the entry "node_modules/a" must be an object'],
  [undefined, 'no such file'],
])('%j gets one clear line', (content, reason) => {
  const { status, stdout, stderr } = content ? demoOn(content) : demo(join(folder, 'missing.json'));
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(reason)]]);
});

test('versions follow the precedence of semantic versioning', () => {
  const ordered = ['1.0.0-2', '1.0.0-10', '1.0.0-rc', '1.0.0-rc.1', '1.0.0', '1.9.0', '1.10.0', 'file:../a'];
  expect(sorted(ordered.toReversed(), { key: (text) => new Version(text) })).toEqual(ordered);
});
