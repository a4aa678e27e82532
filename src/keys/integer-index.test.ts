import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { checkTable, tableUsedBy } from '../../test/support/table-invariants.js';
import { Fraction } from '../../test/support/values.js';

const EDGES = [0, -0, 0.5, 2 ** 31 - 1, -(2 ** 31), 2 ** 31, -1];
const integer = fc.oneof(
  { weight: 30, arbitrary: fc.integer({ min: 0, max: 11 }) },
  { weight: 1, arbitrary: fc.constantFrom(...EDGES) },
);
const args = fc.oneof(
  { weight: 40, arbitrary: fc.tuple(integer, integer) },
  { weight: 10, arbitrary: fc.tuple(integer) },
  { weight: 5, arbitrary: fc.tuple(integer.map(String)) },
);
const step = fc.tuple(fc.constantFrom('call', 'call', 'call', 'delete'), args);

const nameOf = (values) =>
  values.map((value) => (Object.is(value, -0) ? '-0' : JSON.stringify(value))).join();

test('integers hit, miss and leave as in a Map, before and after a hook that equals them is a key', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(9, 40, 100, Infinity),
      fc.array(step, { minLength: 300, maxLength: 600 }),
      fc.nat(900),
      (maxSize, steps, hooksFrom) => {
        let loads = 0;
        const cached = lruCache((_a, _b) => loads++, { maxSize });
        const table = tableUsedBy(() => cached.cacheHas(''));
        const model = new Map();
        const [answers, expected] = [[], []];
        for (const [time, [action, values]] of steps.entries()) {
          const name = nameOf(values);
          // A fraction equals 0 and -0 alike, and those are two keys.
          const usesHook =
            time >= hooksFrom && time % 3 === 0 && values[0] > 0 && typeof values[0] === 'number';
          const given = usesHook ? values.with(0, new Fraction(values[0] * 2, 2)) : values;
          const value = model.get(name) ?? loads;
          // To a delete, -0 is 0.
          const isAlike = (other) => other.replaceAll('-0', '0') === name.replaceAll('-0', '0');
          const gone = action === 'delete' ? [...model.keys()].filter(isAlike) : [name];
          const wasThere = gone.filter((other) => model.delete(other)).length > 0;
          if (action === 'call') model.set(name, value);
          if (model.size > maxSize) model.delete(model.keys().next().value);
          expected.push(action === 'call' ? value : wasThere);
          answers.push(action === 'call' ? cached(...given) : cached.cacheDelete(...given));
          checkTable(table);
        }
        expect(answers).toEqual(expected);
      },
    ),
    { numRuns: 60 },
  );
});
