// What the oldest and the newest compiler say about common mistakes, against the built declarations.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { tool } from '../../tools/install.js';

const TOO_MANY = 'more arguments than the function has parameters';

/** A wrong statement, and what its error must say. */
const MISTAKES = [
  ["partial(join, 1, 'b', 3)", TOO_MANY],
  ["partial(join, Placeholder, 'b', 3, 4)", TOO_MANY],
  ["partial(join, 1, 'b', keywords({ base: 2 }))", TOO_MANY],
  ['partial(() => 1, 1)', TOO_MANY],
  ['partial((a?: number) => a, 1, 2)', TOO_MANY],
  ['partial(class { constructor(a: number) {} }, 1, 2)', TOO_MANY],
  ["partialMethod(join, 1, 'b', 3)", TOO_MANY],
  ['lruCache(join, { maxsize: 1 })', "Did you mean to write 'maxSize'?"],
  ['cache(join, { key: (a) => a, ttlMS: 1 })', "Did you mean to write 'ttlMs'?"],
  ['cache(join, { maxSize: 1 })', "'maxSize' does not exist in type 'CachePolicyOptions"],
  ["cache(join, { staleMs: '1' })", "Type 'string' is not assignable to type 'number'"],
  ["cache(join, { by: 'identiy' })", `Did you mean '"identity"'?`],
];
/** Options alone stand where a function could, so the compiler may name that overload as well. */
const MISTAKES_IN_OPTIONS_ALONE = [
  ['lruCache({ maxsize: 1 })', "Did you mean to write 'maxSize'?"],
  ['class Shop { @cache({ stalems: 1 }) price() {} }', "Did you mean to write 'staleMs'?"],
];
const HEAD = `import { cache, keywords, lruCache, partial, partialMethod, Placeholder } from 'pyfunctools';
const join = (a: number, b: string) => a + b;`;

// Inside the package, so that `pyfunctools` resolves to the build.
mkdirSync('.scratch', { recursive: true });
const folder = mkdtempSync('.scratch/mistakes-');
after(() => rmSync(folder, { recursive: true }));

const all = [...MISTAKES, ...MISTAKES_IN_OPTIONS_ALONE];
for (const [i, [code]] of all.entries()) writeFileSync(`${folder}/${i}.mts`, `${HEAD}\n${code};`);
const compilerOptions = { strict: true, noEmit: true, target: 'es2022', module: 'nodenext', types: [] };
writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));

for (const age of ['oldest', 'newest']) {
  test(`the ${age} TypeScript says what is wrong`, () => {
    const compiler = tool(`typescript-${age}/bin/tsc`);
    const { stdout } = spawnSync(process.execPath, [compiler], { cwd: folder, encoding: 'utf8' });
    const errors = stdout.split(/^(?=\S)/m);
    for (const [i, [code, expected]] of all.entries()) {
      const said = errors.filter((error) => error.startsWith(`${i}.mts`)).join('');
      assert(said.includes(expected), `${code}\n${said}`);
      if (i < MISTAKES.length) assert.doesNotMatch(said, /overload|reduced to 'never'/i, code);
    }
  });
}
