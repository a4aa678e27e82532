// The return types give only as much as each host asks for, so that they compile without that host.
import { DIRECTIVE } from './directive.js';
import { checkPeers, peer } from './peers.js';
import { SCRIPT_EXTENSION } from './source-file.js';
import { transform } from './transform.js';

/**
 * The plugin that makes `'use operators'` work in Vite and Vitest.
 *
 * @example
 * ```ts
 * const config = { plugins: [vite()] };
 * ```
 */
export function vite(): { name: string } {
  return plugins().vite();
}

/**
 * The plugin that makes `'use operators'` work in Rollup. List it before any plugin that compiles code.
 *
 * @example
 * ```ts
 * const config = { input: 'src/main.js', plugins: [rollup()] };
 * ```
 */
export function rollup(): { name: string } {
  return plugins().rollup();
}

/**
 * The plugin that makes `'use operators'` work in esbuild. List it first: esbuild lets only one plugin
 * load a file.
 *
 * @example
 * ```ts
 * const options = { entryPoints: ['src/main.ts'], bundle: true, plugins: [esbuild()] };
 * ```
 */
export function esbuild(): { name: string; setup(build: object): void | Promise<void> } {
  return plugins().esbuild();
}

/**
 * The plugin that makes `'use operators'` work in webpack. It runs before the ordinary loaders.
 *
 * @example
 * ```ts
 * const config = { entry: './src/main.js', plugins: [webpack()] };
 * ```
 */
export function webpack(): { apply(compiler: object): void } {
  return plugins().webpack();
}

function plugins() {
  checkPeers('unplugin');
  return peer('unplugin').createUnplugin<undefined, false>(() => ({
    name: 'pyfunctools:operators',
    // Before other compilers, which may fold `1 == true` or bring in comparisons of their own.
    enforce: 'pre',
    transform: { filter: { id: SCRIPT_EXTENSION, code: DIRECTIVE }, handler: transform },
    // `'default'` keeps the user's own choice of loader, such as JSX for `.js`.
    esbuild: { onLoadFilter: SCRIPT_EXTENSION, loader: 'default' },
  }));
}
