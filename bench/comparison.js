// The README's table of this library beside others: what each import does, and its measured size.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { bundleOf, bundleSize } from '../scripts/bundle-size.js';
import { install } from '../tools/install.js';

install(new URL('.', import.meta.url));

/** What one export of a peer's file adds to a bundle, minified and gzipped as in `bundleSize`. */
async function peerSize(file, name = 'default') {
  const path = fileURLToPath(new URL(`node_modules/${file}`, import.meta.url));
  const code = await bundleOf(`export { ${name} } from ${JSON.stringify(path)};`);
  return gzipSync(code, { level: 9 }).length;
}

export const COMPARED = [
  {
    title: '**`lruCache`**',
    bytes: await bundleSize('lruCache'),
    does: 'Caches a function by the content of all its arguments. Size limit, expiry, single flight, stale answers, tags',
  },
  {
    title: '**`lruCache`** from [`pyfunctools/mini`](docs/mini.md)',
    bytes: await bundleSize('lruCache', 'mini'),
    does: 'Caches a function by the content of all its arguments. Size limit, expiry, single flight',
  },
  {
    title: 'lru-cache',
    bytes: await peerSize('lru-cache/dist/esm/browser/index.min.js', 'LRUCache'),
    does: 'A map whose keys you build; objects match by identity. Size limit, expiry, single flight, stale answers',
  },
  {
    title: '`lodash/memoize`',
    bytes: await peerSize('lodash/memoize.js'),
    does: 'Caches a function by its first argument, or a key that you build; objects match by identity. No limit or expiry',
  },
  {
    title: '**`eq`**',
    bytes: await bundleSize('eq'),
    does: 'Deep equality, with cycles and Sets of objects. Compares instances by their own hooks, or else by identity',
  },
  {
    title: '`lodash/isEqual`',
    bytes: await peerSize('lodash/isEqual.js'),
    does: 'Deep equality, with cycles and Sets of objects. Compares instances field by field, with no set-up',
  },
  {
    title: '`fast-deep-equal/es6`',
    bytes: await peerSize('fast-deep-equal/es6/index.js'),
    does: 'Deep equality, without cycles; objects in Sets match by identity. Compares instances field by field, with no set-up',
  },
];
