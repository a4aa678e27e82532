import { existsSync, readFileSync } from 'node:fs';
import { decode } from './decode.js';
import { mayHaveDirective, PLUGIN_NAME } from './directive.js';
import { DATA_QUERY, extensionOf, LANGUAGE, SCRIPT_EXTENSION } from './file-names.js';
import { type LoadPlugin, readRewritten } from './load-file.js';

declare const Bun: { resolveSync(specifier: string, folder: string): string };

interface Import {
  path: string;
  resolveDir: string;
  with?: { type?: string };
}

interface Build {
  /** `Bun.build` has one, and the runtime has none. */
  config?: object;
  onResolve(options: { filter: RegExp }, resolve: (request: Import) => object | undefined): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => object | undefined,
  ): void;
}

const DATA_TYPES = ['text', 'file'];

export function bunPlugin(): LoadPlugin {
  return { name: PLUGIN_NAME, setup: (build) => setUp(build as Build) };
}

function setUp(build: Build): void {
  if (build.config) setDataAside(build);
  build.onLoad({ filter: SCRIPT_EXTENSION, namespace: 'file' }, ({ path, loader = defaultLoader(path) }) => {
    if (!LANGUAGE.test(loader) || DATA_QUERY.test(path)) return undefined;
    // The runtime leaves an import's query on the path.
    const contents = readRewritten(existsSync(path) ? path : path.split('?')[0]);
    return contents ? { contents, loader } : undefined;
  });
}

/** Bun's own choice: JSX in all but `.ts`. */
function defaultLoader(path: string): string {
  return extensionOf(path).replace(/^[cm]/, '').replace(/^js$/, 'jsx');
}

/** `onLoad` is not told of `with { type }`, so such an import of a file that we would rewrite gets a namespace. */
function setDataAside(build: Build): void {
  const namespaceOf = (type: string) => `pyfunctools-${type}`;
  build.onResolve({ filter: SCRIPT_EXTENSION }, (request) => {
    const type = request.with?.type ?? '';
    const path = DATA_TYPES.includes(type) && fileOf(request);
    return path && mayHaveDirective(decode(readFileSync(path)))
      ? { path, namespace: namespaceOf(type) }
      : undefined;
  });
  for (const loader of DATA_TYPES) {
    const files = { filter: SCRIPT_EXTENSION, namespace: namespaceOf(loader) };
    build.onLoad(files, ({ path }) => ({ contents: readFileSync(path), loader }));
  }
}

function fileOf({ path, resolveDir }: Import): string | undefined {
  try {
    return Bun.resolveSync(path, resolveDir);
  } catch {
    // It is for another plugin to resolve, or for Bun to report.
    return undefined;
  }
}
