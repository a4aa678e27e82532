import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { build } from 'rolldown';
import { describe, expect, test } from 'vitest';

const entry = fileURLToPath(new URL('../dist/index.js', import.meta.url));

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
      const code = await bundle(`export { ${name} } from ${JSON.stringify(entry)};`);
      const found = Object.keys(MARKS).filter((tool) => code.includes(MARKS[tool]));
      expect(found).toEqual(name in MARKS ? [name] : []);
    },
  );
});
