import { expect, test } from 'vitest';
import { bundleSize, SIZES } from '../scripts/bundle-size.js';

test.each(SIZES)(
  'importing $name costs at most 3% over $recorded bytes',
  async ({ name, recorded, ceiling = Infinity }) => {
    expect(await bundleSize(name)).toBeLessThanOrEqual(Math.min(recorded * 1.03, ceiling));
  },
);
