// Random calls, writes and invalidations under `tags`, with a listener that keeps the cache's books a second time.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { invalidateTags, lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { checkTables, recordTables } from '../../../test/support/recorded-tables.js';

const KEYS = [0, 'a', [1]];
const TAGS = ['red', 'green', 'blue'];

const anyOptions = fc
  .record({
    maxSize: fc.constantFrom(null, null, 1, 2),
    lifetime: fc.constantFrom({}, { ttlMs: 1000 }, { ttlMs: 500, staleMs: 3000 }),
    limit: fc.constantFrom({}, {}, { pendingTtlMs: 1000 }),
    fixed: fc.constantFrom(undefined, undefined, ['red', 'green']),
  })
  .map(({ lifetime, limit, ...rest }) => ({ ...lifetime, ...limit, ...rest }));

const anySteps = fc.array(
  fc.record({
    type: fc.constantFrom(
      ...'call call call call call set refresh fulfil fulfil fulfil fulfil'.split(' '),
      ...'invalidate invalidate invalidate reject wait delete'.split(' '),
    ),
    key: fc.constantFrom(0, 0, 0, 1, 2),
    which: fc.nat(2),
    tags: fc.subarray(TAGS),
  }),
  { maxLength: 50, size: 'max' },
);

class Trial {
  time = 0;
  /** Counts steps, to tell which of two began later. */
  tick = 0;
  invalidations = [];
  unsettled = [];
  runs = 0;
  /** For each call: when it began, and what it got. */
  calls = [];
  events = { hit: 0, stale: 0, miss: 0, loaded: 0, failed: 0 };

  constructor({ fixed, ...options }) {
    this.fixed = fixed;
    const load = (_key) => {
      this.runs++;
      return this.newLoad();
    };
    this.cached = lruCache(load, {
      ...options,
      tags: fixed ?? ((value) => value.tags),
      now: () => this.time,
      onEvent: ({ type }) => this.events[type]++,
      onError() {},
    });
  }

  newLoad() {
    return new Promise((resolve, reject) => this.unsettled.push({ began: ++this.tick, resolve, reject }));
  }

  call({ key }) {
    const call = { began: ++this.tick };
    this.calls.push(call);
    this.cached(KEYS[key]).then(
      (value) => Object.assign(call, { value, isAnswered: true }),
      () => Object.assign(call, { isAnswered: true }),
    );
  }

  set({ key }) {
    this.cached.cacheSet([KEYS[key]], this.newLoad());
  }

  refresh({ key }) {
    this.cached.cacheRefresh(KEYS[key]).catch(() => {});
  }

  delete({ key }) {
    this.cached.cacheDelete(KEYS[key]);
  }

  invalidate({ tags }) {
    this.invalidations.push({ at: ++this.tick, tags });
    invalidateTags(tags);
  }

  wait({ which }) {
    this.time += which * 500;
  }

  fulfil({ which, tags }) {
    const [load] = this.unsettled.splice(which % this.unsettled.length, 1);
    load?.resolve({ began: load.began, tags: this.fixed ?? tags });
  }

  reject({ which }) {
    this.unsettled.splice(which % this.unsettled.length, 1)[0]?.reject(new Error('down'));
  }

  async perform(step) {
    this[step.type](step);
    for (let turn = 0; turn < 10; turn++) await 0;
    const { hits, misses } = this.cached.cacheInfo();
    assert.deepEqual([this.events.hit + this.events.stale, this.events.miss], [hits, misses]);
    checkTables();
  }

  async run(steps) {
    recordTables();
    for (const step of steps) await this.perform(step);
    while (this.unsettled.length > 0) await this.perform({ type: 'fulfil', which: 0, tags: TAGS });
    const { hit, stale, miss, loaded, failed } = this.events;
    assert(this.calls.every(({ isAnswered }) => isAnswered));
    assert.equal(hit + stale + miss, this.calls.length, 'each call gives one event');
    assert.equal(loaded + failed, this.runs, 'so does each run of the function');
    return this;
  }
}

test('no call that begins after an invalidation gets an older value with that tag', async () => {
  let chances = 0;
  await fc.assert(
    fc.asyncProperty(anyOptions, anySteps, async (options, steps) => {
      const { calls, invalidations } = await new Trial(options).run(steps);
      for (const { began, value } of calls.filter(({ value }) => value)) {
        for (const { tags } of invalidations.filter(({ at }) => value.began < at && at < began)) {
          chances++;
          assert(!tags.some((tag) => value.tags.includes(tag)));
        }
      }
    }),
    { numRuns: 1000 },
  );
  expect(chances).toBeGreaterThan(100);
});

test('invalidating other tags costs no load, and changes no answer', async () => {
  await fc.assert(
    fc.asyncProperty(anyOptions, anySteps, async (options, steps) => {
      const outcomeWith = async (tags) => {
        const changed = steps.map((step) => (step.type === 'invalidate' ? { ...step, tags } : step));
        const { runs, calls, events } = await new Trial(options).run(changed);
        return { runs, calls, events };
      };
      assert.deepEqual(await outcomeWith(['other']), await outcomeWith([]));
    }),
    { numRuns: 400 },
  );
});
