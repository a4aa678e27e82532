export { bun, esbuild, rolldown, rollup, rspack, vite, webpack } from './plugins.js';
export { transform } from './transform.js';
export type { TransformResult } from './types.js';
