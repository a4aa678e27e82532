// The plugin for the hosts whose plugins read the file themselves: esbuild and Bun.
import { existsSync, readFileSync } from 'node:fs';
import { PLUGIN_NAME } from './directive.js';
import { extensionOf, SCRIPT_EXTENSION } from './file-names.js';
import { formatForBundlers } from './format.js';
import { rewriteWithMap } from './source-maps.js';

export interface LoadPlugin {
  name: string;
  setup(build: object): void;
}

interface Build {
  onLoad(
    options: { filter: RegExp; namespace: 'file' },
    load: (file: { path: string }) => { contents: string; loader?: string } | undefined,
  ): void;
}

export function esbuildPlugin(): LoadPlugin {
  // `'default'` keeps the user's own choice of loader, such as JSX for `.js`.
  return loadPlugin(() => 'default');
}

export function bunPlugin(): LoadPlugin {
  // Bun's own choice: JSX in all but `.ts`.
  return loadPlugin((path) => extensionOf(path).replace(/^[cm]/, '').replace(/^js$/, 'jsx'));
}

function loadPlugin(loaderOf: (path: string) => string): LoadPlugin {
  const load = ({ path }: { path: string }) => {
    // Another plugin may have made the path up, to load it itself.
    if (!existsSync(path)) return undefined;
    const contents = rewriteWithMap(readFileSync(path, 'utf8'), path, formatForBundlers);
    return contents ? { contents, loader: loaderOf(path) } : undefined;
  };
  return {
    name: PLUGIN_NAME,
    setup: (build) => (build as Build).onLoad({ filter: SCRIPT_EXTENSION, namespace: 'file' }, load),
  };
}
