import { cache, lruCache, unwrap, updateWrapper, wraps } from 'pyfunctools';
import { expect, test } from 'vitest';

const tag = Symbol('tag');
const original = () =>
  Object.assign(function original(_a, _b) {}, { note: 'theirs', [tag]: 1, meta: { a: 1 } });

test('takes over name, length and own properties, and sets a hidden __wrapped__', () => {
  const wrapped = original();
  const wrapper = wraps(wrapped)(Object.assign(() => {}, { note: 'mine', extra: 2 }));
  expect([wrapper.name, wrapper.length, wrapper.__wrapped__]).toEqual(['original', 2, wrapped]);
  expect({ ...wrapper }).toEqual({ note: 'theirs', extra: 2, [tag]: 1, meta: { a: 1 } });
});

test('assigned and updated choose what is taken', () => {
  const wrapper = Object.assign(function mine() {}, { meta: { b: 2 } });
  updateWrapper(wrapper, original(), { assigned: ['note', 'absent'], updated: ['meta'] });
  expect([wrapper.name, { ...wrapper }]).toStrictEqual(['mine', { note: 'theirs', meta: { a: 1, b: 2 } }]);
  expect(() => updateWrapper(() => {}, original(), { updated: ['meta'] })).toThrow(
    /the wrapper's 'meta' must be an object/,
  );
});

test("an outer cache keeps its own controls, and a plain wrapper gets the inner cache's", () => {
  const inner = lruCache((n) => n, { maxSize: 1 });
  const outers = [
    lruCache(inner, { maxSize: 2 }),
    updateWrapper(
      lruCache((n) => n, { maxSize: 2 }),
      inner,
    ),
    wraps(inner)(() => {}),
  ];
  expect(outers.map((outer) => outer.cacheInfo().maxSize)).toEqual([2, 2, 1]);
});

test('unwrap follows the chain, stops on request and refuses a cycle', () => {
  const fn = original();
  const middle = cache(fn);
  const outer = wraps(middle)(() => {});
  expect([unwrap(outer), unwrap(fn), unwrap(outer, { stop: (wrapper) => wrapper === middle })]).toEqual([
    fn,
    fn,
    middle,
  ]);
  expect(() => unwrap(updateWrapper(fn, outer))).toThrow(/cycle/);
});
