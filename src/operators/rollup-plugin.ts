// The plugins for the hosts that follow Rollup: itself, Rolldown and Vite.
import { rewriteModule } from './bundled-module.js';
import { DIRECTIVE, PLUGIN_NAME } from './directive.js';
import { esbuildPlugin } from './esbuild-plugin.js';
import { LANGUAGE } from './file-names.js';
import { resultOf } from './source-maps.js';

/** Rollup passes on an import's attributes, and Rolldown the kind of module that it has settled on. */
interface LoadedAs {
  attributes?: { type?: string };
  moduleType?: string;
}

const DATA_TYPE = /^(text|bytes|binary|base64|dataurl|asset|copy|empty|json|css)$/;

/** How Vite's development server asks for a worker that cannot import. */
const CLASSIC_WORKER = /[?&]worker_file&type=classic\b/;

/** Svelte's plugin must be the one to load these. */
const SVELTE_MODULE = /\.svelte\.[jt]s$/;

export function rollupPlugin(order: 'pre' | null = null) {
  return {
    name: PLUGIN_NAME,
    // In Vite, before other compilers, which may fold `1 == true` or bring in comparisons of their own.
    // Among the plugins that also go early, the user's order holds: one may turn Flow into JavaScript.
    enforce: 'pre',
    // The filter only saves a call, in the hosts that know it.
    transform: { order, filter: { code: DIRECTIVE }, handler },
  };
}

export function vitePlugin() {
  return {
    ...rollupPlugin(),
    // Vite bundles workers for the build, and dependencies for development, with other lists of plugins.
    config(this: { meta?: { rolldownVersion?: string } } | undefined): object {
      // In the list for dependencies, the user cannot put us before Svelte's compiler.
      const optimizeDeps = this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [rollupPlugin('pre')] } }
        : { esbuildOptions: { plugins: [esbuildPlugin(SVELTE_MODULE)] } };
      return { worker: { plugins: () => [vitePlugin()] }, optimizeDeps };
    },
  };
}

function handler(code: string, id: string, loadedAs?: LoadedAs) {
  const type = loadedAs?.attributes?.type ?? loadedAs?.moduleType ?? 'js';
  if (DATA_TYPE.test(type)) return null;
  const rewritten = rewriteModule(code, id, LANGUAGE.test(type) ? type : 'js');
  if (rewritten?.hasHelpers && CLASSIC_WORKER.test(id)) {
    const remedy = "start it with new Worker(url, { type: 'module' })";
    throw new Error(`${id}: '${DIRECTIVE}' needs an import, which a classic worker cannot have; ${remedy}`);
  }
  return rewritten && resultOf(rewritten, id);
}
