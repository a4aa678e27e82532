// Our values inside Vue's proxies, and Vue's proxies inside our tools.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  asObject,
  cache,
  cachedProperty,
  cacheOf,
  dataclass,
  decorate,
  eq,
  field,
  hash,
  lruCache,
  replace,
  repr,
  sorted,
  ValueMap,
  ValueSet,
} from 'pyfunctools';
import { load } from '../../tools/frameworks/packages.js';

const { computed, reactive, readonly, ref, shallowReactive } = await load('vue');

class Box extends dataclass({ tags: field() }, { frozen: true, order: true }) {}
class Point extends dataclass({ x: field(), y: field() }, { frozen: true, order: true }) {}
class Draft extends dataclass({ tags: field() }) {}

class Shop {
  runs = 0;
  get catalogue() {
    return { items: ['tea'], run: ++this.runs };
  }
  price(sku) {
    return sku.length + this.runs++;
  }
}
decorate(Shop, { catalogue: cachedProperty, price: lruCache() });

const HOLDERS = {
  ref: (value) => ref(value).value,
  reactive,
  shallowReactive,
  'a reactive array': (value) => reactive({ list: [value] }).list[0],
};

for (const [name, hold] of Object.entries({ ...HOLDERS, readonly })) {
  describe(`read through ${name}`, () => {
    test('a frozen dataclass gives its fields', () => {
      assert.deepEqual([...hold(new Box({ tags: ['a'] })).tags], ['a']);
      assert.equal(hold(new Box({ tags: new Map([[1, 2]]) })).tags.get(1), 2);
      assert.equal(hold(new Box({ tags: new Point({ x: 1, y: 2 }) })).tags.y, 2);
      assert.equal(hold(new Box({ tags: new Box({ tags: { deep: 1 } }) })).tags.tags.deep, 1);
      assert.equal(hold(new Box({ tags: new ValueSet([1]) })).tags.size, 1);
    });

    test('a frozen dataclass is still a value', () => {
      for (const make of [() => new Box({ tags: ['a'] }), () => new Point({ x: 1, y: 2 })]) {
        const held = hold(make());
        assert(eq(held, make()) && eq(make(), held) && eq(replace(held, {}), make()));
        assert.equal(hash(held), hash(make()));
        assert.equal(repr(held), repr(make()));
        assert.deepEqual(asObject(held), asObject(make()));
        assert(new ValueSet([held]).has(make()) && new ValueSet([make()]).has(held));
      }
      const boxes = hold([new Box({ tags: ['b'] }), new Box({ tags: ['a'] })]);
      assert.equal(sorted(boxes)[0].tags[0], 'a');
    });

    test('the collections give their entries', () => {
      const map = hold(new ValueMap([[[1, 2], { name: 'rook' }]]));
      assert.equal(map.get([1, 2]).name, 'rook');
      assert.equal(JSON.stringify([...map]), '[[[1,2],{"name":"rook"}]]');
      assert(eq(map, new ValueMap([[[1, 2], { name: 'rook' }]])));
      assert.equal(hold(new ValueSet([[1]])).union(hold(new ValueSet([[1], [2]]))).size, 2);
    });
  });
}

for (const [name, hold] of Object.entries(HOLDERS)) {
  describe(`changed through ${name}`, () => {
    test('the collections take and drop entries', () => {
      const map = hold(new ValueMap());
      for (let i = 0; i < 100; i++) map.set({ at: [i] }, i);
      assert.deepEqual([map.delete({ at: [0] }), map.get({ at: [7] }), map.size], [true, 7, 99]);
      const set = hold(new ValueSet());
      set.add(hold([1])).add([1]);
      assert.deepEqual([set.size, set.has([1])], [1, true]);
      set.clear();
      assert.equal(set.size, 0);
    });

    test('a cachedProperty computes once, and can be set and cleared', () => {
      const shop = hold(new Shop());
      assert.deepEqual([shop.catalogue.run, shop.catalogue.run, shop.catalogue.items[0]], [1, 1, 'tea']);
      cacheOf(shop, 'catalogue').set({ run: 7 });
      assert.equal(shop.catalogue.run, 7);
      cacheOf(shop, 'catalogue').cacheClear();
      assert.equal(shop.catalogue.run, 2);
    });

    test('a cached method hits, and its entry can be deleted', () => {
      const shop = hold(new Shop());
      assert.deepEqual([shop.price('tea'), shop.price('tea')], [3, 3]);
      assert.equal(cacheOf(shop, 'price').cacheDelete('tea'), true);
      assert.equal(shop.price('tea'), 4);
    });
  });
}

test('a dataclass that is not frozen is reactive', () => {
  const draft = ref(new Draft({ tags: ['a'] }));
  const text = computed(() => draft.value.tags.join());
  assert.equal(text.value, 'a');
  draft.value.tags.push('b');
  assert.equal(text.value, 'a,b');
});

test('replacing a frozen dataclass updates what reads it', () => {
  const box = ref(new Box({ tags: ['a'] }));
  const text = computed(() => box.value.tags.join());
  assert.equal(text.value, 'a');
  box.value = replace(box.value, { tags: ['b'] });
  assert.equal(text.value, 'b');
});

test('a cachedProperty on a frozen dataclass is computed once', () => {
  class Labelled extends Point {
    get label() {
      return { text: `${this.x}` };
    }
  }
  decorate(Labelled, { label: cachedProperty });
  const point = ref(new Labelled({ x: 1, y: 2 })).value;
  assert.equal(point.label.text, '1');
  assert.equal(point.label, point.label);
});

test('a cachedProperty is computed once through readonly', (context) => {
  const warn = context.mock.method(console, 'warn');
  class Report {
    get rows() {
      return [1];
    }
  }
  const report = readonly(new (decorate(Report, { rows: cachedProperty }))());
  assert.equal(report.rows[0], 1);
  assert.equal(report.rows, report.rows);
  assert.equal(warn.mock.callCount(), 0);
});

test('a reactive argument is keyed by its present content, and a hit still tracks it', () => {
  const describeQuery = cache((query) => `${query.tags}:${query.limits.get('page')}`);
  const query = reactive({ tags: ['a'], limits: new Map([['page', 1]]) });
  describeQuery(query);
  const text = computed(() => describeQuery(query));
  assert.deepEqual([text.value, describeQuery.cacheInfo().hits], ['a:1', 1]);
  query.tags.push('b');
  assert.equal(text.value, 'a,b:1');
  query.limits.set('page', 2);
  assert.equal(text.value, 'a,b:2');
});
