// Generated programs run on both entries, and must see the same at every step.
import fc from 'fast-check';
import * as main from 'pyfunctools';
import * as mini from 'pyfunctools/mini';
import { clearAllCaches } from 'pyfunctools/testing';
import { expect, test } from 'vitest';
import { Fraction, nest, recipe } from '../../test/support/values.js';

/** Functions that see none, one, two or all of their arguments. */
const SHAPES = {
  none: (body) => () => body(),
  one: (body) => (a) => body(a),
  two: (body) => (a, b) => body(a, b),
  all:
    (body) =>
    (...args) =>
      body(...args),
};

const KEYS = { none: undefined, first: (first) => first, list: (...args) => args };

/** Changes each array, plain object and Set in place. */
function mutate(value) {
  if (Array.isArray(value)) value.push(value.forEach(mutate));
  else if (value instanceof Set) value.add('more');
  else if (value?.constructor === Object) value.more = Object.values(value).forEach(mutate);
}

async function traceOf(lruCache, { shape, key, maxSize, ttlMs, steps }) {
  const trace = [];
  const promises = [];
  const loads = [];
  let time = 0;
  let current = null;
  let trap = null;

  /** All of these collide. The first one to be asked runs the steps of the trap. */
  class Hooked {
    constructor(readonly n: number) {}
    __eq__(other) {
      spring('__eq__');
      return other instanceof Hooked && this.n === other.n;
    }
    __hash__() {
      spring('__hash__');
      return 7;
    }
  }

  function spring(hook) {
    if (trap?.hook !== hook) return;
    const [{ inner }, interrupted] = [trap, current];
    trap = null;
    inner.forEach(perform);
    current = interrupted;
  }

  function body(...args) {
    const { inner, ending, mutates } = current;
    trap = null;
    trace.push(`ran with ${args.length}`);
    if (mutates) args.forEach(mutate);
    inner.forEach(perform);
    if (ending === 'throw') throw new Error('thrown');
    if (ending === 'value') return trace.length;
    return new Promise((fulfil, reject) => loads.push({ fulfil, reject }));
  }

  const cached = lruCache(SHAPES[shape](body), { key: KEYS[key], maxSize, ttlMs, now: () => time });

  function call(step) {
    const args = step.args.map((make) => make(Hooked));
    current = step;
    trap = step.trap;
    try {
      const result = cached(...args);
      if (!(result instanceof Promise)) return result;
      if (!promises.includes(result)) promises.push(result);
      const name = `promise ${promises.indexOf(result)}`;
      // A caller who hears of the outcome must find the cache updated.
      const note = (outcome) => trace.push([name, outcome, cached.cacheInfo()]);
      result.then(note, note);
      return name;
    } finally {
      trap = null;
      if (step.mutates) args.forEach(mutate);
    }
  }

  const ACTIONS = {
    call,
    delete: ({ args }) => cached.cacheDelete(...args.map((make) => make(Hooked))),
    clear: () => cached.cacheClear(),
    clearAll: () => clearAllCaches(),
    info: () => cached.cacheInfo(),
    wait: ({ n }) => (time += n),
    fulfil: ({ n }) => loads.splice(n % loads.length, 1)[0]?.fulfil(trace.length),
    reject: ({ n }) => loads.splice(n % loads.length, 1)[0]?.reject('rejected'),
  };

  function perform(step) {
    try {
      trace.push(ACTIONS[step.action](step));
    } catch (error) {
      trace.push(String(error));
    }
  }

  for (const step of steps) {
    perform(step);
    for (let turn = 0; turn < 4; turn++) await null;
  }
  return [...trace, cached.cacheInfo()];
}

function programsOver(argument, withTraps = false) {
  const args = fc.oneof(fc.tuple(argument), fc.array(argument, { maxLength: 3 }));
  const other = (...actions) => fc.record({ action: fc.constantFrom(...actions), n: fc.nat(6) });
  const { step } = fc.letrec((tie) => {
    const inner = fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('step'), { maxLength: 3 }));
    const call = fc.record({
      action: fc.constant('call'),
      args,
      inner,
      ending: fc.constantFrom('value', 'value', 'value', 'promise', 'promise', 'promise', 'throw'),
      mutates: fc.boolean(),
      trap: withTraps ? fc.record({ hook: fc.constantFrom('__eq__', '__hash__'), inner }) : fc.constant(null),
    });
    return {
      step: fc.oneof(
        { weight: 20, arbitrary: call },
        { weight: 4, arbitrary: fc.record({ action: fc.constant('delete'), args }) },
        { weight: 10, arbitrary: other('info', 'wait', 'fulfil', 'fulfil', 'reject') },
        { weight: 1, arbitrary: other('clear', 'clearAll') },
      ),
    };
  });
  return fc.record({
    shape: fc.constantFrom('all', 'all', 'two', 'one', 'none'),
    key: fc.constantFrom('none', 'none', 'none', 'first', 'list'),
    maxSize: fc.constantFrom(undefined, null, 0, 1, 2, 3, 5),
    ttlMs: fc.constantFrom(undefined, undefined, 0, 3, 8, Infinity),
    steps: fc.array(step, { maxLength: 40, size: 'max' }),
  });
}

function cycle() {
  const map = new Map();
  return map.set('self', [map]);
}

const constants = (...values) => fc.constantFrom(...values.map((value) => () => value));

const PROGRAMS = {
  'integers and undefined': programsOver(constants(0, 1, undefined)),
  'equal values that are spelled differently': programsOver(
    fc.constantFrom(
      () => undefined,
      () => 2,
      () => 2n,
      () => 0.5,
      () => new Fraction(2, 4),
      () => ({ a: [0], b: 2 }),
      () => ({ b: 2n, a: [-0] }),
      () => ({ a: [0, undefined], b: 2, more: undefined }),
      () => new Set([1, 2]),
      () => new Set([2, 1]),
    ),
  ),
  'values of every kind': fc
    .array(recipe, { minLength: 2, maxLength: 3 })
    .chain((recipes) =>
      programsOver(fc.constantFrom(...recipes.flatMap(({ build }) => [() => build(), () => build(true)]))),
    ),
  'hooks that use the cache': programsOver(
    fc.nat(2).map((n) => (Hooked) => new Hooked(n)),
    true,
  ),
  'values that make no key': programsOver(
    fc.oneof(
      constants(
        1,
        undefined,
        new (class Unhashable {
          __eq__() {}
        })(),
      ),
      fc.constant(cycle),
    ),
  ),
};

test.each(Object.keys(PROGRAMS))('calls with %s', async (name) => {
  const byEq = (fn, options) => main.lruCache(fn, { ...options, by: 'eq' });
  await fc.assert(
    fc.asyncProperty(PROGRAMS[name], async (program) => {
      expect(await traceOf(mini.lruCache, program)).toEqual(await traceOf(byEq, program));
    }),
    { numRuns: 300 },
  );
});

test.each([main, mini])('an argument may be nested 1,000 levels deep, and no more (%#)', ({ lruCache }) => {
  const cached = lruCache((_a, _b) => ({}));
  expect(cached(nest(1000), 1)).toBe(cached(nest(1000), 1));
  expect(() => cached(nest(1001), 1)).toThrow(/nested deeper than 1,000 levels/);
});
