import { cache, ValueSet } from 'pyfunctools';
import { describe, expect, test } from 'vitest';

const FIELDS = 100_000;
const range = (length) => [...Array(length).keys()];

function heldBytes() {
  // Array buffers are freed a collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const STORES = Object.entries({
  'a ValueSet': (rows) => {
    const set = new ValueSet(rows);
    return () => [...set].length;
  },
  'a cache': (rows) => {
    const cached = cache((_row) => 0);
    for (const row of rows) cached(row);
    return () => {
      let count = 0;
      cached.cacheDeleteWhere(() => ++count < 0);
      return count;
    };
  },
});

describe.each(STORES)(
  'in %s, a key takes at most 20 bytes a field, before and after it is read',
  (_, store) => {
    test.each([
      ['10 fields', range(10).map((n) => `field${n}`)],
      ['100 fields', range(100).map((n) => `field${n}`)],
      ['1,000 fields', range(1000).map((n) => `field${n}`)],
      ['long names and a symbol', [...range(19).map((n) => `${n}`.padEnd(100, 'x')), Symbol('last')]],
    ])('with %s', (_, names) => {
      const rows = range(Math.ceil(FIELDS / names.length)).map((n) =>
        Object.fromEntries(names.map((name) => [name, n])),
      );
      // What the engine keeps after a first run, such as compiled code, does not count.
      store(rows)();
      const before = heldBytes();
      const readAll = store(rows);
      const stored = heldBytes() - before;
      expect(readAll()).toBe(rows.length);
      const read = heldBytes() - before;
      expect(Math.max(stored, read) / FIELDS).toBeLessThan(20);
      expect(readAll()).toBe(rows.length);
    });
  },
);
