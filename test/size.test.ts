import { expect, test } from 'vitest';
import { built, bundleOf, bundleSize, SIZES } from '../scripts/bundle-size.js';

test.each(SIZES.map((row) => ({ entry: 'index', ...row })))(
  'importing $name from $entry costs at most 3% over $recorded bytes',
  async ({ name, entry, recorded, ceiling = Infinity }) => {
    expect(await bundleSize(name, entry)).toBeLessThanOrEqual(Math.min(recorded * 1.03, ceiling));
  },
);

test('with mini beside the main entry, a bundle holds the protocol once', async () => {
  const code = await bundleOf(`export * from ${built('index')}; export * as mini from ${built('mini')};`);
  // A text each from mini, the shared state, the hooks, `hash`, and the walk of `hash` and `snapshot`.
  const marks = [
    'pyfunctools/mini',
    'pyfunctools.shared',
    'must return a boolean or NotImplemented',
    'defines equality but no hash',
    'a value that contains itself',
  ];
  expect(marks.filter((mark) => code.split(mark).length !== 2)).toEqual([]);
});
