import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('src', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^pyfunctools$/, replacement: `${source}/index.ts` },
      { find: /^pyfunctools\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    include: ['{src,test,examples}/**/*.test.ts'],
    // These need more than Node, and have scripts of their own.
    exclude: ['**/node_modules/**', '**/*.server.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    execArgv: ['--expose-gc'],
    // The default spares one core, which halves the speed of a two-core machine.
    maxWorkers: availableParallelism(),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
