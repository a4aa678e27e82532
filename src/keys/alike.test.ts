// What a delete drops, and what a lookup finds although the hashes differ.
import fc from 'fast-check';
import { cache, compareBy, eq, hash } from 'pyfunctools';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { looksTheSame } from '../../test/support/observer.js';
import { checkTable } from '../../test/support/table-invariants.js';
import { Alias, twinsWithAliases } from '../../test/support/twins.js';
import { keyRules } from './key-rules.js';
import { KeyTable } from './key-table.js';

const range = (length) => [...Array(length).keys()];

/** A table whose values name its entries. */
function tableOf(calls, by = 'value', typed = false) {
  const rules = keyRules(by, typed);
  const table = new KeyTable(rules, false);
  const keyOf = (args) => rules.writeAll(args).keep();
  const add = (args, name) => table.add(keyOf(args), name);
  const slotsAlike = (...args) => table.findAlike(keyOf(args));
  const alike = (...args) =>
    slotsAlike(...args)
      .map((slot) => table.valueAt(slot))
      .sort();
  calls.forEach(add);
  return { table, keyOf, add, slotsAlike, alike };
}

describe.each([0, 20])('among %i other keys, a delete finds', (count) => {
  const others = range(count).map((n) => [n % 2 ? `other ${n}` : { other: n }]);
  const alikeIn = (calls, ...options) => tableOf([...calls, ...others], ...options).alike;

  test('every order of names and members', () => {
    const alike = alikeIn([
      [{ a: 1, b: new Set([1, 2]) }],
      [{ b: new Set([2, 1]), a: 1 }],
      [{ a: 1n, b: new Set([2, 1]) }],
      [{ a: 2, b: new Set([1, 2]) }],
      [[1, 2]],
    ]);
    expect([alike({ b: new Set([1, 2]), a: 1 }), alike([2, 1])]).toEqual([[0, 1, 2], []]);
  });

  test.each(['value', 'eq', 'identity'])('any trailing undefined, by %s', (by) => {
    for (const head of [[], [7], [7, 8], ['a'], [0.5], [undefined, 7]]) {
      const alike = alikeIn(
        [head, [...head, undefined], [...head, undefined, undefined], [...head, null]],
        by,
      );
      expect([alike(...head), alike(...head, undefined)]).toEqual(Array(2).fill([0, 1, 2]));
      expect(alikeIn([head], by)(...head, undefined)).toEqual([0]);
    }
  });

  test('no array that ends in undefined', () => {
    expect(alikeIn([[[7, undefined]], [[7], undefined]])([7])).toEqual([1]);
  });

  test('only the same classes if typed, and only the same objects by identity', () => {
    const options = { a: 1, b: 2 };
    const calls = [
      [1, options],
      [1n, options],
      [1, { b: 2, a: 1 }, undefined],
    ];
    expect(alikeIn(calls, 'value', true)(1, options)).toEqual([0, 2]);
    expect(alikeIn(calls, 'identity')(1, options)).toEqual([0]);
  });

  test('details, and Headers by their entries or as the same object', () => {
    class Rows extends Array {}
    const headers = new Headers({ a: '1' });
    const alike = alikeIn([[Object.assign([1], { total: 1 })], [Rows.of(1)], [Rows.of(1)], [headers]]);
    headers.set('a', '2');
    const answers = [[1], headers, new Headers({ a: '1' }), new Headers({ a: '2' })].map((key) => alike(key));
    expect(answers).toEqual([[0, 1, 2], [3], [3], []]);
  });
});

test('lookups and deletes agree with a plain list of keys', () => {
  const step = fc.tuple(fc.constantFrom('call', 'call', 'delete'), fc.nat(5), fc.nat(1), fc.nat(1));
  const plans = fc.array(twinsWithAliases, { minLength: 6, maxLength: 6 });
  let dropped = 0;
  fc.assert(
    fc.property(plans, fc.array(step, { minLength: 40, maxLength: 40 }), (builds, steps) => {
      const { table, keyOf, add, slotsAlike } = tableOf([]);
      const model = new Map();
      for (const [action, which, side, padding] of steps) {
        const value = builds[which](side);
        const args = [value, ...Array(padding)];
        if (action === 'call') {
          const slot = table.find(keyOf(args));
          if (slot === 0) model.set(add(args, 0), value);
          else expect(looksTheSame(model.get(slot), value)).toBe(true);
        } else {
          const slots = slotsAlike(...args);
          for (const [slot, stored] of model) {
            if (eq(stored, value)) expect(slots).toContain(slot);
            else if (!looksTheSame(stored, value)) expect(slots).not.toContain(slot);
          }
          for (const slot of slots) table.remove(slot);
          for (const slot of slots) model.delete(slot);
          dropped += slots.length;
        }
        checkTable(table);
      }
    }),
    { numRuns: 100 },
  );
  expect(dropped).toBeGreaterThan(500);
});

