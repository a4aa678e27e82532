import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { checkTables, recordTables } from '../../../test/support/recorded-tables.js';
import { Colliding } from '../../../test/support/values.js';

class Planned extends Error {}

test.each([false, true])(
  'user code that re-enters or throws leaves the cache whole (key option: %s)',
  (withKey) => {
    const mischief = fc.tuple(
      fc.constantFrom('none', 'none', 'none', 'call', 'call', 'delete', 'clear', 'sweep', 'throw'),
      fc.nat(5),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(1, 2, 4, null),
        fc.array(fc.nat(5), { maxLength: 30 }),
        fc.array(mischief, { maxLength: 120, size: 'max' }),
        (maxSize, calls, plan) => {
          recordTables();
          const remaining = [...plan];
          const interfere = () => {
            const [type, n] = remaining.pop() ?? [];
            if (type === 'throw') throw new Planned();
            if (type === 'call') call(n);
            if (type === 'delete') cached.cacheDelete(new Key(n));
            if (type === 'clear') cached.cacheClear();
            if (type === 'sweep') cached.cacheDeleteWhere(([key]) => interfere() ?? key.n > n);
          };
          class Key extends Colliding {
            override __eq__(other) {
              return interfere() ?? super.__eq__(other);
            }
            override __hash__() {
              return interfere() ?? this.n % 2;
            }
          }
          const cached = lruCache((key) => interfere() ?? key.n * 10, {
            maxSize,
            key: withKey ? (key) => interfere() ?? key : undefined,
          });
          const call = (n) => {
            try {
              expect(cached(new Key(n))).toBe(n * 10);
            } catch (error) {
              if (!(error instanceof Planned)) throw error;
            }
            checkTables();
            expect(cached.cacheInfo().currSize).toBeLessThanOrEqual(maxSize ?? 6);
          };
          calls.forEach(call);

          remaining.length = 0;
          const held = [];
          cached.cacheDeleteWhere(([key]) => !held.push(key.n));
          expect(held.toSorted()).toEqual([0, 1, 2, 3, 4, 5].filter((n) => cached.cacheHas(new Key(n))));
          expect(cached.cacheInfo().currSize).toBe(held.length);
          for (let n = 10; n < 20; n++) cached(new Key(n));
          expect(cached.cacheInfo().currSize).toBe(maxSize ?? held.length + 10);
        },
      ),
      { numRuns: 500 },
    );
  },
);

test('an __eq__ that always adds an entry does not make a lookup endless', () => {
  let next = 1;
  class Busy extends Colliding {
    override __eq__(other) {
      cached(next++);
      return super.__eq__(other);
    }
    override __hash__() {
      return 0;
    }
  }
  const cached = lruCache((key) => key, { maxSize: null });
  const keys = [1, 2, 3].map((n) => cached(new Busy(n)));
  expect(cached(new Busy(1))).toBe(keys[0]);
});
