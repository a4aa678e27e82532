// The proxies and look-alike collections of MobX, Valtio and Immer, as the arguments of a cached function.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cache } from 'pyfunctools';
import { load } from '../../tools/frameworks/packages.js';

const { autorun, observable, runInAction } = await load('mobx');
const { proxy, snapshot } = await load('valtio/vanilla');
const { proxyMap, proxySet } = await load('valtio/vanilla/utils');
const { enableMapSet, produce } = await load('immer');
enableMapSet();

const text = (data) => JSON.stringify(Symbol.iterator in data ? [...data] : data);
const CHANGES = {
  Map: [() => new Map([['a', 1]]), (map) => map.set('a', 2)],
  'Map of objects': [() => new Map([['a', { n: 1 }]]), (map) => map.get('a').n++],
  Set: [() => new Set([1]), (set) => set.add(2)],
  array: [() => [1], (array) => array.push(2)],
  object: [() => ({ a: { n: 1 } }), (object) => object.a.n++],
};
const STORES = {
  MobX: (data) => observable(data),
  Valtio: (data) =>
    data instanceof Map ? proxyMap(data) : data instanceof Set ? proxySet(data) : proxy(data),
};
const POSITIONS = {
  alone: [text, (data) => data],
  'inside an object': [({ data }) => text(data), (data) => ({ data })],
};

for (const [kind, [make, change]] of Object.entries(CHANGES)) {
  const changed = make();
  change(changed);
  const [before, after] = [text(make()), text(changed)];

  for (const [position, [read, place]] of Object.entries(POSITIONS)) {
    for (const [store, observe] of Object.entries(STORES)) {
      test(`${store}'s ${kind}, ${position}, hits until it changes`, () => {
        const cached = cache(read);
        const data = observe(make());
        assert.deepEqual([cached(place(data)), cached(place(data))], [before, before]);
        assert.equal(cached.cacheInfo().hits, 1);
        change(data);
        assert.equal(cached(place(data)), after);
        assert.equal(cached.cacheDelete(place(data)), true);
        assert.equal(cached.cacheHas(place(data)), false);
      });
    }

    test(`Immer's draft ${kind}, ${position}, can be passed in one recipe after another`, () => {
      const cached = cache(read);
      for (let round = 0; round < 2; round++) {
        produce({ data: make() }, ({ data }) => {
          assert.equal(cached(place(data)), before);
          change(data);
          assert.equal(cached(place(data)), after);
        });
      }
      // The stored keys outlive the drafts.
      assert.equal(cached(place(make())), before);
      const { currSize } = cached.cacheInfo();
      assert.equal(
        cached.cacheDeleteWhere(() => true),
        currSize,
      );
      produce({ data: make() }, ({ data }) => void cached(place(data)));
      assert.equal(cached.cacheDelete(place(changed)), false);
      cached.cacheDelete(place(make()));
      assert.equal(cached.cacheHas(place(make())), false);
    });
  }
}

test('a look-alike Map shares no entry with another of equal content', () => {
  const same = cache((map) => map);
  for (const observe of Object.values(STORES)) {
    for (const map of [observe(new Map([[1, 2]])), observe(new Map([[1, 2]]))]) assert.equal(same(map), map);
  }
});

test("Valtio's snapshots are keyed by their content", () => {
  const total = cache((state) => state.prices.get('tea') * state.count);
  const state = proxy({ prices: proxyMap([['tea', 2]]), count: 1 });
  assert.equal(total(snapshot(state)), 2);
  state.prices.set('tea', 3);
  assert.equal(total(snapshot(state)), 3);
});

test('a MobX reaction that only hit the cache still tracks the argument', () => {
  const cached = cache(text);
  const map = observable(new Map([['a', 1]]));
  cached(map);
  const seen = [];
  const stop = autorun(() => seen.push(cached(map)));
  runInAction(() => map.set('a', 2));
  stop();
  assert.deepEqual(seen, ['[["a",1]]', '[["a",2]]']);
});