test('a key from one table serves in another', () => {
  const source = tableOf([[{ a: 1, b: 2 }], [7], ['a']]);
  const { table, keyOf, alike } = tableOf([]);
  for (const slot of source.table.slots().reverse()) table.add(source.table.keyAt(slot), slot);
  checkTable(table);
  expect([alike({ b: 2, a: 1 }), alike(7, undefined), alike('a')]).toEqual([[1], [2], [3]]);
  expect(table.find(keyOf([new Alias({ b: 2, a: 1 })]))).toBe(3);
  expect(tableOf([[{ b: 2, a: 1 }]]).table.findAlike(source.table.keyAt(1))).toEqual([1]);
});

/** An instance that runs `onHook` in both its hooks. */
function spies(onHook) {
  return (id) => ({
    id,
    __eq__(other) {
      onHook(id);
      return other?.id === id;
    },
    __hash__() {
      onHook(id);
      return id;
    },
  });
}

test('once the index is there, a delete asks only about what it drops, and a change asks nothing', () => {
  let calls = 0;
  const spy = spies(() => calls++);
  const { table, keyOf, slotsAlike } = tableOf(range(2000).map((n) => [spy(n), { a: 1, b: 2 }]));
  slotsAlike(spy(0), { a: 1, b: 2 });
  const added = keyOf([spy(5), { b: 2, a: 1 }]);
  calls = 0;
  table.replace(1, added, 0);
  table.remove(2);
  expect(calls).toBe(0);
  expect(slotsAlike(spy(5), { b: 2, a: 1 }).sort()).toEqual([1, 6]);
  expect(calls).toBeLessThan(10);
});

test('a stored key whose hash throws fails no delete', () => {
  let broken = -1;
  const spy = (id) => ({
    ...spies(() => {})(id),
    __hash__: () => (id === broken ? expect.unreachable() : id),
  });
  const { alike } = tableOf(range(3).map((n) => [spy(n), { a: 1, b: 2 }]));
  broken = 0;
  expect([1, 2].map((n) => alike(spy(n), { b: 2, a: 1 }))).toEqual([[1], [2]]);
  broken = -1;
  expect(alike(spy(0), { b: 2, a: 1 })).toEqual([0]);
});

test('a stored key that has been revoked fails no call and no delete of another', () => {
  const cached = cache((_value) => ({}));
  const { proxy, revoke } = Proxy.revocable(new (class Draft {})(), {});
  cached(proxy);
  cached(new Alias([1]));
  revoke();
  expect(cached({ a: 1, b: 2 })).toBe(cached({ a: 1, b: 2 }));
  expect([cached.cacheDelete({ b: 2, a: 1 }), cached.cacheInfo().currSize]).toEqual([true, 2]);
});

test('a delete asks only a few of the stored keys whose hooks throw, and finds them once they recover', () => {
  let [isBroken, calls] = [false, 0];
  const spy = spies(() => {
    calls++;
    if (isBroken) throw new RangeError('closed');
  });
  const { table, alike } = tableOf(range(200).map((n) => [spy(n), { a: 1, b: 2 }]));
  isBroken = true;
  alike(0, { a: 1, b: 2 });
  calls = 0;
  expect(alike(0, { a: 1, b: 2 })).toEqual([]);
  expect(calls).toBeLessThan(10);
  checkTable(table);
  isBroken = false;
  for (const _ of range(25)) alike(0, { a: 1, b: 2 });
  expect(range(200).flatMap((n) => alike(spy(n), { b: 2, a: 1 }))).toEqual(range(200));
});

test('a stack overflow in the hook of a stored key fails that delete, and the next finds the key', () => {
  let isDeep = false;
  const recurse = () => 1 + recurse();
  const stored = spies(() => isDeep && recurse())(1);
  const { alike } = tableOf([[stored, { a: 1, b: 2 }]]);
  const find = () => alike(spies(() => {})(1), { b: 2, a: 1 });
  isDeep = true;
  expect(find).toThrow(RangeError);
  isDeep = false;
  expect(find()).toEqual([0]);
});

