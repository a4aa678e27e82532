import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { checkTables, recordTables } from '../../../test/support/recorded-tables.js';

/** The cache as a list, oldest first. A load's number stands for its value. */
class Model {
  entries = [];
  hits = 0;
  misses = 0;
  loads = 0;
  now = 0;
  constructor(
    readonly maxSize: number,
    readonly ttlMs: number,
  ) {}

  live() {
    this.entries = this.entries.filter(({ deadline }) => deadline > this.now);
    return this.entries;
  }
  drop(test) {
    const count = this.live().filter(test).length;
    this.entries = this.entries.filter((entry) => !test(entry));
    return count;
  }
  call(key) {
    const found = this.live().find((entry) => entry.key === key);
    this[found ? 'hits' : 'misses']++;
    const entry = found ?? { key, load: this.loads++, deadline: Infinity };
    this.entries = [...this.entries.filter((other) => other !== entry), entry].slice(-this.maxSize);
    return entry.load;
  }
  settle(load, fails) {
    if (fails) this.drop((entry) => entry.load === load);
    for (const entry of this.entries) if (entry.load === load) entry.deadline = this.now + this.ttlMs;
  }
}

const KEYS = [0, 1, 'a', 'b', [0]];
const key = fc.constantFrom(...KEYS);
const action = fc.oneof(
  { weight: 8, arbitrary: fc.record({ type: fc.constant('call'), key }) },
  { weight: 6, arbitrary: fc.record({ type: fc.constant('settle') }) },
  { weight: 3, arbitrary: fc.record({ type: fc.constant('wait'), ms: fc.nat(8) }) },
  { weight: 2, arbitrary: fc.record({ type: fc.constantFrom('delete', 'deleteWhere'), key }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('clear') }) },
);

test('calls, settlements, deletes, clears and the clock, in any order, match a plain model', async () => {
  const settings = fc.record({
    maxSize: fc.constantFrom(1, 2, 3, Infinity),
    ttlMs: fc.constantFrom(0, 5, 10, Infinity),
  });
  const actions = fc.array(action, { maxLength: 60, size: 'max' });
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      settings,
      actions,
      fc.infiniteStream(fc.boolean()),
      async (scheduler, { maxSize, ttlMs }, steps, failures) => {
        recordTables();
        const model = new Model(maxSize, ttlMs);
        let loads = 0;
        const load = async (_key) => {
          const id = loads++;
          const fails = failures.next().value;
          await scheduler.schedule(Promise.resolve());
          model.settle(id, fails);
          if (fails) throw id;
          return id;
        };
        const cached = lruCache(load, { maxSize, ttlMs, now: () => model.now });
        const answers = [];
        const expected = [];
        for (const { type, key, ms } of steps) {
          if (type === 'call') {
            expected.push(model.call(key));
            answers.push(cached(key).catch((id) => id));
          } else if (type === 'settle' && scheduler.count()) {
            await scheduler.waitNext(1);
            await new Promise(setImmediate);
          } else if (type === 'wait') model.now += ms;
          else if (type === 'delete')
            expect(cached.cacheDelete(key)).toBe(model.drop((entry) => entry.key === key) > 0);
          else if (type === 'deleteWhere') {
            expect(cached.cacheDeleteWhere(([held]) => typeof held === typeof key)).toBe(
              model.drop((entry) => typeof entry.key === typeof key),
            );
          } else if (type === 'clear') {
            cached.cacheClear();
            Object.assign(model, { entries: [], hits: 0, misses: 0 });
          }
          checkTables();
          expect(cached.cacheInfo()).toMatchObject({
            hits: model.hits,
            misses: model.misses,
            currSize: model.live().length,
          });
          expect(KEYS.map((each) => cached.cacheHas(each))).toEqual(
            KEYS.map((each) => model.entries.some((entry) => entry.key === each)),
          );
        }
        expect(await scheduler.waitFor(Promise.all(answers))).toEqual(expected);
      },
    ),
    { numRuns: 200 },
  );
});
