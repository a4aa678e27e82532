import { cache } from 'pyfunctools';
import { expect, onTestFinished, test, vi } from 'vitest';

test('a match on a long text is a key on a runtime without WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  let runs = 0;
  const matches = ['x', 'y', 'x'].map((letter) => /a/.exec(`a${letter.repeat(300)}`));
  expect(matches.map(cache((_match) => runs++))).toEqual([0, 1, 0]);
});
