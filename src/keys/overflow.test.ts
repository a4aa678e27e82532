// Any call can overflow the stack, also one in the middle of a table's update.
import { describe, expect, test } from 'vitest';
import { runOverflowing } from '../../test/support/overflow.js';

const KEYS = `[
  (n) => n,
  (n) => 'text ' + n,
  (n) => [n, { n }],
  (n) => (n < 12 ? n : n % 2 ? 'text ' + n : [n]),
]`;

// The optimiser inlines calls, and so moves the places where the stack can end.
describe.each([[[]], [['--no-opt']]])('with the flags %j', (flags) => {
  test('a cached recursion answers after it has overflowed', () => {
    const program = `
      let checks = 0;
      for (const wrap of [lruCache, cache]) {
        atEachOffset(40, () => {
          const paths = wrap((r, c) => (r && c ? paths(r - 1, c) + paths(r, c - 1) : 1));
          const check = () => {
            checkTable(tableUsedBy(() => paths.cacheHas('')));
            for (let c = 0; c < 300; c++) assert.equal(paths(0, c), 1);
            assert.equal(paths(3, 3), 20);
            checks++;
          };
          return { recurse: () => paths(1, 100_000), check };
        });
      }
      console.log(checks);`;
    expect(runOverflowing(program, flags)).toBe('80');
  });

  test('a set that a recursion fills finds all that it lists', () => {
    const program = `
      let checks = 0;
      for (const keyOf of ${KEYS}) {
        atEachOffset(20, () => {
          const set = new ValueSet();
          let added = 0;
          const recurse = () => {
            set.add(keyOf(added));
            added++;
            recurse();
          };
          const check = () => {
            checkTable(tableUsedBy(() => set.has('')));
            assert.ok(set.size === added || set.size === added + 1);
            assert.ok([...set].every((key, n) => eq(key, keyOf(n)) && set.has(key)));
            checks++;
          };
          return { recurse, check };
        });
      }
      console.log(checks);`;
    expect(runOverflowing(program, flags)).toBe('80');
  });

  test('a map loses nothing, and its iterator keeps its place, wherever a step is cut short', () => {
    const program = `
      let cuts = 0;
      // The first round has the whole stack, since compiling a function takes much of it.
      for (const attempt of [(action, check) => (action(), check(), 0), untilItFits]) {
        for (const keyOf of ${KEYS}) {
          const map = new ValueMap();
          const table = tableUsedBy(() => map.has(''));
          const model = new Set();
          const step = (n, action, isKept) => {
            const key = keyOf(n);
            cuts += attempt(() => action(key), () => {
              checkTable(table);
              const others = [...model].filter((other) => other !== n);
              assert.deepEqual([...map.values()].filter((other) => other !== n), others);
              // A lookup mends the indexes, and every other step is to do that itself.
              if (n % 2) assert.ok([...map].every(([key, value]) => map.get(key) === value));
            });
            model[isKept ? 'add' : 'delete'](n);
            assert.deepEqual([...map.values()], [...model]);
          };
          for (let n = 0; n < 40; n++) step(n, (key) => map.set(key, n), true);
          const entries = map.entries();
          let entry;
          for (let n = 0; n < 39; n++) {
            cuts += attempt(() => (entry = entries.next().value), () => {});
            assert.deepEqual(entry, [keyOf(n), n]);
            step(n, (key) => map.delete(key), false);
          }
          step(39, () => map.clear(), false);
        }
      }
      console.log(cuts);`;
    expect(Number(runOverflowing(program, flags))).toBeGreaterThan(500);
  });
});
