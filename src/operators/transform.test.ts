import { SourceMap } from 'node:module';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { evaluate, run } from '../../test/operators/run.js';
import { SCRIPTS, verdictOf } from '../../test/operators/verdicts.js';
import { totalOrdering } from '../index.js';
import { transform } from './transform.js';

const ON = "'use operators';";

// Natively `nine < ten` is false, since '9' sorts after '10'.
const scope = { nine: [9], ten: [10] };

function codeOf(source: string, filename = 'a.js'): string {
  return transform(source, filename)?.code ?? expect.unreachable();
}

describe('scope', () => {
  test('a file without the directive is not parsed', () => {
    expect(transform('this is not ( JavaScript', 'a.js')).toBeNull();
  });

  test.each([`// ${ON}\na < b`, `const text = ${ON} a < b`])('a mention is no directive: %s', (source) => {
    expect(transform(source, 'a.js')).toBeNull();
  });

  test.each(SCRIPTS)('%s: %s with %j', (verdict, filename, source) => {
    expect(verdictOf(() => transform(source, filename)?.code)).toBe(verdict);
  });

  test('a file that cannot be parsed is refused only if it asks', () => {
    const flow = 'function f(a: ?number) {';
    for (const mention of ['// No `use operators` here.', `/*\n * ${ON}\n */`, `f('use operators');`]) {
      expect(transform(`${mention}\n${flow} }`, 'a.js')).toBeNull();
    }
    for (const source of [
      `${ON} ${flow} }`,
      `${flow} ${ON} }`,
      `${flow}\r\n\t("use operators") // on\r\n}`,
    ]) {
      expect(() => transform(source, 'a.js')).toThrow(SyntaxError);
    }
  });

  test('a function covers its parameters and what it nests, and nothing else', () => {
    const source = `
      function inside(early = nine < ten) { "use operators"; return [early, (() => nine < ten)()]; }
      return [nine  <  ten, ...inside(), nine  <  ten];`;
    expect(run(source, scope)).toEqual([false, true, true, false]);
    expect(codeOf(source)).toContain('return [nine  <  ten, ...inside(), nine  <  ten];');
  });

  test("a method's key is outside its directive", () => {
    expect(run(`return Object.keys({ [nine < ten]() { ${ON} } })`, scope)).toEqual(['false']);
  });

  test.each([`import 'a';\n${ON}`, `if (a)\n{ ${ON} }`, `class A { static {\n${ON} } }`])(
    'a directive that would do nothing is refused: %s',
    (source) => expect(() => transform(source, 'a.js')).toThrow(/^a\.js:2:\d: 'use operators' has no effect/),
  );

  test.each([`${ON} 'use strict';`, `'use strict'\n${ON}`, `'use operators'\n'use strict'\n`])(
    'other directives stay in force: %j',
    (prologue) => {
      const check = 'return [nine < ten, (function () { return this; })()]';
      expect(run(prologue + check, scope)).toEqual([true, undefined]);
      expect(run(`return (function () { ${prologue}${check} })()`, scope)).toEqual([true, undefined]);
    },
  );

  test('a second pass finds nothing to do', () => {
    expect(transform(codeOf(`${ON} a < b`), 'a.js')).toBeNull();
  });
});

describe('what stays native', () => {
  test.each([
    'a == null',
    'a === null',
    'undefined != a',
    'a == void 0',
    'a < (null as never)',
    'a === b',
    'a !== b',
    'a << b >> c',
    "typeof window == 'undefined'",
    'f<A, B<C>>(x as Map<A, B>)',
    'const id = <T,>(x: T) => <a href="<">{x} == <b /></a>',
  ])('%s', (source) => {
    expect(codeOf(ON + source, 'a.tsx')).toBe(`;${source}`);
  });

  test('without the build step, native < on value objects throws and a template works', () => {
    class Level {
      __lt__() {
        return true;
      }
      toString() {
        return 'level';
      }
    }
    const level = new (totalOrdering(Level))();
    expect(() => evaluate(`${ON} return level < level`, { level })).toThrow("build with 'use operators'");
    expect(`${level}`).toBe('level');
    expect(run(`${ON} return level < level`, { level })).toBe(true);
  });
});

