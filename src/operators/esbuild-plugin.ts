import { resolve } from 'node:path';
import { decode } from './decode.js';
import { PLUGIN_NAME } from './directive.js';
import { DATA_QUERY, LANGUAGE, NO_EXTENSION, SCRIPT_EXTENSION } from './file-names.js';
import { formatForBundlers } from './format.js';
import { type LoadPlugin, readRewritten } from './load-file.js';
import { rewriteWithMap } from './source-maps.js';

/** The user's choice of a loader for each extension. */
type Loaders = Record<string, string>;

interface Stdin {
  contents: string | Uint8Array;
  loader?: string;
  sourcefile?: string;
  resolveDir?: string;
}

interface Import {
  path: string;
  suffix?: string;
  with?: { type?: string };
}

interface Build {
  initialOptions: { loader?: Loaders; stdin?: Stdin };
  onLoad(
    options: { filter: RegExp; namespace: 'file' },
    load: (file: Import) => { contents: string; loader: 'default' } | undefined,
  ): void;
}

/** Files that match `exclude` are left for another plugin to load. */
export function esbuildPlugin(exclude?: RegExp): LoadPlugin {
  return { name: PLUGIN_NAME, setup: (build) => setUp(build as Build, exclude) };
}

function setUp(build: Build, exclude: RegExp | undefined): void {
  const options = build.initialOptions;
  // No hook sees this input.
  if (options.stdin) options.stdin = rewriteStdin(options.stdin);
  build.onLoad({ filter: codeFiles(options.loader), namespace: 'file' }, (file) => {
    const { path, suffix = '' } = file;
    const language = chosenLoader(path, options.loader) ?? 'js';
    const isCode = LANGUAGE.test(language) && !file.with?.type && !DATA_QUERY.test(suffix);
    const contents = isCode && !exclude?.test(path) && readRewritten(path, language);
    // `'default'` keeps the user's own choice of loader, such as JSX for `.js`.
    return contents ? { contents, loader: 'default' } : undefined;
  });
}

function rewriteStdin(stdin: Stdin): Stdin {
  const { contents, loader = 'js', sourcefile = '<stdin>', resolveDir = '' } = stdin;
  if (!contents || !(LANGUAGE.test(loader) || loader === 'default')) return stdin;
  const rewritten = rewriteWithMap(
    decode(contents),
    resolve(resolveDir, sourcefile),
    formatForBundlers,
    loader,
  );
  return rewritten ? { ...stdin, contents: rewritten } : stdin;
}

function codeFiles(loaders: Loaders = {}): RegExp {
  const added = Object.keys(loaders)
    .filter((extension) => extension && LANGUAGE.test(loaders[extension]))
    .map((extension) => `${extension.replace(/\W/g, '\\$&')}$`);
  return new RegExp([SCRIPT_EXTENSION.source, NO_EXTENSION.source, ...added].join('|'));
}

/** As in esbuild, the longest extension decides, and `''` stands for none. */
function chosenLoader(path: string, loaders: Loaders = {}): string | undefined {
  const [longest] = Object.keys(loaders)
    .filter((extension) => (extension ? path.endsWith(extension) : NO_EXTENSION.test(path)))
    .sort((a, b) => b.length - a.length);
  return loaders[longest];
}
