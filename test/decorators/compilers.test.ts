import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import swc from '@swc/core';
import esbuild from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const compilers = {
  // The whole compiler, against the built declarations, so the decorators' types are checked too.
  tsc(file, experimentalDecorators) {
    const program = ts.createProgram([file], {
      experimentalDecorators,
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2022.d.ts'],
      types: ['node'],
      skipLibCheck: true,
    });
    expect(
      ts
        .getPreEmitDiagnostics(program)
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    ).toEqual([]);
    let output: string;
    program.emit(undefined, (_, text) => {
      output = text;
    });
    return output;
  },
  esbuild: (file, experimentalDecorators) =>
    esbuild.transformSync(readFileSync(file), {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code,
  swc: (file, legacyDecorator) =>
    swc.transformFileSync(file, {
      jsc: {
        parser: { syntax: 'typescript', decorators: true },
        target: 'es2022',
        transform: legacyDecorator ? { legacyDecorator } : { decoratorVersion: '2022-03' },
      },
    }).code,
};

describe.each(Object.keys(compilers))('compiled by %s', (compiler) => {
  test.each([
    ['classes.ts', 'standard'],
    ['classes.ts', 'experimental'],
    ['private-members.ts', 'standard'],
  ])('%s runs with %s decorators', (name, convention) => {
    const input = compilers[compiler](
      fileURLToPath(new URL(name, import.meta.url)),
      convention === 'experimental',
    );
    expect(execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' })).toBe(
      'passed\n',
    );
  });
});
