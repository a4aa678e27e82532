import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { build } from 'rolldown';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { built, bundleSize } from '../scripts/bundle-size.js';

/** For each tool, a text that only its own code has. */
const MARKS = {
  abc: 'Integer"',
  CallableObject: 'its class needs a method',
  Counter: 'mostCommon',
  contains: '"contains"',
  countOf: '"countOf"',
  dataclass: 'drops the added fields',
  indexOf: '"indexOf"',
  printable: 'printable:',
  unique: '"unique"',
};

const BUNDLERS = {
  esbuild: (contents) =>
    buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'esm', write: false })
      .outputFiles[0].text,
  async rolldown(source) {
    const plugin = {
      name: 'entry',
      resolveId: (id) => (id === 'entry' ? id : null),
      load: (id) => (id === 'entry' ? source : null),
    };
    const { output } = await build({
      input: 'entry',
      plugins: [plugin],
      output: { comments: false },
      write: false,
    });
    return output[0].code;
  },
};

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test.each([...Object.keys(MARKS), 'ValueMap', 'singleDispatch', 'repr'])(
    'importing %s brings in no other tool',
    async (name) => {
      const code = await bundle(`export { ${name} } from ${built('index')};`);
      const found = Object.keys(MARKS).filter((tool) => code.includes(MARKS[tool]));
      expect(found).toEqual(name in MARKS ? [name] : []);
    },
  );
});

const MINIFIERS = {
  esbuild: (entry, outfile) =>
    buildSync({ entryPoints: [entry], outfile, bundle: true, format: 'esm', minify: true }),
  webpack: (entry, outfile) =>
    promisify(webpack)({
      entry,
      mode: 'production',
      experiments: { outputModule: true },
      output: { path: dirname(outfile), filename: basename(outfile), library: { type: 'module' } },
    }),
};

test.each(Object.keys(MINIFIERS))('%s drops the main entry from a bundle of mini', async (bundler) => {
  const folder = mkdtempSync(join(tmpdir(), 'pyfunctools-bundle-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [entry, outfile] = [join(folder, 'entry.mjs'), join(folder, 'bundle.mjs')];
  writeFileSync(entry, `export { lruCache } from ${built('mini')};`);
  await MINIFIERS[bundler](entry, outfile);
  const size = gzipSync(readFileSync(outfile), { level: 9 }).length;
  expect(size / (await bundleSize('lruCache', 'mini'))).toBeLessThan(1.07);
});