test('whenever a hook changes the table, the slots are those of keys that are alike, and of all that stayed', () => {
  const intrusions = [
    ({ table }) => table.clear(),
    ({ table }) => table.remove(2),
    ({ table, keyOf }) => table.replace(1, keyOf([[0]]), 'other'),
    ({ table, slotsAlike }, spy) => table.remove(slotsAlike(spy(0), { a: 1, b: 2 })[0]),
    ({ table, add }) => {
      table.clear();
      for (const n of range(12)) add([[n]], 'other');
    },
  ];
  for (const intrude of intrusions) {
    for (const when of range(20)) {
      let countdown = -1;
      const spy = spies(() => countdown-- === 0 && intrude(subject, spy));
      const subject = tableOf([]);
      const { table, add, keyOf } = subject;
      for (const n of range(12)) add([spy(n % 3), { a: 1, b: 2 }, ...Array(n)], n % 3 ? 'other' : 'alike');
      const key = keyOf([spy(0), { b: 2, a: 1 }]);
      countdown = when;
      const slots = table.findAlike(key).sort((a, b) => a - b);
      expect(slots).toEqual(table.slots().filter((slot) => table.valueAt(slot) === 'alike'));
      checkTable(table);
    }
  }
});

describe('an instance that equals data with an order', () => {
  const large = (item) => [...range(200), item];
  const PLACES = Object.entries({
    alone: (value) => [value],
    'after many tokens': (value) => [range(30), value],
    'in a Set': (value) => [new Set([1, value])],
    'beside Headers': (value) => [new Headers({ a: '1' }), value],
    'after an instance that equals an array': (value) => [
      value instanceof Alias ? [1] : new Alias([1]),
      value,
    ],
    'in a part that is held twice': (value) => {
      const part = large({ a: 1, b: 2 });
      return [part, value instanceof Alias ? large(value) : part];
    },
  });

  test.each(PLACES)('is one entry with it, %s', (_, argsOf) => {
    const [data, instance] = [{ a: 1, b: 2 }, new Alias({ b: 2, a: 1 })];
    for (const [stored, given] of [
      [data, instance],
      [instance, data],
    ]) {
      const cached = cache((..._args) => ({}));
      expect(cached(...argsOf(stored))).toBe(cached(...argsOf(given)));
    }
  });

  test.each(PLACES)('is deleted with it, %s', (_, argsOf) => {
    const [data, instance] = [{ a: 1, b: 2 }, new Alias({ b: 2, a: 1 })];
    expect(tableOf([argsOf(data)]).alike(...argsOf(instance))).toEqual([0]);
    expect(tableOf([argsOf(instance)]).alike(...argsOf(data))).toEqual([0]);
  });

  test.each([
    ['numbers', (n) => n],
    ['instances', (n) => new Alias([n])],
  ])('does not make the orders of a Set of %s crowd', (_, memberOf) => {
    const ordersOf = (items) =>
      items.length < 2
        ? [items]
        : items.flatMap((item) => ordersOf(items.filter((x) => x !== item)).map((rest) => [item, ...rest]));
    const cached = cache((_value) => ({}));
    cached(new Alias([1]));
    const matches = vi.spyOn(keyRules('value', false), 'matches');
    onTestFinished(() => matches.mockRestore());
    for (const order of ordersOf(range(5).map(memberOf))) cached(new Set(order));
    expect(matches.mock.calls.length).toBeLessThan(3);
    const alias = new Alias(new Set(range(5).map(memberOf)));
    expect([cached.cacheHas(alias), cached.cacheInfo().currSize]).toEqual([true, 121]);
    expect(matches).toHaveBeenCalled();
  });

  test('does not match data that has details', () => {
    const cached = cache((_value) => ({}));
    cached({ a: 1, b: Array(1) });
    expect(cached.cacheHas(new Alias({ a: 1, b: [undefined] }))).toBe(false);
  });

  test('may be a container whose derived hooks decline', () => {
    class Tags extends Set {}
    compareBy(Tags, (tags) => new Set(tags));
    const [tags, plain] = [new Tags([1, 2]), new Set([2, 1])];
    expect([eq(tags, plain), hash(tags)]).toEqual([true, hash(plain)]);
    const cached = cache((_tags) => ({}));
    expect(cached(tags)).toBe(cached(plain));
  });
});
