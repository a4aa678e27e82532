import { expect, test } from 'vitest';
import { bundleSize, SIZES } from '../scripts/bundle-size.js';

test.each(SIZES)('importing $name costs at most $limit bytes', async ({ name, limit }) => {
  expect(await bundleSize(name)).toBeLessThanOrEqual(limit);
});
