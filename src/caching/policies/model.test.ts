// Random options, steps and misbehaving callbacks, against a ledger of what the manual promises.
// Every load and every set makes a value with a number of its own, so each answer can be traced to its origin.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cacheOf, decorate, lruCache } from 'pyfunctools';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkTables, recordTables } from '../../../test/support/recorded-tables.js';

const KEYS = [0, 'a', [1]];
const SCOPES = [{}, {}, undefined];
const CALLBACKS = ['load', 'ttlMs', 'weigh', 'onEvict', 'onError', 'key', 'scope', 'now', 'test'];

/** The only error that may come out of a cache here. */
class Planned extends Error {}

const sometimes = (...values) => fc.constantFrom(undefined, ...values);
const anySettings = fc.record({
  isAsync: fc.boolean(),
  isMethod: fc.boolean(),
  maxSize: fc.constantFrom(null, 1, 2, 3),
  ttlMs: sometimes('of the value', 'of the value', 1000, 0),
  staleMs: sometimes(1500, Infinity),
  pendingTtlMs: sometimes(1000),
  maxWeight: sometimes(3, 5),
  isolate: sometimes(true),
  arity: sometimes(1),
  hasKey: fc.boolean(),
  hasScope: fc.boolean(),
});

const weighted = (choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const anyOperation = fc.record({
  type: fc.constantFrom(
    ...'call call call call call set set refresh refresh peek delete deleteWhere clear'.split(' '),
  ),
  key: fc.constantFrom(0, 0, 0, 1, 2),
  scope: fc.constantFrom(0, 0, 0, 0, 1, 2),
  // What the value is like, if this makes one.
  ttl: fc.constantFrom(1000, 500, 2000, Infinity, 0),
  weight: fc.constantFrom(1, 2, 3, 0, 6),
  fails: fc.constantFrom(false, false, false, true),
});
const anyStep = weighted([
  [10, anyOperation],
  [
    6,
    fc.record({ type: fc.constant('settle'), which: fc.nat(3), flush: fc.constantFrom(true, true, false) }),
  ],
  [3, fc.record({ type: fc.constant('wait'), ms: fc.constantFrom(500, 1000, 2500) })],
  [1, fc.record({ type: fc.constant('audit') })],
  // The next time that this callback runs, it throws or does an operation.
  [
    3,
    fc.record({
      type: fc.constant('trap'),
      callback: fc.constantFrom(...CALLBACKS),
      does: fc.oneof(fc.constant('throw'), anyOperation, anyOperation),
    }),
  ],
]);

class Trial {
  time = 0;
  /** Counts events, to tell which of two began later. */
  tick = 0;
  /** The ledger's line for each value, by its number. */
  values = [];
  /** For each scope and key, when the last finished invalidation began. */
  invalidated = new Map();
  /** Every operation so far. */
  history = [];
  /** The operation under way. */
  current = undefined;
  traps = new Map();
  unsettled = [];
  /** The values that the cache is taking in right now. */
  arriving = new Set();
  answers = [];
  errors = { ofOnEvict: [], heard: [], thrown: new Set() };
  /** Failed assertions, which a cache would swallow if a callback threw them. */
  faults = [];

  constructor(settings, seen) {
    const staleMs = settings.ttlMs === undefined ? undefined : settings.staleMs;
    this.settings = { ...settings, staleMs };
    this.seen = seen;
    const load = (_key) => this.load();
    if (settings.isMethod) {
      const instance = decorate({ load }, { load: lruCache(this.options()) });
      this.cached = (...args) => instance.load(...args);
      this.controls = cacheOf(instance, 'load');
    } else this.cached = this.controls = lruCache(load, this.options());
  }

  options() {
    const { maxSize, ttlMs, staleMs, pendingTtlMs, maxWeight, isolate, arity, hasKey, hasScope } =
      this.settings;
    const measure = (name, field) => (value, key) => {
      const line = this.values[value.id];
      this.check(() => assert.deepEqual(key, KEYS[line.key], `${name} gets the call's arguments`));
      try {
        this.spring(name);
      } catch (error) {
        line.isRefused = true;
        throw error;
      }
      return line[field];
    };
    const springing =
      (name, callback) =>
      (...args) => {
        this.spring(name);
        return callback(...args);
      };
    return {
      ...{ maxSize, staleMs, pendingTtlMs, maxWeight, isolate, arity },
      ttlMs: ttlMs === 'of the value' ? measure('ttlMs', 'ttl') : ttlMs,
      weigh: maxWeight && measure('weigh', 'weight'),
      key: hasKey ? springing('key', (key) => ({ key })) : undefined,
      scope: hasScope ? springing('scope', () => SCOPES[this.current?.scope]) : undefined,
      now: springing('now', () => this.time),
      onEvict: (...args) => this.onEvict(...args),
      onError: (error) => {
        this.errors.heard.push(error);
        this.spring('onError');
      },
    };
  }

  check(assertion) {
    try {
      assertion();
    } catch (fault) {
      this.faults.push(fault);
    }
  }

  spring(callback) {
    const does = this.traps.get(callback);
    if (!does) return;
    this.traps.delete(callback);
    this.seen.add(`${callback} ${does === 'throw' ? 'throws' : 're-enters'}`);
    for (const line of this.arriving) line.isDisturbed = true;
    if (this.current) this.current.isDisturbed = true;
    if (does === 'throw') throw new Planned(callback);
    this.perform({ ...does, isNested: true });
    for (const line of this.current?.made ?? []) this.postpone(line, callback);
  }

  /** An operation that a callback makes may count as earlier than the one that ran the callback. */
  postpone(line, callback) {
    // As in CPython, a miss is stored even if the cache was emptied before the call returned.
    if (line.type === 'call') line.returned = ++this.tick;
    // A set begins when it has found its place.
    if (line.type === 'set' && !['ttlMs', 'weigh'].includes(callback)) line.began = ++this.tick;
  }

  storedKey(key) {
    return [this.settings.hasKey ? { key: KEYS[key] } : KEYS[key]];
  }

  // Making values.

  newValue() {
    const { type, scope, key, place, ttl, weight, fails, made } = this.current;
    const { ttlMs = Infinity, maxWeight } = this.settings;
    const line = { id: this.values.length, type, scope, key, place, weight, fails, evictions: 0 };
    Object.assign(line, {
      began: ++this.tick,
      beganAt: this.time,
      ttl: ttlMs === 'of the value' ? ttl : ttlMs,
    });
    line.isKeepable = !!SCOPES[scope] && line.ttl > 0 && !(weight > maxWeight);
    this.values.push(line);
    this.arriving.add(line);
    made.push(line);
    return line;
  }

  resultOf(line) {
    if (line.fails) line.error = new Planned(`load ${line.id}`);
    if (!this.settings.isAsync) {
      if (line.fails) throw line.error;
      return { id: line.id };
    }
    return new Promise((resolve, reject) => {
      this.unsettled.push({
        line,
        settle: () => (line.fails ? reject(line.error) : resolve({ id: line.id })),
      });
    });
  }

  load() {
    const line = this.newValue();
    try {
      this.spring('load');
    } catch (error) {
      Object.assign(line, { fails: true, error });
      throw error;
    }
    return this.resultOf(line);
  }

  // Operations.

  perform(step) {
    const scope = this.settings.hasScope ? step.scope : 0;
    const operation = { ...step, scope, place: `${scope}/${step.key}`, began: ++this.tick, made: [] };
    const outer = this.current;
    this.current = operation;
    this.history.push(operation);
    try {
      this[step.type](operation, KEYS[step.key]);
    } catch (error) {
      this.caught(error);
    } finally {
      this.current = outer;
      for (const line of operation.made) {
        this.arriving.delete(line);
        if (!this.settings.isAsync) Object.assign(line, { ready: ++this.tick, readyAt: this.time });
      }
    }
  }

  caught(error) {
    if (error instanceof Planned) this.errors.thrown.add(error);
    else this.faults.push(error);
  }

  invalidate(place, began, by) {
    const last = this.invalidated.get(place) ?? {};
    this.invalidated.set(place, { ...last, [by]: Math.max(last[by] ?? 0, began) });
  }

  call(operation, key) {
    const judge = this.judgeOf(operation);
    // Within a callback, `onEvict` may still be about to hear of a value that has left.
    const held = operation.isNested ? undefined : this.heldAt(operation.place);
    const result = this.settings.arity ? this.cached(key, this.tick) : this.cached(key);
    const [load] = operation.made;
    const isPlain = held && !operation.isDisturbed;
    const isRenewedAtOnce = load && !load.fails && !this.settings.isAsync;
    this.whenAnswered(result, (line) => {
      judge(line);
      if (isPlain) assert.equal(line, isRenewedAtOnce ? load : held, 'a value that is held is served');
    });
    if (isPlain && load) this.judgeRefresh(held, load);
  }

  peek(operation, key) {
    const judge = this.judgeOf(operation);
    const result = this.controls.cachePeek(key);
    if (result) this.whenAnswered(result, judge);
  }

  set(operation, key) {
    operation.fails &&= this.settings.isAsync;
    const line = this.newValue();
    const result = this.resultOf(line);
    if (this.settings.isAsync) result.catch((error) => this.caught(error));
    this.controls.cacheSet([key], result);
    this.invalidate(operation.place, operation.began, 'write');
  }

  refresh(operation, key) {
    this.whenAnswered(this.controls.cacheRefresh(key), (line) => {
      assert(operation.made.includes(line), 'a refresh joins no older load');
      const isLast = !this.values.some((other) => other.place === line.place && other.began > line.began);
      if (isLast && !this.isOverdue(line, this.time)) this.invalidate(line.place, operation.began, 'write');
    });
  }

  delete({ place, began }, key) {
    this.controls.cacheDelete(key);
    this.invalidate(place, began, 'removal');
  }

  deleteWhere({ place, began, key }) {
    const doomed = JSON.stringify(this.storedKey(key));
    this.controls.cacheDeleteWhere((args) => {
      this.spring('test');
      return JSON.stringify(args) === doomed;
    });
    this.invalidate(place, began, 'removal');
  }

  clear({ scope, began }) {
    this.controls.cacheClear();
    for (const key of KEYS.keys()) this.invalidate(`${scope}/${key}`, began, 'removal');
  }

  // The promises.

  whenAnswered(result, judge) {
    const receive = (value) =>
      this.check(() => {
        assert(!value.isSpoilt, 'with isolate, each caller gets a copy');
        if (this.settings.isolate) value.isSpoilt = true;
        judge(this.values[value.id]);
      });
    if (this.settings.isAsync) this.answers.push(result.then(receive, (error) => this.caught(error)));
    else receive(result);
  }

  /** The value that a call must get, if the ledger can tell. */
  heldAt(place) {
    const lines = this.values.filter((line) => line.place === place);
    if (lines.some((line) => this.arriving.has(line))) return undefined;
    return lines.find(
      (line) =>
        this.isOwed(line) &&
        !line.evictions &&
        !this.isExpired(line, this.time) &&
        !(this.mayAwaitReport(line) && this.mayHaveLeft(line)),
    );
  }

  /** Whether work in flight could bring this value back, so that `onEvict` need not have heard that it left. */
  mayAwaitReport({ place }) {
    return this.unsettled.some(({ line }) => line.place === place);
  }

  mayHaveLeft(line) {
    const isOvertaken = (other) =>
      other.place === line.place &&
      other.began > line.began &&
      (other.type === 'set' || other.ready !== undefined);
    return (
      !line.wasKept ||
      this.values.some(isOvertaken) ||
      ['size', 'deleted', 'cleared'].some((reason) => this.mayLeave(line, reason))
    );
  }

  judgeRefresh(held, load) {
    assert(this.time >= held.readyAt + held.ttl, 'a fresh value is not computed again');
    const last = this.values.findLast((line) => line.place === held.place && line !== load);
    if (last === held.refresh && !last.isDisturbed && !this.isOverdue(last, last.readyAt ?? this.time)) {
      assert(this.time >= last.readyAt + 1000, 'one refresh runs at a time, a second after the last failed');
    }
    held.refresh = load;
  }

  isExpired(line, time) {
    return time >= line.readyAt + line.ttl + (this.settings.staleMs ?? 0);
  }

  isOverdue(line, time) {
    return time - line.beganAt >= (this.settings.pendingTtlMs ?? Infinity);
  }

  /** Notes how things stand as a lookup begins, and returns the check of its answer. */
  judgeOf(operation) {
    const { time } = this;
    const { write = 0, removal = 0 } = this.invalidated.get(operation.place) ?? {};
    return (line) => {
      assert.equal(line.place, operation.place, 'the answer is for this scope and key');
      if (operation.made.includes(line)) return;
      assert(SCOPES[line.scope], 'nothing is cached outside a scope');
      assert(line.began > write && (line.returned ?? line.began) > removal, 'no invalidated value is served');
      assert(!(line.evicted < operation.began), 'no value is served after onEvict has heard of it');
      if (!(line.ready < operation.began)) {
        assert(!this.isOverdue(line, time), 'an overdue load is not joined');
        return;
      }
      assert(line.isKeepable && !line.isRefused, 'a value that may not be kept is not served');
      assert(!this.isOverdue(line, line.readyAt), 'an overdue load is not stored');
      assert(!this.isExpired(line, time), 'no expired value is served');
      line.wasKept = true;
      this.seen.add(time < line.readyAt + line.ttl ? 'a fresh hit' : 'a stale hit');
    };
  }

  onEvict(value, args, reason) {
    this.check(() => {
      const line = this.values[value.id];
      line.evicted = ++this.tick;
      this.seen.add(reason);
      assert.equal(++line.evictions, 1, 'onEvict hears of a value once');
      assert.deepEqual(args, this.storedKey(line.key), 'onEvict gets the stored key');
      assert(this.mayLeave(line, reason), `nothing explains the reason '${reason}'`);
    });
    try {
      this.spring('onEvict');
    } catch (error) {
      this.errors.ofOnEvict.push(error);
      throw error;
    }
  }

  mayLeave(line, reason) {
    const { maxSize, maxWeight } = this.settings;
    const inScope = this.history.filter(({ scope }) => scope === line.scope);
    const happened = (type, operations) => operations.some((operation) => operation.type.startsWith(type));
    const rivals = this.values.filter((other) => other.scope === line.scope && other !== line);
    const totalWeight = rivals.reduce((sum, { weight }) => sum + weight, line.weight);
    return {
      size:
        new Set([line, ...rivals].map(({ key }) => key)).size > (maxSize ?? Infinity) ||
        totalWeight > maxWeight,
      expired: this.isExpired(line, this.time) || this.isOverdue(line, line.readyAt ?? this.time),
      deleted: happened(
        'delete',
        inScope.filter(({ key }) => key === line.key),
      ),
      replaced: rivals.some(({ key }) => key === line.key),
      cleared: happened('clear', inScope),
    }[reason];
  }

  /** Whether the cache owes this value either a place or a report. */
  isOwed(line) {
    if (line.wasKept) return true;
    return (
      line.isKeepable && line.readyAt !== undefined && !line.fails && !line.isRefused && !line.isDisturbed
    );
  }

  /** Holds each scope's counts to its entries, and the entries to what `onEvict` has heard. */
  async audit() {
    await this.flush();
    const { traps } = this;
    this.traps = new Map();
    for (const scope of this.settings.hasScope ? [0, 1] : [0]) {
      this.current = { scope };
      const { currSize, weight } = this.controls.cacheInfo();
      const results = KEYS.map((key) => this.controls.cachePeek(key));
      assert.deepEqual(
        KEYS.map((key) => this.controls.cacheHas(key)),
        results.map(Boolean),
      );
      assert.equal(currSize, results.filter(Boolean).length, 'currSize counts the entries');
      assert(currSize <= (this.settings.maxSize ?? Infinity), 'the size bound holds');

      const held = [];
      const hold = (value) => value && held.push(this.values[value.id]);
      const isFinished = { value: false };
      for (const result of results)
        Promise.resolve(result).then(
          (value) => isFinished.value || hold(value),
          () => {},
        );
      await this.flush();
      isFinished.value = true;
      for (const line of held) line.wasKept = true;
      const owed = this.values
        .filter((line) => line.scope === scope && this.isOwed(line) && !line.evictions)
        .filter((line) => held.includes(line) || !this.mayAwaitReport(line));
      assert.deepEqual(
        held.map(({ id }) => id).sort(),
        owed.map(({ id }) => id).sort(),
        'a value is held until onEvict hears of it',
      );
      if (!this.settings.maxWeight) continue;
      assert.equal(
        weight,
        held.reduce((sum, line) => sum + line.weight, 0),
        'weight is the sum of those held',
      );
      assert(weight <= this.settings.maxWeight, 'the weight bound holds');
    }
    this.current = undefined;
    this.traps = traps;
  }

  // The run.

  settle(which) {
    const [load] = this.unsettled.splice(which % this.unsettled.length, 1);
    if (!load) return;
    this.arriving.add(load.line);
    load.settle();
  }

  /** Lets every promise that has settled take effect. */
  async flush() {
    await new Promise(setImmediate);
    for (const line of this.arriving) Object.assign(line, { ready: ++this.tick, readyAt: this.time });
    this.arriving.clear();
  }

  async run(steps) {
    recordTables();
    for (const step of steps) {
      if (step.type === 'trap') this.traps.set(step.callback, step.does);
      else if (step.type === 'audit') await this.audit();
      else if (step.type === 'settle') {
        this.settle(step.which);
        if (step.flush) await this.flush();
      } else if (step.type === 'wait') {
        await this.flush();
        this.time += step.ms;
      } else this.perform(step);
      checkTables();
      if (this.faults.length) throw this.faults[0];
    }
    await this.finish();
  }

  async finish() {
    this.traps.clear();
    while (this.unsettled.length) this.settle(0);
    await this.audit();
    await Promise.all(this.answers);
    for (const scope of [0, 1]) this.perform({ type: 'clear', scope });
    await this.audit();
    if (this.faults.length) throw this.faults[0];

    const { ofOnEvict, heard } = this.errors;
    for (const line of this.values) {
      if (this.isOwed(line)) assert.equal(line.evictions, 1, 'onEvict hears of each kept value');
      if (line.isRefused || line.fails || !line.isKeepable)
        assert.equal(line.evictions, 0, 'onEvict hears of no value that was never kept');
    }
    assert(
      heard.every((error) => error instanceof Planned || /pendingTtlMs/.test(error.message)),
      'onError gets what was thrown, or that a refresh is overdue',
    );
    assert.equal(new Set(heard).size, heard.length, 'onError hears of an error once');
    assert(
      ofOnEvict.every((error) => heard.includes(error)),
      'onError hears of each throw of onEvict',
    );
    for (const { error } of this.values.filter((line) => line.error && line.type !== 'set')) {
      assert.notEqual(
        this.errors.thrown.has(error),
        heard.includes(error),
        'a failure reaches callers or onError',
      );
    }
  }
}

test('under any options, steps and misbehaving callbacks, a cache keeps its promises', async () => {
  // Where an error of `onError` itself goes.
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(anySettings, fc.array(anyStep, { maxLength: 60, size: 'max' }), (settings, steps) =>
      new Trial(settings, seen).run(steps),
    ),
    { numRuns: 3000 },
  );
  // The runs reached what they are meant to try.
  expect([...seen].sort()).toEqual(
    [
      ...['a fresh hit', 'a stale hit', 'size', 'expired', 'deleted', 'replaced', 'cleared'],
      ...CALLBACKS.flatMap((callback) => [`${callback} throws`, `${callback} re-enters`]),
    ].sort(),
  );
});
