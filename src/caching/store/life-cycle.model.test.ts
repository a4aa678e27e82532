// Overlapping misses, sets and refreshes, which hand out the same few objects again and again.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lruCache } from 'pyfunctools';
import { expect, test } from 'vitest';
import { CacheModel } from '../../../test/support/cache-model.js';
import { checkTables, recordTables } from '../../../test/support/recorded-tables.js';

const KEYS = [0, 'a', [1]];
const OBJECTS = [{ id: 0 }, { id: 1 }, { id: 2 }];

const anyOptions = fc
  .record({
    maxSize: fc.constantFrom(Infinity, 1, 2),
    lifetime: fc.constantFrom({}, { ttlMs: 1000 }, { ttlMs: 500, staleMs: 3000 }),
    limit: fc.constantFrom({}, { pendingTtlMs: 1000 }),
    hasOnEvict: fc.constantFrom(true, true, false),
  })
  .map(({ lifetime, limit, ...rest }) => ({ ...lifetime, ...limit, ...rest }));

const anyStep = fc.record({
  type: fc.constantFrom(
    ...'call call call call set refresh refresh fulfil fulfil fulfil fulfil fulfil'.split(' '),
    ...'reject wait wait delete deleteWhere clear'.split(' '),
  ),
  key: fc.constantFrom(0, 0, 0, 1, 2),
  which: fc.nat(3),
  object: fc.constantFrom(0, 0, 1, 2),
});

const indexOf = (key) => KEYS.findIndex((other) => String(other) === String(key));

class Trial {
  /** The settlers of each miss, set and refresh, by its number in the model. */
  loads = [];
  answers = [];
  /** The reports of the current step, as `key/object`. */
  reports = [];
  /** For each `key/object` that the cache has been given: whether its report is still due, and when the last was. */
  books = new Map();

  constructor({ hasOnEvict, ...options }, seen) {
    this.seen = seen;
    this.hasOnEvict = hasOnEvict;
    this.model = new CacheModel(options);
    this.cached = lruCache((_key) => this.newLoad(), {
      ...options,
      now: () => this.model.now,
      onError() {},
      onEvict: hasOnEvict ? ({ id }, [key]) => this.reports.push(`${indexOf(key)}/${id}`) : undefined,
    });
  }

  newLoad() {
    return new Promise((resolve, reject) => this.loads.push({ resolve, reject }));
  }

  expectOutcome(result, work) {
    const outcome = result.catch(() => undefined);
    this.answers.push(outcome.then((value) => [value, work.value]));
  }

  call({ key }) {
    this.expectOutcome(this.cached(KEYS[key]), this.model.call(key));
  }

  set({ key }) {
    this.model.begin('set', key);
    this.cached.cacheSet([KEYS[key]], this.newLoad());
  }

  refresh({ key }) {
    this.expectOutcome(this.cached.cacheRefresh(KEYS[key]), this.model.begin('refresh', key));
  }

  delete({ key }) {
    assert.equal(this.cached.cacheDelete(KEYS[key]), this.model.delete(key));
  }

  deleteWhere({ key }) {
    const count = this.cached.cacheDeleteWhere(([stored]) => indexOf(stored) === key);
    assert.equal(count, Number(this.model.delete(key)));
  }

  clear() {
    this.model.clear();
    this.cached.cacheClear();
  }

  wait({ which }) {
    this.model.now += which * 500;
  }

  unsettled(which) {
    const works = this.model.works.filter(({ isSettled }) => !isSettled);
    return works[which % works.length];
  }

  reject({ which }) {
    const work = this.unsettled(which);
    if (!work) return;
    this.model.reject(work);
    this.loads[work.number].reject(new Error('down'));
  }

  fulfil({ which, object }) {
    const work = this.unsettled(which);
    if (!work) return;
    const isStored = this.model.fulfil(work, OBJECTS[object]);
    this.loads[work.number].resolve(OBJECTS[object]);
    const name = `${work.key}/${object}`;
    const book = this.books.get(name) ?? { reportedAt: -1 };
    const hasJustBeenReported = book.reportedAt > work.number;
    if (isStored || !hasJustBeenReported) book.isDue = true;
    this.seen.add(isStored ? 'stored' : hasJustBeenReported ? 'barred, and just reported' : 'barred');
    this.books.set(name, book);
  }

  isServed(name) {
    return this.model.entries.some(({ key, work }) => name === `${key}/${work.value?.id}`);
  }

  audit() {
    const { model, cached } = this;
    model.tidy();
    const { hits, misses, currSize } = cached.cacheInfo();
    assert.deepEqual([hits, misses, currSize], [model.hits, model.misses, model.entries.length]);
    for (const key of KEYS.keys()) assert.equal(cached.cacheHas(KEYS[key]), !!model.entryOf(key));
    assert.equal(this.loads.length, model.works.length, 'the function runs when the model says');
    checkTables();
    if (this.hasOnEvict) this.auditReports();
  }

  auditReports() {
    for (const name of this.reports.splice(0)) {
      assert(!this.isServed(name), 'onEvict never hears of an object that its key serves');
      assert(this.books.get(name).isDue, 'onEvict hears of an object once');
      this.books.set(name, { isDue: false, reportedAt: this.model.works.length });
    }
    for (const [name, { isDue }] of this.books) {
      if (this.isServed(name))
        assert(isDue, 'nothing that was reported is served, unless it is stored again');
      else if (isDue) {
        assert(this.model.openOn(Number(name[0])).length > 0, 'a report waits only for work in flight');
        this.seen.add('a report waits');
      }
    }
  }

  async perform(step) {
    this[step.type](step);
    if (step.type === 'fulfil' || step.type === 'reject') for (let tick = 0; tick < 4; tick++) await 0;
    this.audit();
  }

  async run(steps) {
    for (const step of steps) await this.perform(step);
    while (this.unsettled(0)) await this.perform({ type: 'fulfil', which: 0, object: 0 });
    await this.perform({ type: 'clear' });
    for (const [actual, expected] of await Promise.all(this.answers)) assert.equal(actual, expected);
  }
}

test('what is stored, served and reported follows the rules of the life cycle', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(anyOptions, fc.array(anyStep, { maxLength: 50, size: 'max' }), (options, steps) => {
      recordTables();
      return new Trial(options, seen).run(steps);
    }),
    { numRuns: 1500 },
  );
  expect([...seen].sort()).toEqual(['a report waits', 'barred', 'barred, and just reported', 'stored']);
});
