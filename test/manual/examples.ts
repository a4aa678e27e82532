// Finds the examples in the README, the docs and the hover text, and runs them against the built package.
import { execFile } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { transform } from 'pyfunctools/operators';
import ts from 'typescript';

export interface Example {
  /** The file and line that it stands at. */
  place: string;
  code: string;
}

/** Where examples are compiled and run, if not as usual. */
export interface Setting {
  /** A `node_modules` folder with more packages. */
  packages?: string;
  compilerOptions?: ts.CompilerOptions;
  /** A Node program that is handed the TypeScript itself. */
  strippingNode?: string;
}

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.esnext.d.ts'],
  types: ['node'],
  skipLibCheck: true,
};
const CLAIM = /\/\/ (?:=> (.+)|throws (\w+))$/;

const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

export const PAGES = ['README.md', ...filesIn('docs', /\.md$/)];

function blocksOf(file: string, text: string): Example[] {
  return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map(({ 1: code, index }) => ({
    place: `${file}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
}

async function hoverExamples(): Promise<Example[]> {
  const entries = ['pyfunctools', 'pyfunctools/testing', 'pyfunctools/operators', 'pyfunctools/redis'];
  const exported = await Promise.all(entries.map(async (entry) => Object.keys(await import(entry))));
  return filesIn('src', /(?<!\.test|\.test-d)\.ts$/)
    .flatMap((file) => blocksOf(file, readFileSync(file, 'utf8').replace(/^ *\* ?/gm, '')))
    .map(({ place, code }) => {
      // Imports are hoisted, so they can go last and leave a directive first.
      const imports = entries.map((entry, i) => {
        const used = exported[i].filter((name) =>
          new RegExp(`(?<![\\w']|[^.]\\.)${name}\\b(?!:)`).test(code),
        );
        return used.length ? `import { ${used} } from '${entry}';\n` : '';
      });
      return { place, code: code + imports.join('') };
    });
}

/** Node cannot load these. `npm run test:hosts` compiles them, and runs them on workerd. */
const isWorker = ({ code }: Example) => code.includes("from 'cloudflare:workers'");

export const EXAMPLES = [
  ...PAGES.flatMap((page) => blocksOf(page, readFileSync(page, 'utf8'))).filter((block) => !isWorker(block)),
  ...(await hoverExamples()),
];

export const needsRedis = ({ code }: Example) => code.includes('REDIS_URL');

/** These are run by `npm run test:frameworks`, which installs what they import. */
export const needsFrameworks = ({ place }: Example) =>
  /^docs\/(frameworks|recipes|switching)\.md/.test(place);

export function hasDecorator({ code }: Example): boolean {
  const search = (node: ts.Node): boolean => ts.isDecorator(node) || !!ts.forEachChild(node, search);
  return search(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest));
}

/** The problems that there are, each with the place of its example. */
export const byPlace = (examples: Example[], problems: (string | string[] | null)[]) =>
  examples.flatMap(({ place }, i) => (problems[i]?.length ? `${place}: ${problems[i]}` : []));

/** Inside the package, so that `pyfunctools` resolves to the build. */
async function inFolder<T>({ packages }: Setting, action: (folder: string) => T): Promise<Awaited<T>> {
  mkdirSync('.scratch', { recursive: true });
  const folder = mkdtempSync(join(process.cwd(), '.scratch/examples-'));
  try {
    if (packages) symlinkSync(packages, join(folder, 'node_modules'), 'junction');
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The compiler's complaints about each example. */
export function typeErrors(examples: Example[], setting: Setting = {}): Promise<string[][]> {
  return inFolder(setting, (folder) => {
    const files = examples.map(({ code }, i) => {
      writeFileSync(join(folder, `${i}.mts`), code);
      return join(folder, `${i}.mts`);
    });
    const program = ts.createProgram(files, { ...OPTIONS, ...setting.compilerOptions });
    return files.map((file) =>
      ts
        .getPreEmitDiagnostics(program, program.getSourceFile(file))
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    );
  });
}

/** Turns each statement with a claim beside it into an assertion. */
function withAssertions({ place, code }: Example): string {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  let unasserted = code.split('\n').filter((line) => CLAIM.test(line)).length;
  for (const statement of source.statements.filter(ts.isExpressionStatement).reverse()) {
    const [, value, error] = CLAIM.exec(code.slice(statement.end).split('\n')[0]) ?? [];
    if (!value && !error) continue;
    const expression = statement.expression.getText();
    const assertion = value
      ? `$assert.deepEqual((${expression}), (${value}));`
      : `await $assert.rejects(async () => (${expression}), ${error});`;
    code = code.slice(0, statement.getStart()) + assertion + code.slice(statement.end);
    unasserted--;
  }
  if (unasserted) throw new Error(`${place}: a stated result must follow a top-level expression`);
  return `${code}\nimport $assert from 'node:assert/strict';`;
}

const RUNNER = `
  const failures = [];
  for (const url of process.argv.slice(1)) failures.push(await import(url).then(() => null, String));
  console.log(JSON.stringify(failures));
`;

/** For each example, what it threw, or `null`. */
export function failures(
  examples: Example[],
  env?: object,
  setting: Setting = {},
): Promise<(string | null)[]> {
  const { strippingNode } = setting;
  const compilerOptions = { ...OPTIONS, ...setting.compilerOptions };
  const compile = (code: string) =>
    ts.transpileModule(code, { fileName: 'example.mts', compilerOptions }).outputText;
  return inFolder(setting, async (folder) => {
    const urls = examples.map((example, i) => {
      const asserted = withAssertions(example);
      const code = transform(asserted, 'example.mts')?.code ?? asserted;
      const file = join(folder, strippingNode ? `${i}.mts` : `${i}.mjs`);
      writeFileSync(file, strippingNode ? code : compile(code));
      return pathToFileURL(file).href;
    });
    const args = ['--input-type=module', '--eval', RUNNER, ...urls];
    const { stdout } = await promisify(execFile)(strippingNode ?? process.execPath, args, {
      env: { ...process.env, ...env },
    });
    // What the examples print comes before the runner's line.
    return JSON.parse(stdout.trimEnd().split('\n').at(-1) as string);
  });
}
