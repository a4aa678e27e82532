import { readFileSync } from 'node:fs';
import * as library from 'pyfunctools';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { byPlace, EXAMPLES, failures, needsFrameworks, needsRedis, typeErrors } from './examples.js';

const SELF_CONTAINED = EXAMPLES.filter((example) => !needsFrameworks(example));

test('every example compiles', async () => {
  const wrong = { place: 'a wrong one', code: "import { heapPop } from 'pyfunctools';\nheapPop(7);" };
  const examples = [...SELF_CONTAINED, wrong];
  expect(byPlace(examples, await typeErrors(examples))).toEqual([expect.stringMatching(/^a wrong one/)]);
});

test('every example that needs no Redis gives its stated results', async () => {
  const examples = SELF_CONTAINED.filter((example) => !needsRedis(example));
  expect(examples.length).toBeGreaterThan(80);
  expect(byPlace(examples, await failures(examples))).toEqual([]);
});

test('a wrong claim is noticed', async () => {
  const examples = ['[1]; // => [2]', '1; // throws TypeError'].map((code) => ({ place: '', code }));
  expect(await failures(examples)).toEqual(Array(2).fill(expect.stringContaining('AssertionError')));
});

test('every export has hover text', () => {
  const files = ['index', 'mini', 'testing', 'operators', 'redis'].map((entry) => `dist/${entry}.d.ts`);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((alias) => checker.getAliasedSymbol(alias));
  expect(exported.length).toBeGreaterThan(80);
  const bare = exported.filter((symbol) => !symbol.getDocumentationComment(checker).length);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test('"Coming from Python" has every name that is meant for people', () => {
  const page = readFileSync('docs/from-python.md', 'utf8');
  expect(Object.keys(library).filter((name) => !page.includes(`\`${name}\``))).toEqual(['resumeComparison']);
});
