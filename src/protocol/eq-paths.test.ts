import fc from 'fast-check';
import { eq, ne } from 'pyfunctools';
import { expect, test } from 'vitest';
import { nest, recipe } from '../../test/support/values.js';
import { equalTracked } from './equal-tracked.js';
import { Verdicts, WORTH_REMEMBERING } from './verdicts.js';

const hidden = (properties) => () =>
  Object.defineProperties(
    {},
    Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, { value }])),
  );

/** Objects that look like empty data to a careless fast path. */
const lookAlikes = fc.constantFrom(
  ...[
    () => ({}),
    () => [],
    () => Object.create({}),
    () => Object.create(null),
    () => class {}.prototype,
    () => Math,
    () => ({ [Symbol.for('key')]: 1 }),
    () => ({ a: undefined }),
    () => ({ b: undefined }),
    () => Object.assign([], { __eq__: () => false }),
    hidden({ a: undefined }),
    hidden({ __eq__: () => false }),
    hidden({ equals: () => false, hashCode: () => 0 }),
  ].map((build) => ({ build })),
);

test('plain recursion answers as the tracked path does, on both sides of its limits', () => {
  const pair = fc.oneof(
    fc.tuple(recipe, recipe),
    recipe.map((one) => [one, one]),
    fc.tuple(lookAlikes, lookAlikes),
  );
  const depth = fc.oneof(fc.nat(2), fc.integer({ min: 44, max: 50 }));
  const width = fc.constantFrom(0, 0, WORTH_REMEMBERING - 5, WORTH_REMEMBERING);
  fc.assert(
    fc.property(pair, depth, width, fc.boolean(), ([left, right], levels, padding, inObjects) => {
      const place = (value) => [
        Array(padding).fill(0),
        nest(levels, inObjects ? (inner) => ({ inner }) : undefined, [value]),
      ];
      const [a, b] = [place(left.build()), place(right.build(true))];
      const expected = equalTracked(a, b, 'Array', new Verdicts());
      expect([eq(a, b), !ne(a, b)]).toEqual([expected, expected]);
    }),
    { numRuns: 2000 },
  );
});
