import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test, vi } from 'vitest';
import { Alias } from '../../../test/support/twins.js';
import { UNSURE } from '../../keys/key-table.js';

const shortcuts = vi.hoisted(() => ({ areOn: true, taken: new Set() }));
vi.mock('./shortcuts.js', async (importOriginal) => {
  const { shortcutFor } = await importOriginal();
  const watched =
    (shortcut) =>
    (table, visible, ...args) => {
      const slot = shortcut(table, visible, ...args);
      if (slot > 0) shortcuts.taken.add(shortcut.name);
      return slot;
    };
  return { shortcutFor: (...args) => (shortcuts.areOn ? watched(shortcutFor(...args)) : () => UNSURE) };
});

const functions = [
  (next) => () => next(),
  (next) => (_a) => next(),
  (next) => (_a, _b) => next(),
  (next) => (_a, _b, _c) => next(),
  (next) =>
    (_a, _b, ..._more) =>
      next(),
  (next) =>
    (..._args) =>
      next(),
];

test('with its shortcut, a cache answers call for call as it does without', () => {
  const changing = new Alias(0);
  const pool = [0, -0, 1, 1n, 2 ** 31, 'a', undefined, null, {}, [1], new Alias(1), changing];
  const someArguments = fc.array(fc.constantFrom(...pool), { maxLength: 3 });
  const steps = fc.array(someArguments, { minLength: 1, maxLength: 3 }).chain((lists) => {
    const action = fc.constantFrom(...Array(8).fill('call'), 'cacheDelete', 'cacheClear', 'change');
    return fc.array(fc.tuple(action, fc.constantFrom(...lists)), { minLength: 20, maxLength: 30 });
  });
  const settings = fc.record({
    maxSize: fc.constantFrom(1, 1, 2, null),
    by: fc.constantFrom('value', 'eq', 'identity'),
    arity: fc.constantFrom(undefined, undefined, 0, 2),
    ttlMs: fc.constantFrom(undefined, 1e9),
  });
  fc.assert(
    fc.property(steps, fc.constantFrom(...functions), settings, (list, functionOf, options) => {
      const [quick, plain] = [true, false].map((areOn) => {
        shortcuts.areOn = areOn;
        changing.value = 100;
        let calls = 0;
        const cached = lruCache(
          functionOf(() => ++calls),
          options,
        );
        const answers = list.map(([action, args]) => {
          if (action === 'change') return changing.value++;
          return action === 'call' ? cached(...args) : cached[action](...args);
        });
        return { answers, ...cached.cacheInfo() };
      });
      expect(quick).toEqual(plain);
    }),
    { numRuns: 1000 },
  );
  expect(shortcuts.taken).toEqual(
    new Set(['onlyEntry', 'oneAtom', 'twoIntegers', 'sameArguments', 'samePrimitives']),
  );
});
