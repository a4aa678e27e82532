import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';

/** In bytes. Growth past the `recorded` size is a decision, and no decision may pass a `ceiling`. */
export const SIZES = [
  { name: 'partial', recorded: 864, ceiling: 1500 },
  { name: 'eq', recorded: 3172, ceiling: 3500 },
  { name: 'sorted', recorded: 8477, ceiling: 9000 },
  { name: 'lruCache', entry: 'mini', recorded: 6980, ceiling: 7000 },
  { name: 'ValueMap', recorded: 15_692 },
  { name: 'dataclass', recorded: 9230 },
  // These two carry every cache policy, since options are chosen at run time.
  { name: 'lruCache', recorded: 26_939 },
  { name: '*', recorded: 50_154 },
];

/** The path of a built entry, in quotes. */
export const built = (entry) =>
  JSON.stringify(fileURLToPath(new URL(`../dist/${entry}.js`, import.meta.url)));

/** The minified bundle of a module with this source. */
export async function bundleOf(source) {
  const { output } = await build({
    input: 'entry',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? source : null),
      },
    ],
    output: { minify: true, comments: false },
    write: false,
  });
  return output[0].code;
}

/** What importing one name of a built entry, or `*` for all, adds to a bundle: minified and gzipped. */
export async function bundleSize(name, entry = 'index') {
  const code = await bundleOf(`export ${name === '*' ? name : `{ ${name} }`} from ${built(entry)};`);
  return gzipSync(code, { level: 9 }).length;
}