describe('places', () => {
  test.each([
    ['after a keyword', 'if (false); else(nine)<ten && (result = true)'],
    ['a class field', 'result = new (class { x = nine < ten })().x'],
    ['a static block', 'class A { static { result = nine < ten } }'],
    ['a computed key', 'result = class { static [nine < ten] = true }.true'],
    ['a default parameter', 'result = ((x = nine < ten) => { return x })()'],
    ['a template', `result = \`\${nine < ten}\` === 'true'`],
    ['the start of a line without semicolons', 'let a = nine\nnine < ten && (result = true)'],
    ['before a line that opens with a bracket', 'let n = 1\nresult = true == 0 < n++ // c\n[0].map(String)'],
    ['beside names like ours', 'let op$lt, op$_lt1, op\\u0024__b, Object; result = nine < ten'],
    ['beside text outside ASCII', "const 𠮷 = ['é😀', 9]; result = 𠮷 /* 😀 */ < ['é😀', 10]"],
    ['around a nameless class', "result = class { static n = result = this.name } != 1 && result === ''"],
  ])('%s', (_, source) => {
    expect(run(`${ON} let result; ${source}\nreturn result`, scope)).toBe(true);
  });

  test('recursion from the right operand leaves the left one alone', () => {
    const visit = 'n < (n > 0 ? (seen.push(visit(n - 1)), n) : 1)';
    for (const definition of [`(n) => { return ${visit} }`, `(n, x = ${visit}) => x`]) {
      const source = `${ON} const seen = [], visit = ${definition}; seen.push(visit(2)); return seen`;
      expect(run(source)).toEqual([true, false, false]);
    }
  });

  test('suspended calls keep their own operands', async () => {
    const source = `${ON}
      function* paused(a) { return a < (yield) }
      const waiting = async (a) => { return await a < await [5] };
      const all = [paused([1]), paused([9])];
      for (const each of all) each.next();
      return Promise.all([...all.map((each) => each.next([5]).value), waiting([1]), waiting([9])]);`;
    expect(await run(source)).toEqual([true, false, true, false]);
  });

  test('a very long expression does not overflow the stack', () => {
    expect(run(`${ON} return ${'1 + '.repeat(2000)}1 == 2001n`)).toBe(true);
  });
});

