// The return types give only as much as each host asks for, so that they compile without that host.
import { fileURLToPath } from 'node:url';
import { bunPlugin } from './bun-plugin.js';
import { esbuildPlugin } from './esbuild-plugin.js';
import { COMPONENT_EXTENSION, NO_EXTENSION, SCRIPT_EXTENSION } from './file-names.js';
import { parser } from './parser.js';
import { rollupPlugin, vitePlugin } from './rollup-plugin.js';

/**
 * The plugin that makes `'use operators'` work in Vite and Vitest, also in workers and in the scripts of Vue
 * and Svelte components.
 *
 * @example
 * ```ts
 * const config = { plugins: [vite()] };
 * ```
 */
export function vite(): { name: string } {
  return ready(vitePlugin());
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
  return ready(rollupPlugin());
}

/**
 * The plugin that makes `'use operators'` work in Rolldown. List it before any plugin that compiles code.
 *
 * @example
 * ```ts
 * const config = { input: 'src/main.ts', plugins: [rolldown()] };
 * ```
 */
export function rolldown(): { name: string } {
  return ready(rollupPlugin());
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
  return ready(esbuildPlugin());
}

/**
 * The plugin that makes `'use operators'` work in `Bun.build`. List it first: Bun lets only one plugin load
 * a file. To run files without a build, preload `pyfunctools/register`.
 *
 * @example
 * ```ts
 * const options = { entrypoints: ['src/main.ts'], outdir: 'dist', plugins: [bun()] };
 * ```
 */
export function bun(): { name: string; setup(build: object): void } {
  return ready(bunPlugin());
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
  return ready({ apply: addLoader });
}

/**
 * The plugin that makes `'use operators'` work in Rspack. It runs before the ordinary loaders.
 *
 * @example
 * ```ts
 * const config = { entry: './src/main.js', plugins: [rspack()] };
 * ```
 */
export function rspack(): { apply(compiler: object): void } {
  return ready({ apply: addLoader });
}

/** A missing parser is reported when the configuration loads, not at the first directive. */
function ready<Plugin>(plugin: Plugin): Plugin {
  parser();
  return plugin;
}

function addLoader(compiler: { options: { module: { rules: object[] } } }): void {
  compiler.options.module.rules.unshift({
    enforce: 'pre',
    test: [SCRIPT_EXTENSION, COMPONENT_EXTENSION, NO_EXTENSION],
    loader: fileURLToPath(new URL('loader.cjs', import.meta.url)),
  });
}
