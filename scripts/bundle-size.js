import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';

/** In bytes. Where the target is out of reach, the limit that CI holds is just above the real size. */
export const SIZES = [
  { name: 'partial', target: 1000, limit: 1000 },
  { name: 'eq', target: 3000, limit: 3000 },
  { name: 'sorted', target: 6000, limit: 6000 },
  { name: 'lruCache', target: 7000, limit: 8700 },
  { name: '*', target: 20_000, limit: 23_700 },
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