describe('languages and formats', () => {
  const h = (_tag: string, props: object, child: unknown) => ({ ...props, child });

  test.each([
    ['a.cts', 'const f = <T>(x: T) => x; out(f<number[]>(nine)! < <number[]>ten)', true],
    ['a.ts', 'namespace N { export const x = nine < (ten satisfies object) } out(N.x)', true],
    ['a.ts', 'class A { constructor(readonly x = nine < ten) {} } out(new A().x)', true],
    ['a.tsx?v=1', 'out(<a x={nine<ten}>{ten as object > nine}</a>)', { x: true, child: true }],
    ['A.TSX', 'out((nine as object) < ten)', true],
    ['a.js', 'out(<a>{nine<ten}</a>)', { child: true }],
  ])('%s: %s', (filename, source, expected) => {
    const loader = filename.endsWith('ts') ? 'ts' : 'tsx';
    const { code } = transformSync(codeOf(ON + source, filename), { loader, format: 'cjs', jsxFactory: 'h' });
    const seen: unknown[] = [];
    evaluate(code, { ...scope, h, out: (value: unknown) => seen.push(value) });
    expect(seen).toEqual([expected]);
  });

  test.each([
    ['a.js', 'a < b', 'import'],
    ['a.js', 'exports.x = a < b', 'require'],
    ['a.js', 'module.exports = a < b', 'require'],
    ['a.js', "require('a') < b", 'require'],
    ['a.js', "export default require('a') < b", 'import'],
    ['a.js', 'await a < b', 'import'],
    ['a.mjs', 'module.x < b', 'import'],
    ['a.cts', "import type { A } from 'a'; a < b", 'require'],
  ])('%s with `%s` gets the library by %s', (filename, source, how) => {
    const statement = how === 'import' ? "from 'pyfunctools'" : "require('pyfunctools')";
    expect(codeOf(ON + source, filename)).toContain(statement);
  });

  test.each(['', 'export ', 'export default '])('the import goes before a decorated %sclass', (prefix) => {
    const code = codeOf(`/** @jsx h */\n@tag ${prefix}class A { m() { ${ON} return a < b } }`, 'a.ts');
    expect(code).toMatch(/^\/\*\* @jsx h \*\/\nimport .*;@tag /);
  });

  test.each([`${ON}\r\nf(a < b)`, `\r\nfunction f() { ${ON} a < b }`])(
    'a byte-order mark, a shebang and CRLF: %j',
    (source) => {
      const lines = codeOf(`\uFEFF#!/usr/bin/env node\r\n${source}\r\nlast // no newline`).split('\n');
      expect([lines[0], lines[3]]).toEqual(['#!/usr/bin/env node\r', 'last // no newline']);
      expect(transformSync(lines.join('\n')).code).toContain('op$lt1(');
    },
  );
});

describe('requireOperators', () => {
  test.each([
    "const { requireOperators } = require('pyfunctools'); return requireOperators(/* ) */)",
    "const { requireOperators: check } = require('pyfunctools'); return check()",
    "const library = require('pyfunctools'); return (0, library.requireOperators)()",
  ])('passes only once transformed: %s', (source) => {
    expect(run(ON + source)).toBeUndefined();
    expect(() => evaluate(ON + source)).toThrow('not transformed');
    expect(() => run(`function other() { ${ON} } ${source}`)).toThrow('not transformed');
  });

  test('is found under an imported alias', () => {
    const source = `${ON} import { requireOperators as check } from 'pyfunctools'; check(); other();`;
    expect(codeOf(source)).toContain("check('transformed'); other();");
  });
});

describe('reports', () => {
  test('a syntax error names the file, line and column', () => {
    const attempt = () => transform(`${ON}\r\n// 😀é\r\nconst é = ;`, 'src/a.ts');
    expect(attempt).toThrow(SyntaxError);
    expect(attempt).toThrow('src/a.ts:3:11: ');
  });

  test('the map leads from an operand, a call and its helper back to the source', () => {
    const source = `${ON}\nfirst();\nleft <\n  right;`;
    const { code, map } = transform(source, 'a.js') ?? expect.unreachable();
    const lines = code.split('\n');
    const origin = (text: string) => {
      const line = lines.findIndex((each) => each.includes(text));
      return new SourceMap({ ...map, file: '', sourceRoot: '' }).findEntry(line, lines[line].indexOf(text));
    };
    expect(origin('right')).toMatchObject({ originalSource: 'a.js', originalLine: 3, originalColumn: 2 });
    expect(origin('op$lt1(left')).toMatchObject({ originalLine: 2, originalColumn: 0 });
    expect(origin('op$lt(a, b)')).toMatchObject({ originalLine: 2, originalColumn: 5 });
    expect(map.sourcesContent).toEqual([source]);
  });

  test('UTF-16 that was read as UTF-8 is named', () => {
    const misread = Buffer.from(`\uFEFF${ON} a < b`, 'utf16le').toString();
    expect(() => transform(misread, 'a.js')).toThrow('a.js is in UTF-16');
  });

  test('arguments of the wrong type are named', () => {
    expect(() => transform(Buffer.from('') as never, 'a.js')).toThrow("code must be a string, not 'Buffer'");
    expect(() => transform('', undefined as never)).toThrow('transform: filename must be a string');
  });
});
