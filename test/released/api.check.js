// Today's entries and declarations have lost nothing that a release had.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { RELEASES, released } from '../../tools/released.js';
import { apiLosses } from './api-losses.js';
import { REPOSITORY } from './upgraded.js';

const exportsOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).exports;

for (const commit of RELEASES) {
  const folders = [released(commit), REPOSITORY];
  const [then, now] = folders.map(exportsOf);
  // `register` exports nothing, and acts when it is loaded.
  const entries = Object.keys(then).filter((entry) => then[entry].import && entry !== './register');
  const filesOf = (entry, condition) =>
    folders.map((folder) => join(folder, exportsOf(folder)[entry][condition]));

  test(`every entry of ${commit} is there, with every export, in both formats`, async () => {
    assert.deepEqual(
      Object.keys(then).filter((entry) => !now[entry]),
      [],
    );
    const loaders = {
      import: (file) => import(pathToFileURL(file)),
      require: createRequire(import.meta.url),
    };
    for (const entry of entries) {
      for (const [condition, load] of Object.entries(loaders)) {
        const [before, after] = await Promise.all(filesOf(entry, condition).map((file) => load(file)));
        assert.deepEqual(
          Object.keys(before).filter((name) => typeof after[name] !== typeof before[name]),
          [],
        );
      }
    }
  });

  test(`the declarations of ${commit} have only been widened`, () => {
    const pairs = entries.map((entry) => filesOf(entry, 'import').map((file) => file.replace(/js$/, 'd.ts')));
    assert.deepEqual(apiLosses(pairs).flat(), []);
  });
}

test('a loss is noticed, and a widening is not', (t) => {
  const fn = (signature) => `export function f${signature};`;
  const cases = [
    [fn('(): void'), 'export function g(): void;', 'f is gone'],
    [fn('(a: 1): void'), fn('(a: 1, b: 1): void'), 'f needs more arguments'],
    [fn('(a: 1, b?: 1): void'), fn('(a: 1): void'), 'f(b) is gone'],
    [fn('(a: 1 | 2): void'), fn('(a: 1): void'), 'f(a) was 2, and is 1'],
    [fn('(): 1'), fn('(): 1 | 2'), 'f() was 1, and is 2'],
    [fn('(a: 1): 1') + fn('(a: 2): 1'), fn('(a: 1): 1'), 'f(a) was 2, and is 1'],
    [fn('<T>(a: Iterable<T>): T'), fn('<T>(a: T[]): T'), 'f(a) was Iterable<T>, and is T[]'],
    [fn('<T>(o: { a?: T; b?: T }): T'), fn('<T>(o: { a?: T }): T'), 'f(o).b is gone'],
    ['export interface I { a: 1 }', 'export interface I { a: 1; b: 1 }', 'I.b is now required'],
    ['export interface I { a: 1 }', 'export interface I { a: 1 | 2 }', 'I.a was 1, and is 2'],
    ['export type A<T = 1> = [T];', 'export type A<T> = [T];', 'A takes other type arguments'],
    ['export class C { a(): 1 }', 'export class C {}', 'C.a is gone'],
    [fn('(a: 1): 1 | 2'), fn('(renamed: 1 | 2, b?: 1): 1')],
    [fn('<T>(a: T[]): { a: T }'), fn('(): 0') + fn('<U>(a: Iterable<U>): { a: U; b: U }')],
    [fn('(o?: { a?: 1 }): void'), fn('(o?: { a?: 1 | (() => 1); b?: 1 }): void')],
    ['export class C { #private; a(): 1 }', 'export class C<T = 1> { #private; a(): 1; b(): T }'],
  ];
  const folder = mkdtempSync(join(tmpdir(), 'pyfunctools-api-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const pairs = cases.map((texts, i) =>
    ['then', 'now'].map((name, side) => {
      const file = join(folder, `${name}-${i}.d.ts`);
      writeFileSync(file, texts[side]);
      return file;
    }),
  );
  assert.deepEqual(
    apiLosses(pairs).map((losses) => losses.at(-1)),
    cases.map(([, , loss]) => loss),
  );
});
