import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';

/** In bytes. Growth past the `recorded` size is a decision, and no decision may pass a `ceiling`. */
export const SIZES = [
  { name: 'partial', recorded: 864, ceiling: 1500 },
  { name: 'eq', recorded: 3172, ceiling: 3500 },
  { name: 'sorted', recorded: 7697, ceiling: 8000 },
  // These two carry every cache policy, and are past the 12 and 32 kB that they aim for.
  { name: 'lruCache', recorded: 20_250 },
  { name: '*', recorded: 40_993 },
];

/** What importing one name of the built main entry, or `*` for all, adds to a bundle: minified and gzipped. */
export async function bundleSize(name) {
  const { output } = await build({
    input: 'entry',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) =>
          id === 'entry' ? id : fileURLToPath(new URL('../dist/index.js', import.meta.url)),
        load: (id) =>
          id === 'entry' ? `export ${name === '*' ? name : `{ ${name} }`} from 'pyfunctools';` : null,
      },
    ],
    output: { minify: true, comments: false },
    write: false,
  });
  return gzipSync(output[0].code, { level: 9 }).length;
}
