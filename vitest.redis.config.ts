import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/redis/**/*.server.test.ts'],
    exclude: [],
    // The tests start servers and processes of their own, and wait on real time.
    fileParallelism: false,
    expect: { poll: { timeout: 20_000, interval: 20 } },
  },
});
