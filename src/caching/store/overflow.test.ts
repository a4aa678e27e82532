// Any call can overflow the stack, also one in the middle of a store's update.
import { describe, expect, test } from 'vitest';
import { runOverflowing } from '../../../test/support/overflow.js';

const SET_UP = `
  let time = 0;
  const now = () => time;
  const POLICIES = [
    { maxSize: 20 },
    { maxSize: 20, ttlMs: 10, now },
    { ttlMs: 10, staleMs: Infinity, pendingTtlMs: 1e9, now, onError() {} },
    { maxWeight: 20, weigh: () => 1, onEvict() {}, isolate: true, onError() {} },
  ];`;

describe.each([[[]], [['--no-opt']]])('with the flags %j', (flags) => {
  test('a recursion under any policy answers, and keeps its bounds, after it has overflowed', () => {
    const program = `${SET_UP}
      let checks = 0;
      for (const options of POLICIES) {
        atEachOffset(20, () => {
          const paths = lruCache((r, c) => (r && c ? paths(r - 1, c) + paths(r, c - 1) : 1), options);
          const check = () => {
            for (let c = 0; c < 300; c++) assert.equal(paths(0, c), 1);
            assert.equal(paths(3, 3), 20);
            const { currSize, maxSize, weight = currSize } = paths.cacheInfo();
            assert.deepEqual([currSize, weight], [maxSize ?? 20, maxSize ?? 20]);
            checkTable(tableUsedBy(() => paths.cacheHas('')));
            checks++;
          };
          return { recurse: () => paths(1, 100_000), check };
        });
      }
      console.log(checks);`;
    expect(runOverflowing(program, flags)).toBe('80');
  });

  test('wherever a step is cut short, no value outlives its time and no key is left without refreshes', () => {
    const program = `${SET_UP}
      const STEPS = [
        (cached) => cached('new'),
        (cached) => cached(3),
        (cached) => cached.cacheSet([3], time),
        (cached) => cached.cacheRefresh(3),
        (cached) => cached.cacheDelete(3),
        (cached) => cached.cacheClear(),
      ];
      let cuts = 0;
      // The first round has the whole stack, since compiling a function takes much of it.
      for (const attempt of [(action, check) => (action(), check(), 0), untilItFits]) {
        for (const options of POLICIES) {
          const cached = lruCache((_key) => time, { maxSize: 20, ...options });
          const fill = () => Array.from({ length: 20 }, (_, n) => cached(n));
          const check = () => {
            time += 2000;
            const answers = fill();
            if (options.ttlMs) assert.ok(answers.every((answer) => answer === time));
            fill();
            assert.equal(cached.cacheInfo().currSize, 20);
            assert.equal(cached.cacheInfo().weight ?? 20, 20);
            checkTable(tableUsedBy(() => cached.cacheHas('')));
            time += 10;
          };
          check();
          for (const step of STEPS) cuts += attempt(() => step(cached), check);
        }
      }
      console.log(cuts);`;
    expect(Number(runOverflowing(program, flags))).toBeGreaterThan(200);
  });
});
