import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROWS = [
  ['support'],
  ['protocol', 'functions'],
  ['keys', 'classes', 'ordering', 'dispatch'],
  ['caching', 'collections'],
  ['mini', 'redis', 'operators', 'testing', 'index.ts'],
  ['core.ts'],
];

const folderOf = (file) => file.split('/')[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

/** For each source file, what it imports: another by its path in `src`, or a package by its name. */
const imports = new Map(
  readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))
    .map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(`src/${file}`, 'utf8'))
        .importedFiles.map(({ fileName }) =>
          fileName.startsWith('.')
            ? posix.join(posix.dirname(file), fileName.replace(/js$/, 'ts'))
            : fileName,
        ),
    ]),
);
const edges = [...imports].flatMap(([from, targets]) => targets.map((to) => ({ from, to })));

test('every file has its row', () => {
  expect(edges.length).toBeGreaterThan(300);
  expect([...imports.keys()].filter((file) => rowOf(file) < 0)).toEqual([]);
});

test('a folder imports only from rows below it', () => {
  const crossing = edges.filter(({ from, to }) => imports.has(to) && folderOf(from) !== folderOf(to));
  expect(crossing.filter(({ from, to }) => rowOf(to) >= rowOf(from))).toEqual([]);
});

test('only two subpath entries import anything from outside', () => {
  const outside = edges.filter(({ to }) => !imports.has(to));
  expect(outside.filter(({ from }) => !['redis', 'operators'].includes(folderOf(from)))).toEqual([]);
});

test('no files form a cycle', () => {
  const left = new Set(imports.keys());
  for (let size = Infinity; left.size < size; ) {
    size = left.size;
    for (const file of left) if (!imports.get(file).some((target) => left.has(target))) left.delete(file);
  }
  expect([...left]).toEqual([]);
});
