import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { looksTheSame } from '../../../test/support/observer.js';
import { twinsWithAliases } from '../../../test/support/twins.js';
import { isolated } from './isolation.js';

const shortcut = vi.hoisted(() => ({ isOn: true, taken: 0 }));
vi.mock('./shallow-copy.js', async (importOriginal) => {
  const original = await importOriginal();
  const shallowCopyOf = (value) => {
    const copy = shortcut.isOn ? original.shallowCopyOf(value) : undefined;
    if (copy !== undefined) shortcut.taken++;
    return copy;
  };
  return { ...original, shallowCopyOf };
});

/** The objects that can be reached through fields, each as often as it is met. */
function partsOf(value, parts = []) {
  if (Object(value) !== value) return parts;
  const isNew = !parts.includes(value);
  parts.push(value);
  if (isNew) for (const name of Reflect.ownKeys(value)) partsOf(value[name], parts);
  return parts;
}

test('a value is copied, and its parts are shared, as they are field by field', () => {
  const HIDDEN = Symbol('hidden');
  const holders = fc.constantFrom(
    (part) => part,
    (part) => Object.setPrototypeOf([part], Object.create(Array.prototype)),
    (part) => ({ once: part, twice: [part] }),
    (part) => JSON.parse(`{ "__proto__": [1], "toString": ${Array.isArray(part)} }`),
    (part) => Object.defineProperty([part], HIDDEN, { value: [] }),
    (part) => Object.defineProperty({ part }, HIDDEN, { value: [] }),
    (part) =>
      Object.freeze({
        get part() {
          return part;
        },
      }),
  );
  fc.assert(
    fc.property(twinsWithAliases, holders, (build, hold) => {
      const value = hold(build(0));
      const originals = partsOf(value);
      const [quick, plain] = [true, false].map((isOn) => {
        shortcut.isOn = isOn;
        return isolated(value);
      });
      const sharing = (copy) =>
        partsOf(copy).map((part, _, all) => [all.indexOf(part), originals.includes(part)]);
      expect(looksTheSame(quick, plain)).toBe(true);
      expect(sharing(quick)).toEqual(sharing(plain));
    }),
    { numRuns: 400 },
  );
  expect(shortcut.taken).toBeGreaterThan(200);
});
