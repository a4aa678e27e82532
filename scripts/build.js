// Builds each entry of package.json's `exports` as ESM and as CommonJS, with declarations.
// All the code of an entry is in one module: V8 optimises a call within a module better than a call across modules.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { build } from 'rolldown';
import { droppableClasses } from './droppable-classes.js';
import { licenceNotices } from './licence-notices.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const peers = Object.keys(manifest.peerDependencies ?? {});
const entries = Object.values(manifest.exports)
  .filter((target) => target.import)
  .map((target) => basename(target.import, '.js'));

/** The entries whose source is not `src/<name>/index.ts`. */
const SOURCES = {
  index: 'index',
  register: 'operators/register',
  loader: 'operators/loader',
  babel: 'operators/babel',
};
/** The entries that are one function, since their hosts load them by name. */
const FUNCTIONS = ['loader', 'babel'];

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/types', { recursive: true });

// One set of declarations serves both formats, so a type from `require` is the type from `import`.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

for (const name of entries) {
  const source = SOURCES[name] ?? `${name}/index`;
  const [esm, commonJs] = declarations(name, `./types/${source}.js`);
  writeFileSync(`dist/${name}.d.ts`, esm);
  writeFileSync(`dist/${name}.d.cts`, commonJs);
  await bundle(source, `${name}.cjs`, 'cjs');
  if (name !== 'index' && name !== 'mini') await bundle(source, `${name}.js`, 'esm');
}

// As ESM, the main entry and `mini` only re-export from one file that has the code of both, so that a user's bundle
// holds the protocol once. Bundlers cannot trim CommonJS, so there each keeps a file of its own.
const core = await bundle('core', 'core.js', 'esm', [droppableClasses]);
const mainNames = core.output[0].exports.filter((name) => !name.startsWith('mini'));
writeFileSync('dist/index.js', `export { ${mainNames.join(', ')} } from './core.js';\n`);
writeFileSync('dist/mini.js', "export { miniCache as cache, miniLruCache as lruCache } from './core.js';\n");

// Not an entry: `register` hands this file to Node's loader thread.
await bundle('operators/register-thread', 'register-thread.js', 'esm');

function declarations(name, types) {
  if (!FUNCTIONS.includes(name)) return Array(2).fill(`export * from '${types}';\n`);
  const load = `import entry = require('${types}');\n`;
  return [`${load}export default entry.default;\n`, `${load}export = entry.default;\n`];
}

function bundle(source, file, format, plugins = []) {
  return build({
    input: `src/${source}.ts`,
    plugins,
    external: (id) => id.startsWith('node:') || peers.includes(id),
    output: {
      file: `dist/${file}`,
      format,
      strict: true,
      codeSplitting: false,
      comments: { jsdoc: false },
      postBanner: licenceNotices,
    },
  });
}
